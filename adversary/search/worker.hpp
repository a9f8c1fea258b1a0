// What one thread of a search has: its own copy of the strategy, and an annealer for each method.
#pragma once

#include <memory>

#include "isdcu/adversary/search/annealer.hpp"
#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/adversary/search/crowds/plan_annealer.hpp"

namespace isdcu::search {

struct Chain {
    SearchMethod method = SearchMethod::Jobs;
    /// The jobs, unless it has a plan. For one with a period, the costs are the block's.
    Candidate best = {};
    Plan plan = {};
    std::uint64_t idle_steps = 0;

    [[nodiscard]] bool empty() const { return best.cost == 0; }
};

struct Progress {
    std::uint64_t steps = 0;
    std::uint64_t games = 0;
};

class Worker {
public:
    /// The stand-in, which may be null, is a quick strategy that plays much as a slow one does.
    Worker(const Space& space, bool cyclic, std::unique_ptr<Strategy> strategy, std::unique_ptr<Strategy> stand_in);

    /// One run from the chain's best, or from nothing. Whatever it leaves in the chain was scored by the real strategy.
    /// `offline_units` is as in PlanRun.
    Progress advance(Chain& chain, Random random, std::uint64_t steps, Cost offline_units, bool use_stand_in,
                     const Deadline& deadline);

    /// These give an empty result for what is outside the space.
    Chain chain_of(Plan plan);
    Candidate candidate_of(const Witness& witness);

    /// The chain's best as a result of the search. A cycle is written out, unless the search is for cycles.
    Candidate result_of(const Chain& chain);

    /// The candidate's costs over many plays, with coins from this seed.
    Candidate rescored(const Candidate& candidate, std::uint64_t seed);

    Strategy& strategy() { return *strategy_; }
    std::unique_ptr<Strategy> take_strategy() { return std::move(strategy_); }

private:
    Space space_;
    bool cyclic_;
    std::unique_ptr<Strategy> strategy_;
    std::unique_ptr<Strategy> stand_in_;
    Annealer jobs_;
    PlanAnnealer plans_;
    std::optional<PlanAnnealer> quick_plans_;
    Evaluator many_plays_;
};

/// How many steps of a quick strategy take as long as one of a slow one.
inline constexpr std::uint64_t kSlowness = 50;

}  // namespace isdcu::search
