// The algorithm's side of a game in the search: the real strategy, played through the same Fleet as the referee's.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/fleet.hpp"

namespace isdcu::search {

inline constexpr std::uint64_t kWorkOfAnAnswer = 16;
/// About one evaluation of a dozen jobs.
inline constexpr std::uint64_t kWorkOfAStep = 200;

/// The search counts its work, so that a run of a given length does the same on every machine. An answer of the
/// strategy counts for more when more machines are open, since the strategy looks at them all.
class Effort {
public:
    explicit Effort(bool slow) : slow_(slow), next_reading_(slow ? 0 : kWorkOfAStep) {}

    void restart(std::uint64_t limit, const Deadline& deadline) {
        *this = Effort(slow_);
        limit_ = limit;
        deadline_ = deadline;
    }

    void add_answer(std::size_t machines) { work_ += kWorkOfAnAnswer + machines; }
    /// The search's own work is next to nothing beside the answers of a slow strategy.
    void add_overhead(std::uint64_t work) { work_ += slow_ ? 1 + work / 64 : work; }

    /// It reads the clock only now and then, but before every answer of a slow strategy.
    bool overdue() {
        if (work_ < next_reading_) return overdue_;
        next_reading_ = slow_ ? 0 : work_ + 200 * kWorkOfAStep;
        return overdue_ = deadline_.expired();
    }
    bool spent() { return work_ >= limit_ || overdue(); }

    [[nodiscard]] bool slow() const { return slow_; }
    [[nodiscard]] std::uint64_t work() const { return work_; }
    [[nodiscard]] std::uint64_t limit() const { return limit_; }

private:
    bool slow_;
    bool overdue_ = false;
    std::uint64_t work_ = 0;
    std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t next_reading_;
    Deadline deadline_;
};

/// Its methods throw Foul if the strategy misbehaves.
class OnlineRun {
public:
    OnlineRun(const Space& space, Strategy& strategy);

    void start() {
        fleet_.start(rules_, reads_machines_);
        try {
            strategy_.start(rules_);
        } catch (const CheckFailure& failure) {
            call_foul({}, 0, failure.what());
        }
    }

    /// Places the job, which is entries[index] but may have no departure yet, and returns its machine. Throws
    /// OutOfTime once the effort is overdue. The compiler would leave the fleet's small functions as calls, which costs
    /// a sixth of a search.
    [[gnu::flatten]] MachineId place(const ScheduledJobs& entries, std::size_t index, const Job& job) {
        if (effort_.overdue()) throw OutOfTime();
        try {
            const MachineId choice = fleet_.ask(strategy_, index, job);
            if (!fleet_.allows(choice, job.sizes())) throw CheckFailure(fleet_.objection(choice, job.sizes()));
            effort_.add_answer(fleet_.machines().size());
            const MachineId machine = placements_[index] = fleet_.place(job, choice);
            if (choice == kNewMachine) paid_until_[std::size_t(machine)] = kLongAgo;
            return machine;
        } catch (const CheckFailure& failure) {
            call_foul(entries, index, failure.what());
        }
    }

    /// The units that a job adds to its machine's bill.
    Cost bill(MachineId machine, const Job& job) {
        return bill_job(paid_until_[std::size_t(machine)], with_timeout(job, rules_.idle_timeout), rules_.tau);
    }

    [[nodiscard]] MachineId machine_of(std::size_t index) const { return placements_[index]; }
    /// Those of the first jobs of the last game.
    [[nodiscard]] Assignment placements(std::size_t jobs) const {
        return {placements_.begin(), placements_.begin() + std::ptrdiff_t(jobs)};
    }
    [[nodiscard]] Time paid_until(MachineId machine) const { return paid_until_[std::size_t(machine)]; }
    Fleet& fleet() { return fleet_; }
    Strategy& strategy() { return strategy_; }
    Effort& effort() { return effort_; }

private:
    [[noreturn]] void call_foul(const ScheduledJobs& entries, std::size_t job, std::string_view cause) const;

    Rules rules_;
    Strategy& strategy_;
    bool reads_machines_;
    Effort effort_;
    Fleet fleet_;
    Assignment placements_;
    std::vector<Time> paid_until_;
};

}  // namespace isdcu::search
