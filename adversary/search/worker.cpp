#include "isdcu/adversary/search/worker.hpp"

#include "isdcu/adversary/cycles/cycle.hpp"

namespace isdcu::search {
namespace {

/// So that a step takes about as long as one on single jobs.
constexpr std::uint64_t kAnswersPerStep = 8;

Space with_more_plays(Space space) {
    if (space.plays > 1) space.plays *= 6;
    return space;
}

}  // namespace

Worker::Worker(const Space& space, bool cyclic, std::unique_ptr<Strategy> strategy, std::unique_ptr<Strategy> stand_in)
    : space_(space),
      cyclic_(cyclic),
      strategy_(std::move(strategy)),
      stand_in_(std::move(stand_in)),
      jobs_(space, *strategy_),
      plans_(space, *strategy_),
      many_plays_(with_more_plays(space), *strategy_) {
    if (stand_in_) quick_plans_.emplace(space, *stand_in_);
}

Progress Worker::advance(Chain& chain, Random random, std::uint64_t steps, Cost offline_units, bool use_stand_in,
                         const Deadline& deadline) {
    Progress progress;
    Chain next{chain.method};
    const std::uint64_t coins = random.next();
    if (space_.plays > 1) strategy_->seed_coins(coins);
    if (chain.method == SearchMethod::Jobs) {
        const AnnealingResult& result = jobs_.run(chain.best.entries, random, steps, deadline);
        progress = {result.steps, result.games};
        next.best = result.best;
    } else {
        const bool quick = use_stand_in && quick_plans_;
        const std::uint64_t per_step = kAnswersPerStep * (quick ? kSlowness : 1);
        std::uint64_t work = 0;
        PlanAnnealer& annealer = use_stand_in && quick_plans_ ? *quick_plans_ : plans_;
        next = chain_of(annealer.run(chain.plan,
                                     {chain.method == SearchMethod::Cycles, offline_units, steps * per_step, deadline},
                                     random, work));
        progress.steps = progress.games = std::min(steps, work / per_step);
    }
    // A run's best is flattered by the coins that it was chosen with.
    if (space_.plays > 1) {
        next.best = rescored(next.best, coins + 1);
        chain.best = rescored(chain.best, coins + 1);
    }
    const bool gained =
        chain.method == SearchMethod::Jobs ? next.best.beats(chain.best) : next.best.exceeds(chain.best);
    next.idle_steps = gained ? 0 : chain.idle_steps + progress.steps;
    if (next.empty() || chain.best.exceeds(next.best)) {
        chain.idle_steps = next.idle_steps;
    } else {
        chain = std::move(next);
    }
    return progress;
}

Chain Worker::chain_of(Plan plan) {
    if (plan.crowds.empty()) return {};
    const PlanScore score = plans_.evaluator().evaluate(plan, space_.max_jobs);
    if (!score.valid()) return {};
    const SearchMethod method = plan.period > 0 ? SearchMethod::Cycles : SearchMethod::Crowds;
    return {method, {plans_.evaluator().game().entries(), score.cost, score.offline}, std::move(plan)};
}

Candidate Worker::candidate_of(const Witness& witness) {
    if (!cyclic_) return jobs_.evaluator().evaluate(entries_of(witness));
    const std::optional<Cycle> cycle = cycle_of(witness, space_.rules.setting, *strategy_);
    if (!cycle || witness.offline.size() > space_.max_jobs) return {};
    return {entries_of(witness), cycle->limit.numerator(), cycle->limit.denominator(), witness.block};
}

Candidate Worker::result_of(const Chain& chain) {
    if (chain.method != SearchMethod::Cycles) return chain.best;
    if (!cyclic_) return chain_of(plans_.evaluator().unrolled(chain.plan)).best;
    // The evaluator compares hashes of states. This compares the states.
    Witness witness = witness_of(plans_.evaluator().cyclic_game(chain.plan), space_.rules);
    Candidate exact = candidate_of(witness);
    if (!exact.entries.empty() || !witness.block || !space_.drift) return exact;
    witness.block->drifts = true;
    return candidate_of(witness);
}

Candidate Worker::rescored(const Candidate& candidate, std::uint64_t seed) {
    many_plays_.seed_plays(seed);
    return many_plays_.evaluate(candidate.entries);
}

}  // namespace isdcu::search
