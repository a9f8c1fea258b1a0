// The offline side of the game against every algorithm. With hindsight, a position holds every offline schedule so far
// that could still turn out best, so each game is scored against its true optimum. Without, the adversary keeps one
// after each reply.
#pragma once

#include <vector>

#include "isdcu/adversary/exact/offline_state.hpp"
#include "isdcu/adversary/exact/prove/goal.hpp"

namespace isdcu::exact {

/// An offline schedule for the jobs so far.
struct OfflineSchedule {
    /// Sorted.
    OfflineState offline;
    /// Units begun, and units begun or certain.
    int paid = 0;
    int total = 0;
};

/// What else decides a position. More of either is never worse for the adversary.
struct CostAndJobs {
    /// The algorithm's units so far.
    int paid = 0;
    /// That may yet be released, or kAnyJobs.
    int jobs = 0;

    [[nodiscard]] bool within(CostAndJobs other) const { return paid <= other.paid && jobs <= other.jobs; }
};

struct Fingerprint {
    std::uint64_t address = 0;
    std::uint64_t check = 0;

    friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

/// The offline side of a position. It does not depend on where the algorithm put the jobs.
class OfflineSchedules {
public:
    /// Each of these makes this the result of a move from `before`, and is given the online state before that move.
    /// Schedules that cost more than `budget`, or that another can imitate, are dropped.
    void after_pass(const OfflineSchedules& before, const OnlineState& online, int budget);
    void after_end(const OfflineSchedules& before, std::size_t job);
    /// The online state has the departure's mark already, and not yet the job.
    void after_release(const OfflineSchedules& before, const OnlineState& online, Departure departure,
                       const ProofGoal& goal, int budget);

    void start(const OfflineSchedule& schedule = {}) { schedules_.assign(1, schedule); }
    [[nodiscard]] bool empty() const { return schedules_.empty(); }
    [[nodiscard]] std::span<const OfflineSchedule> all() const { return schedules_; }
    /// The optimum of the jobs so far, if those whose departure is undecided end now.
    [[nodiscard]] int optimum() const;

    /// The same for positions that differ only in the order of machines, jobs or schedules.
    [[nodiscard]] Fingerprint fingerprint(const OnlineState& online, int budget) const;

private:
    void add(OfflineSchedule schedule);

    std::vector<OfflineSchedule> schedules_;
};

}  // namespace isdcu::exact
