// The two passes that score a candidate. They allocate nothing. Both give a sum over the plays, of which
// there is one unless the strategy tosses coins.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/adversary/search/annealing/online_run.hpp"

namespace isdcu::search {

class Evaluator {
public:
    static constexpr Cost kRejected = -1;

    Evaluator(const Space& space, OnlineRun& online);

    /// kRejected if the entries are outside the space, or their schedule is overfull.
    Cost offline_cost(const ScheduledJobs& entries);

    /// kRejected as soon as the cost cannot reach `needed`, or the time is up. Throws Foul if the strategy misbehaves.
    Cost online_cost(const ScheduledJobs& entries, Cost needed = 0);

    /// Both passes.
    Score evaluate(const ScheduledJobs& entries);

    /// For a strategy that tosses coins: from now on, plays draw from seeds that this one gives. There are enough of
    /// them to compare instances of about this many jobs, times `care`.
    void draw_coins(std::uint64_t seed, std::size_t jobs, int care = 1);

private:
    static constexpr int kNone = -1;

    struct OfflineBill {
        Time paid_until = kLongAgo;
        std::uint32_t pass = 0;  // an older pass means unused, which saves clearing them all
        /// Its last job. `earlier_` links that to the others that may still run.
        int last = kNone;
    };

    Cost play_once(const ScheduledJobs& entries, Cost needed);

    Space space_;
    OnlineRun& online_;
    int plays_ = 1;
    std::uint64_t seed_ = 0;
    std::uint32_t pass_ = 0;
    std::vector<OfflineBill> bills_;
    std::vector<int> earlier_;
};

/// Which plays make a rough mean: those that this seed gives, and as many as a game of this many jobs needs.
struct Coins {
    std::uint64_t seed = 0;
    std::size_t jobs = 0;
};

struct Played {
    Score score;
    Assignment placements;
    std::uint64_t work = 0;
};

/// Scores one game outside a search, by a rough mean if there are `coins`. The score is not valid if the time runs out,
/// or if the offline schedule is overfull.
Played score_of(const Witness& witness, Setting setting, Strategy& strategy, std::optional<Coins> coins,
                const Deadline& deadline);

}  // namespace isdcu::search
