#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "isdcu/results/pictures/layout.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostJobs = 100;
constexpr std::size_t kMostLines = 20;
constexpr std::size_t kMostColumns = 72;
constexpr std::size_t kMostColumnsForAnEvent = 4;

class Timeline {
public:
    Timeline(const Scene& scene, Axis axis)
        : jobs_(scene.instance.jobs), lanes_(lane_names(scene.instance)), layout_(scene, axis) {
        const std::size_t gaps = layout_.events.size() - 1;
        if (axis == Axis::Even && gaps <= kMostColumns)
            columns_ = gaps * std::min(kMostColumnsForAnEvent, kMostColumns / gaps);
    }

    [[nodiscard]] std::string panel(std::size_t index, bool times_out) const {
        const PanelLayout& panel = layout_.panels[index];
        const std::size_t height = height_of(panel);
        std::vector<std::string> lines(panel.rows * height, std::string(columns_ + 1, ' '));
        std::vector<std::string> names(lines.size());
        for (const DrawnRental& rental : panel.rentals) {
            const std::size_t first = rental.row * height;
            if (!panel.shares_rows()) names[first] = std::to_string(rental.machine);
            for (std::string& line : std::span(lines).subspan(first, height)) {
                fill(line, {rental.start, rental.end}, '.');
                if (times_out) fill(line, {rental.busy.back().departure, rental.closes}, '~');
                fill(line, {rental.closes, rental.end}, 'x');
            }
        }
        std::vector<std::vector<std::size_t>> loads(lines.size(), std::vector<std::size_t>(columns_));
        for (std::size_t job = 0; job < jobs_.size(); ++job) {
            const JobPlace& place = panel.places[job];
            const std::size_t first = panel.rentals[place.rental].row * height;
            for (const Bar bar : place.bars) {
                if (lanes_.empty()) {
                    for (std::string& line : std::span(lines).subspan(first + bar.slot, bar.height))
                        fill(line, jobs_[job], char('0' + job % 10));
                    continue;
                }
                for (std::size_t at = column(jobs_[job].arrival); at < column(jobs_[job].departure); ++at) {
                    const std::size_t load = loads[first + bar.lane][at] += bar.height;
                    lines[first + bar.lane][at] = std::string_view("0123456789#")[10 * load / panel.slots[bar.lane]];
                }
            }
        }
        if (roomy()) mark_units(panel, lines);
        std::string text;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            if (!lanes_.empty()) lines[line] += ' ' + lanes_[line % height];
            text +=
                fmt::format("{:>5} {}\n", names[line], lines[line].substr(0, lines[line].find_last_not_of(' ') + 1));
        }
        return text;
    }

    [[nodiscard]] std::string axis() const {
        const std::string first = std::to_string(layout_.events.front());
        return fmt::format("      {} {:>{}}\n", first, layout_.events.back(),
                           columns_ - std::min(columns_ - 1, first.size()));
    }

    /// Whether every event has a column of its own, and every place a line.
    [[nodiscard]] bool fits() const {
        const auto shares_a_column = [this](Time earlier, Time later) { return column(earlier) == column(later); };
        const auto too_tall = [this](const PanelLayout& panel) { return panel.rows * height_of(panel) > kMostLines; };
        return std::ranges::adjacent_find(layout_.events, shares_a_column) == layout_.events.end() &&
               std::ranges::none_of(layout_.panels, too_tall);
    }

    /// Whether each event has a column for a border and one for a job.
    [[nodiscard]] bool roomy() const { return columns_ >= 2 * (layout_.events.size() - 1); }

private:
    /// Several resources would need too many lines for their places, so each has one line for its load.
    [[nodiscard]] std::size_t height_of(const PanelLayout& panel) const {
        return lanes_.empty() ? panel.slots[0] : lanes_.size();
    }

    [[nodiscard]] std::size_t column(Time time) const {
        return std::size_t(std::lround(layout_.position(time) * double(columns_)));
    }

    void fill(std::string& line, Job span, char letter) const {
        const std::size_t count = column(span.departure) - column(span.arrival);
        line.replace(column(span.arrival), count, count, letter);
    }

    void mark_units(const PanelLayout& panel, std::vector<std::string>& lines) const {
        for (const DrawnRental& rental : panel.rentals) {
            for (std::string& line : std::span(lines).subspan(rental.row * height_of(panel), height_of(panel))) {
                for (const Time border : rental.borders) line[column(border)] = '|';
            }
        }
    }

    const std::vector<Job>& jobs_;
    std::vector<std::string> lanes_;
    Layout layout_;
    std::size_t columns_ = kMostColumns;
};

}  // namespace

std::string scene_text(const Scene& scene, Axis axis) {
    if (scene.instance.jobs.empty()) return "";
    constexpr std::string_view kTooLarge = "  (the timeline does not fit here; --html draws it)\n\n";
    if (scene.instance.jobs.size() > kMostJobs) return std::string(kTooLarge);
    const Timeline timeline(scene, axis);
    if (!timeline.fits()) return std::string(kTooLarge);
    std::string text;
    for (std::size_t index = 0; index < scene.panels.size(); ++index) {
        const Panel& panel = scene.panels[index];
        text +=
            fmt::format("  {}: {}\n{}", panel.name, panel.cost, timeline.panel(index, panel.idle_timeout.has_value()));
    }
    return text + timeline.axis() +
           fmt::format(
               "  ({}{}{}{})\n\n",
               scene.instance.more_g.empty()
                   ? "a job is its last digit, a dot is a paid and unused place"
                   : "a digit is the load in whole tenths, # is full, a dot is paid and unused",
               scene.panels.front().idle_timeout ? ",\n   ~ waits for the timeout, x is paid after closing" : "",
               timeline.roomy() ? ", | is a unit's border" : "",
               axis == Axis::Even ? "; events are evenly spaced" : "");
}

}  // namespace isdcu
