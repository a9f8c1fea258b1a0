#include "isdcu/core/offline/part.hpp"

#include <stdexcept>
#include <utility>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/departures.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/wide.hpp"

namespace isdcu::offline {

std::vector<std::size_t> part_boundaries(const Instance& instance) {
    std::vector<std::size_t> boundaries;
    Time busy_until = kLongAgo;
    for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
        const Job job = instance.jobs[index];
        if (job.arrival - busy_until >= instance.tau) boundaries.push_back(index);
        busy_until = std::max(busy_until, job.departure);
    }
    boundaries.push_back(instance.jobs.size());
    return boundaries;
}

std::vector<std::size_t> segment_boundaries(const Instance& part, std::size_t jobs, double most_left) {
    const std::vector<JobEnd> departures = departures_of(part);
    std::vector<std::size_t> boundaries{0};
    Wide sum_of_departures = 0;
    double length_of_segment = 0;
    // What is left to run, as a share of the segment, and the job that would begin the next.
    std::pair<double, std::size_t> best{most_left, 0};
    double length_before_best = 0;
    for (std::size_t job = 0, gone = 0; job + jobs / 2 < part.jobs.size(); ++job) {
        const Time now = part.jobs[job].arrival;
        for (; departures[gone].time <= now; ++gone) sum_of_departures -= departures[gone].time;
        const auto left = double(sum_of_departures - Wide{now} * Wide{job - gone});
        if (job > boundaries.back() + jobs / 2 && left < best.first * length_of_segment) {
            best = {left / length_of_segment, job};
            length_before_best = length_of_segment;
        }
        sum_of_departures += part.jobs[job].departure;
        length_of_segment += double(part.jobs[job].length());
        if (best.second == 0 || job < boundaries.back() + jobs) continue;
        boundaries.push_back(std::exchange(best, {most_left, 0}).second);
        length_of_segment -= length_before_best;
    }
    boundaries.push_back(part.jobs.size());
    return boundaries;
}

std::vector<int> first_successors(const Instance& instance) {
    std::vector<int> successors;
    successors.reserve(instance.jobs.size());
    for (const Job job : instance.jobs) {
        const auto overlaps = [&](Job other) { return other.arrival < job.departure; };
        const auto first = std::partition_point(instance.jobs.begin(), instance.jobs.end(), overlaps);
        successors.push_back(int(first - instance.jobs.begin()));
    }
    return successors;
}

std::vector<Time> clique_instants(const Instance& instance) {
    std::vector<char> follows_departure(instance.jobs.size() + 1, 0);
    for (const int successor : first_successors(instance)) follows_departure[std::size_t(successor)] = 1;
    std::vector<Time> instants;
    for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
        if (follows_departure[job + 1] != 0) instants.push_back(instance.jobs[job].arrival);
    }
    return instants;
}

Job window_for(Job span, Time tau) {
    return {span.arrival, span.arrival + units_to_cover(span.length(), tau) * tau};
}

std::vector<Job> rental_windows(const Instance& instance, const Assignment& schedule) {
    const Assignment rentals = split_into_rentals(instance, schedule);
    std::vector<Job> windows;
    for (std::size_t job = 0; job < rentals.size(); ++job) {
        if (rentals[job] == std::ssize(windows)) windows.push_back({instance.jobs[job].arrival, kLongAgo});
        bill_job(windows[std::size_t(rentals[job])].departure, instance.jobs[job], instance.tau);
    }
    return windows;
}

int most_machines(const Instance& instance) {
    return std::ranges::max(machine_demand(instance), {}, &DemandStep::machines).machines;
}

std::size_t most_jobs_at_once(const Instance& instance) {
    const std::vector<JobEnd> departures = departures_of(instance);
    std::size_t most = 0;
    for (std::size_t job = 0, gone = 0; job < instance.jobs.size(); ++job) {
        while (departures[gone].time <= instance.jobs[job].arrival) ++gone;
        most = std::max(most, job + 1 - gone);
    }
    return most;
}

Incumbent::Incumbent(const Instance& part, Cost lower, Assignment schedule)
    : part_(part), bracket_{lower, schedule_cost(part, schedule)}, schedule_(std::move(schedule)) {}

void Incumbent::offer(const Assignment& schedule) {
    if (auto fault = schedule_fault(part_, schedule)) throw std::logic_error("illegal schedule: " + fault->cause);
    const Cost cost = schedule_cost(part_, schedule);
    const std::scoped_lock lock(mutex_);
    if (cost < bracket_.lower) throw std::logic_error("a schedule beats the lower bound");
    if (cost >= bracket_.upper) return;
    gains_[std::this_thread::get_id()] += std::exchange(bracket_.upper, cost) - cost;
    schedule_ = schedule;
}

void Incumbent::raise_lower(Cost lower) {
    const std::scoped_lock lock(mutex_);
    if (lower > bracket_.upper) throw std::logic_error("a lower bound passes a schedule");
    if (lower > bracket_.lower) gains_[std::this_thread::get_id()] += lower - std::exchange(bracket_.lower, lower);
}

Cost Incumbent::take_gain() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(gains_[std::this_thread::get_id()], 0);
}

Bracket Incumbent::bracket() const {
    const std::scoped_lock lock(mutex_);
    return bracket_;
}

Assignment Incumbent::schedule() const {
    const std::scoped_lock lock(mutex_);
    return schedule_;
}

}  // namespace isdcu::offline
