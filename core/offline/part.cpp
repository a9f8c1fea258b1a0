#include "isdcu/core/offline/part.hpp"

#include <stdexcept>

#include "isdcu/core/billing.hpp"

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

Incumbent::Incumbent(const Instance& part, Cost lower, Assignment schedule)
    : part_(part), bracket_{lower, schedule_cost(part, schedule)}, schedule_(std::move(schedule)) {}

void Incumbent::offer(const Assignment& schedule) {
    if (auto fault = schedule_fault(part_, schedule)) throw std::logic_error("illegal schedule: " + fault->cause);
    const Cost cost = schedule_cost(part_, schedule);
    const std::scoped_lock lock(mutex_);
    if (cost < bracket_.lower) throw std::logic_error("a schedule beats the lower bound");
    if (cost >= bracket_.upper) return;
    bracket_.upper = cost;
    schedule_ = schedule;
}

void Incumbent::raise_lower(Cost lower) {
    const std::scoped_lock lock(mutex_);
    if (lower > bracket_.upper) throw std::logic_error("a lower bound passes a schedule");
    bracket_.lower = std::max(bracket_.lower, lower);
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
