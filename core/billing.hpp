// The one definition of cost. Online and offline schedules are billed by the same rule.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu {

/// The fewest units that cover a positive length.
inline Cost units_to_cover(Time length, Time tau) {
    return length <= tau ? 1 : (length - 1) / tau + 1;  // most lengths skip the division
}

/// Whether no job is longer than tau.
inline bool has_only_short_jobs(const Instance& instance) {
    return std::ranges::all_of(instance.jobs, [&](Job job) { return job.length() <= instance.tau; });
}

/// Buys units back to back until `paid_until` reaches `until`, and returns how many.
inline Cost extend_rental(Time& paid_until, Time until, Time tau) {
    if (until <= paid_until) return 0;
    const Cost units = units_to_cover(until - paid_until, tau);
    paid_until += units * tau;
    return units;
}

/// Bills a machine for its next job in release order. An unused machine is paid until kLongAgo.
inline Cost bill_job(Time& paid_until, Job job, Time tau) {
    paid_until = std::max(paid_until, job.arrival);
    return extend_rental(paid_until, job.departure, tau);
}

/// Under an idle timeout, an online machine stays open for that long after each of its jobs, and never pauses. So it is
/// billed as if every job were that much longer.
inline Job with_timeout(Job job, std::optional<Time> idle_timeout) {
    return job.during(job.arrival, job.departure + idle_timeout.value_or(0));
}

/// Bills a schedule job by job. Its memory grows with the highest machine number: see `renumbered`.
class Meter {
public:
    explicit Meter(Time tau) : tau_(tau) {}

    /// Returns the total so far.
    Cost add(Job job, MachineId machine) {
        const auto index = std::size_t(machine);
        if (index >= paid_until_.size()) paid_until_.resize(index + 1, kLongAgo);
        return total_ += bill_job(paid_until_[index], job, tau_);
    }
    [[nodiscard]] Cost total() const { return total_; }

private:
    Time tau_;
    Cost total_ = 0;
    std::vector<Time> paid_until_;
};

struct ScheduleFault {
    std::size_t job = 0;
    std::string cause;
};

/// The first job at which `schedule` is no legal offline schedule for `instance`.
std::optional<ScheduleFault> schedule_fault(const Instance& instance, const Assignment& schedule);

/// These take legal schedules.
Cost schedule_cost(const Instance& instance, const Assignment& schedule);
std::vector<Cost> cost_after_each_job(const Instance& instance, const Assignment& schedule,
                                      std::optional<Time> idle_timeout = std::nullopt);
/// For an algorithm's placements, to which the instance's idle timeout applies.
Cost online_cost(const Instance& instance, const Assignment& placements);

/// The same schedule with machines numbered from 0 in order of first use.
/// A certificate's numbers have 64 bits.
template <class Number>
Assignment renumbered(const std::vector<Number>& schedule);

/// The same schedule with a number of its own for each rental: a machine that closed is not used again.
Assignment split_into_rentals(const Instance& instance, const Assignment& schedule);

}  // namespace isdcu
