#include <fmt/format.h>

#include <span>

#include "isdcu/core/billing.hpp"
#include "isdcu/results/pictures/figure.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostInstancesDrawn = 500;
constexpr double kMixtureLeft = 104;
constexpr double kMixtureWidth = 360;
constexpr double kMixtureLane = 6;

/// What an algorithm learns, in order: the time, then 0 for a departure or 1 for an arrival, and which job or
/// departure.
using Sighting = std::array<Time, 3>;

struct Strip {
    std::size_t number = 0;
    std::int64_t weight = 0;
    Cost offline = 0;
    std::vector<Job> jobs;
    std::vector<Sighting> sightings;
    /// How many of those it shares with the strip above, and when the two are first told apart.
    std::size_t shared = 0;
    Time parts_at = 0;
};

/// In the order of a walk through their tree, so that each shares the most with the one above it.
std::vector<Strip> strips_of(const Mixture& mixture) {
    std::vector<Strip> strips;
    for (const WeightedInstance& instance : mixture.instances) {
        Strip& strip = strips.emplace_back(Strip{strips.size(), instance.weight, 0, {}, {}});
        for (const auto [arrival, departure] : instance.jobs) {
            strip.sightings.push_back({arrival, 1, mixture.clairvoyant ? departure : 0});
            if (!mixture.clairvoyant) strip.sightings.push_back({departure, 0, std::ssize(strip.jobs)});
            strip.jobs.push_back({arrival, departure});
        }
        std::ranges::stable_sort(strip.sightings, {}, [](const Sighting& one) { return std::pair(one[0], one[1]); });
        strip.offline = schedule_cost({mixture.tau, int(mixture.g), strip.jobs}, renumbered(instance.offline));
    }
    std::ranges::stable_sort(strips, {}, &Strip::sightings);
    for (std::size_t index = 1; index < strips.size(); ++index) {
        Strip& strip = strips[index];
        const std::vector<Sighting>& above = strips[index - 1].sightings;
        const auto [own, other] = std::ranges::mismatch(strip.sightings, above);
        strip.shared = std::size_t(own - strip.sightings.begin());
        strip.parts_at = std::min(own == strip.sightings.end() ? strip.sightings.back()[0] : (*own)[0],
                                  other == above.end() ? kNever : (*other)[0]);
    }
    return strips;
}

std::string mixture_title(const Mixture& mixture) {
    return fmt::format("No randomised {}clairvoyant algorithm at g={} has a ratio below {}/{}",
                       mixture.clairvoyant ? "" : "non-", mixture.g, mixture.numerator, mixture.denominator);
}

/// Returns the height that it took.
template <class Place>
double draw_strip(Figure& figure, const Strip& strip, bool clairvoyant, double top, const Place& x) {
    const auto shared = std::span(strip.sightings).first(strip.shared);
    const auto arrivals_shared = std::size_t(std::ranges::count(shared, 1, [](const Sighting& one) { return one[1]; }));
    std::vector<Time> lanes;
    for (std::size_t number = 0; number < strip.jobs.size(); ++number) {
        const Job job = strip.jobs[number];
        auto lane = std::ranges::find_if(lanes, [&](Time free_from) { return free_from <= job.arrival; });
        if (lane == lanes.end()) lane = lanes.emplace(lane);
        *lane = job.departure;
        const double y = top + 3 + kMixtureLane * double(lane - lanes.begin());
        const Time known = number >= arrivals_shared ? job.arrival
                           : clairvoyant             ? job.departure
                                                     : std::min(job.departure, strip.parts_at);
        if (known > job.arrival)
            figure.boxes.push_back({x(job.arrival), y, x(known), y + kMixtureLane - 1, Ink::Filler});
        if (known < job.departure)
            figure.boxes.push_back({x(known), y, x(job.departure), y + kMixtureLane - 1, Ink::Job});
        figure.boxes.push_back({x(job.arrival), y, x(job.departure), y + kMixtureLane - 1, Ink::Paper, true});
    }
    const double height = 5 + kMixtureLane * double(std::max<std::size_t>(2, lanes.size()));
    if (strip.shared > 0)
        figure.boxes.push_back(
            {x(strip.parts_at) - 0.7, top - 2, x(strip.parts_at) + 0.7, top + height - 2, Ink::Mark});
    figure.boxes.push_back({8, top - 0.1, kMixtureLeft + kMixtureWidth, top + 0.1, Ink::Line});
    double column = 0;
    for (const std::int64_t value : {std::int64_t(strip.number), strip.weight, strip.offline})
        figure.labels.push_back({column += 31, top + 11, std::to_string(value), 7, Label::Anchor::End});
    return height;
}

}  // namespace

std::string mixture_svg(const Mixture& mixture) {
    std::vector<Strip> strips = strips_of(mixture);
    const std::string left_out =
        strips.size() > kMostInstancesDrawn ? fmt::format(" Only {} are drawn.", kMostInstancesDrawn) : "";
    strips.resize(std::min(strips.size(), kMostInstancesDrawn));
    std::vector<Time> events;
    for (const Strip& strip : strips) {
        for (const Job job : strip.jobs) events.insert(events.end(), {job.arrival, job.departure});
    }
    std::ranges::sort(events);
    events.erase(std::unique(events.begin(), events.end()), events.end());
    const auto x = [&](Time time) {
        return kMixtureLeft + kMixtureWidth * double(std::ranges::lower_bound(events, time) - events.begin()) /
                                  double(events.size() - 1);
    };

    Figure figure{kMixtureLeft + kMixtureWidth + 14, 0, mixture_title(mixture)};
    figure.labels = {
        {8, 14, figure.title, 9, Label::Anchor::Start, Ink::Text, true},
        {8, 25,
         fmt::format("One of {} instances is drawn, by its weight. A unit is {} ticks, and events are evenly spaced.{}",
                     mixture.instances.size(), mixture.tau, left_out),
         7},
        {8, 35,
         "An algorithm cannot tell an instance from the one above it until the upright mark. What they share is pale.",
         7}};
    double column = 0;
    for (const char* heading : {"instance", "weight", "offline"})
        figure.labels.push_back({column += 31, 50, heading, 6, Label::Anchor::End});
    for (std::size_t event = 0; event < events.size();
         event += 1 + events.size() * std::to_string(events.back()).size() / 80)
        figure.labels.push_back({x(events[event]), 50, std::to_string(events[event]), 6, Label::Anchor::Middle});
    figure.height = 54;
    for (const Strip& strip : strips) figure.height += draw_strip(figure, strip, mixture.clairvoyant, figure.height, x);
    figure.height += 6;
    return figure_svg(figure);
}

std::string mixture_page(const Mixture& mixture) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<link rel=\"icon\" "
        "href=\"data:,\">\n<title>{}</title>\n"
        "<style>svg {{ max-width: 100%; height: auto }}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        mixture_title(mixture), mixture_svg(mixture));
}

std::string mixture_dot(const Mixture& mixture) {
    std::string dot = fmt::format("digraph mixture {{\nlabel=\"{}\";\nnode [shape=box];\nn0 [shape=point];\n",
                                  mixture_title(mixture));
    std::vector<std::size_t> path{0};
    std::size_t nodes = 0;
    const auto add = [&](const std::string& label, const char* shape) {
        dot += fmt::format("n{0} [label=\"{1}\", shape={2}];\nn{3} -> n{0};\n", ++nodes, label, shape, path.back());
        path.push_back(nodes);
    };
    for (const Strip& strip : strips_of(mixture)) {
        path.resize(strip.shared + 1);
        for (const auto [time, arrives, detail] : std::span(strip.sightings).subspan(strip.shared)) {
            add(arrives == 0          ? fmt::format("job {} departs at {}", detail, time)
                : mixture.clairvoyant ? fmt::format("job [{}, {})", time, detail)
                                      : fmt::format("a job arrives at {}", time),
                "box");
        }
        add(fmt::format("instance {}: weight {}, offline {}", strip.number, strip.weight, strip.offline), "ellipse");
    }
    return dot + "}\n";
}

}  // namespace isdcu
