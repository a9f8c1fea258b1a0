// Plays the steps of a plan against the real strategy, and builds the offline schedule as it goes.
#pragma once

#include "isdcu/adversary/search/annealing/online_run.hpp"
#include "isdcu/adversary/search/plans/plan.hpp"

namespace isdcu::search {

class PlanGame {
public:
    /// When a job that is kept for ever departs.
    static constexpr Time kFar = kMaxMagnitude / 16;

    PlanGame(const Space& space, OnlineRun& online);

    /// In a search for cycles, a job that a plan with a period holds for kAll slots stays for ever, if the space
    /// allows. The two costs then leave out the machines that hold such a job.
    void start(const Plan& plan, std::size_t most_jobs, std::uint64_t most_work);

    /// These return false when the jobs, the work or the time have run out. A step that is due before the last one is
    /// over comes a slot after that.
    bool play(const Step& step, Time slot);
    bool sweep_until(Time slot);

    [[nodiscard]] const ScheduledJobs& entries() const { return entries_; }
    [[nodiscard]] Score score() const {
        return {cost_, std::max<Cost>(1, offline_cost_), entries_.size(), 0, 1, renewals_};
    }
    /// The adversary could have stopped after this score's number of jobs.
    [[nodiscard]] const Score& best_prefix() const { return best_prefix_; }
    [[nodiscard]] Time time_of(Time slot) const {
        const Time tau = space_.rules.tau;
        if (slot_ticks_ * unit_ == tau) return slot * slot_ticks_;
        return Time(Wide{slot} * tau / unit_);
    }

    struct Visit {
        /// A hash of all that bears on the game from here on. Of the times it has only their order, if the strategy
        /// is known to see no more than that.
        std::uint64_t state = 0;
        /// With the units so far of the machines that last for ever.
        Score score;
    };

    Visit visit(Time slot);

private:
    struct OfflineMachine {
        /// The end of its unit, even if no job has made it pay yet.
        Time until = 0;
        Time paid_until = kLongAgo;
        int load = 0;
        MachineId id = -1;
    };
    struct KeptJob {
        Time departure = 0;
        MachineId offline = 0;
    };
    /// A machine that the crowd reached, and the last job that landed on it.
    struct Landing {
        MachineId machine = 0;
        std::size_t job = 0;
    };
    /// The machines that a sweep is about to keep alive.
    struct Targets {
        Time expiry = kNever;
        int count = 0;
    };

    void advance(Time now);
    [[nodiscard]] Cost free_places(const Step& step, Cost rented) const;
    [[nodiscard]] Targets next_targets();
    bool release(const Step& step, Time now, Cost rented, Targets targets, Time end);
    void release_until(Time now, Time end, Cost count, int extended, Targets targets);
    void see_landings(Time now, Cost count, Targets targets);
    void keep_jobs(const Step& step, Time now, int extended, Time target_expiry);
    OfflineMachine* find_host(Time wanted);
    void keep(std::size_t job, Time departure, OfflineMachine& host);
    void assign(std::size_t job, OfflineMachine& machine);
    void settle(std::size_t first);
    void bill(std::size_t job);

    Space space_;
    /// The slots in a unit, and the whole ticks in a slot.
    Time unit_;
    Time slot_ticks_;
    Time last_slot_;
    OnlineRun& online_;
    /// Where a clairvoyant game stood before a crowd was tried out.
    Fleet before_trial_;
    bool memoryless_;
    bool allows_lasting_ = false;
    Time longest_ = 1;
    std::size_t most_jobs_ = 0;
    std::uint64_t most_work_ = 0;
    /// The earliest that the next step, and the next job, may come.
    Time next_slot_ = 0;
    Time clock_ = 0;
    Step sweep_;
    Time sweep_end_ = 0;
    Time last_swept_ = 0;
    ScheduledJobs entries_;
    /// For each of the algorithm's machines, its place in `landings_`.
    std::vector<std::size_t> rank_;
    std::vector<OfflineMachine> offline_;  // in order of `until`
    MachineId offline_used_ = 0;
    std::vector<KeptJob> kept_;
    std::vector<Landing> landings_;
    Cost cost_ = 0;
    Cost offline_cost_ = 0;
    Cost renewals_ = 0;
    Score best_prefix_;
    std::vector<Time> phases_;
    std::vector<Time> idle_times_;
};

}  // namespace isdcu::search
