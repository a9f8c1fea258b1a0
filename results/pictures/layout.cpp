#include "isdcu/results/pictures/layout.hpp"

#include <algorithm>
#include <map>
#include <queue>

#include "isdcu/core/billing.hpp"
#include "isdcu/io/date_time.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostOwnRows = 24;
constexpr Cost kMostBoxes = 2000;
constexpr Cost kMostBoxesInARental = 40;
constexpr Time kLinearTicks = 12;
constexpr Time kDay = 86'400;

/// Hands out the lowest place that is free. Spans must come in order of their start.
class LowestFreeIndex {
public:
    std::size_t take(Time from, Time until) {
        for (; !taken_.empty() && taken_.top().first <= from; taken_.pop()) free_.push(taken_.top().second);
        if (free_.empty()) free_.push(taken_.size());
        const std::size_t place = free_.top();
        free_.pop();
        taken_.emplace(until, place);
        return place;
    }

private:
    template <class Item>
    using LeastFirst = std::priority_queue<Item, std::vector<Item>, std::greater<>>;

    LeastFirst<std::pair<Time, std::size_t>> taken_;
    LeastFirst<std::size_t> free_;
};

/// Gives each job the lowest places that are free on its machine. They may lie apart, so that a full machine fills its
/// row.
class BarStack {
public:
    void take(Job job, std::size_t lane, std::vector<Bar>& bars) {
        std::erase_if(taken_, [&](const auto& entry) { return entry.second.until <= job.arrival; });
        const std::size_t first = bars.size();
        auto left = std::size_t(job.sizes()[lane]);
        std::size_t slot = 0;
        for (auto next = taken_.begin();; ++next) {
            const std::size_t height = next == taken_.end() ? left : std::min(left, next->first - slot);
            if (height > 0) bars.push_back({slot, height, lane});
            left -= height;
            if (left == 0) break;
            slot = next->first + next->second.height;
        }
        for (const Bar bar : std::span(bars).subspan(first)) taken_.emplace(bar.slot, Taken{bar.height, job.departure});
    }

private:
    struct Taken {
        std::size_t height;
        Time until;
    };

    std::map<std::size_t, Taken> taken_;
};

}  // namespace

PanelLayout lay_out(const Instance& instance, const Panel& drawn) {
    PanelLayout panel;
    const Assignment& schedule = drawn.schedule;
    // A timeout keeps a machine open across the end of a unit, so it never has a second rental.
    const Assignment rental_of = drawn.idle_timeout ? renumbered(schedule) : split_into_rentals(instance, schedule);
    const std::size_t lanes = instance.capacity().resources();
    for (const int capacity : instance.capacity().list(lanes))
        panel.slots.push_back(lanes > 1 ? std::size_t(capacity) : 1);
    std::vector<std::vector<BarStack>> stacks;
    for (std::size_t index = 0; index < schedule.size(); ++index) {
        const Job job = instance.jobs[index];
        const auto number = std::size_t(rental_of[index]);
        if (number == panel.rentals.size()) {
            panel.rentals.push_back({schedule[index], job.arrival, job.arrival});
            stacks.emplace_back(lanes);
        }
        DrawnRental& rental = panel.rentals[number];
        rental.units += bill_job(rental.end, with_timeout(job, drawn.idle_timeout), instance.tau);
        if (rental.busy.empty() || rental.busy.back().departure < job.arrival) rental.busy.push_back(job);
        rental.busy.back().departure = std::max(rental.busy.back().departure, job.departure);
        rental.closes = drawn.idle_timeout ? rental.busy.back().departure + *drawn.idle_timeout : rental.end;
        std::vector<Bar>& bars = panel.places.emplace_back(JobPlace{number, rental.units, {}}).bars;
        for (std::size_t lane = 0; lane < lanes; ++lane) stacks[number][lane].take(job, lane, bars);
        if (lanes == 1) panel.slots[0] = std::max(panel.slots[0], bars.back().slot + bars.back().height);
    }

    LowestFreeIndex rows;
    for (DrawnRental& rental : panel.rentals) {
        rental.row = rows.take(rental.start, panel.rentals.size() <= kMostOwnRows ? kNever : rental.end);
        panel.rows = std::max(panel.rows, rental.row + 1);
        const bool each_unit = rental.units <= std::min(kMostBoxesInARental, kMostBoxes / std::ssize(panel.rentals));
        const Time width = each_unit ? instance.tau : rental.end - rental.start;
        for (Time border = rental.start; border <= rental.end; border += width) rental.borders.push_back(border);
    }
    return panel;
}

Layout::Layout(const Scene& scene, Axis axis) : axis_(axis), tau_(scene.instance.tau), clock_(scene.clock) {
    if (scene.block) events = {scene.block->start, scene.block->end()};
    for (const Job job : scene.instance.jobs) events.insert(events.end(), {job.arrival, job.departure});
    for (const Panel& panel : scene.panels) {
        for (const DrawnRental& rental : panels.emplace_back(lay_out(scene.instance, panel)).rentals) {
            events.push_back(rental.closes);
            events.insert(events.end(), rental.borders.begin(), rental.borders.end());
        }
    }
    std::ranges::sort(events);
    events.erase(std::unique(events.begin(), events.end()), events.end());
}

double Layout::position(Time time) const {
    if (axis_ == Axis::Linear) return double(time - events.front()) / double(events.back() - events.front());
    return double(std::ranges::lower_bound(events, time) - events.begin()) / double(events.size() - 1);
}

std::string Layout::label(Time time) const {
    if (clock_.ticks_per_second == 0) return std::to_string(time);
    if (!clock_.dates) return duration_text(double(time - events.front()) / double(clock_.ticks_per_second));
    const std::string text = date_time_text(clock_.origin + time / clock_.ticks_per_second);
    const Time days = (events.back() - events.front()) / clock_.ticks_per_second / kDay;
    return days >= 12 ? text.substr(0, 10) : days >= 1 ? text.substr(5, 11) : text.substr(11);
}

std::vector<Time> Layout::ticks() const {
    if (axis_ == Axis::Even || events.empty()) return events;
    const Time span = events.back() - events.front();
    Time step = span >= 2 * tau_ ? tau_ : 1;
    if (clock_.ticks_per_second > 0 && span / clock_.ticks_per_second >= 4 * kDay)
        step = kDay * clock_.ticks_per_second;
    for (int turn = 0; span / step > kLinearTicks; ++turn) step = turn % 3 == 1 ? step / 2 * 5 : step * 2;
    std::vector<Time> times;
    for (Time time = events.front(); time <= events.back(); time += step) times.push_back(time);
    return times;
}

}  // namespace isdcu
