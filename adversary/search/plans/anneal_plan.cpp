#include "isdcu/adversary/search/plans/anneal_plan.hpp"

#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/adversary/search/plans/plan_evaluator.hpp"
#include "isdcu/adversary/search/plans/plan_moves.hpp"

namespace isdcu::search {
namespace {

Scored<Plan> starting_plan(const Plan& plan, bool periodic, PlanMutator& mutator, Effort& effort, int draws,
                           auto score_of) {
    const bool folds = periodic && plan.period == 0 && !plan.steps.empty();
    Scored<Plan> best{plan, folds ? Score{} : score_of(plan, kAll)};
    if (best.score.valid()) return best;
    for (draws = folds ? 200 : effort.slow() ? 64 : draws; !effort.spent(); --draws) {
        const bool drawing = draws > 0 && effort.work() < effort.limit() / 8 * 7;
        if (best.score.valid() && !drawing) break;
        Plan drawn = folds && drawing ? mutator.folded(plan) : mutator.fresh(periodic);
        const Score tried = score_of(drawn, folds && drawing ? kAll : mutator.room());
        if (tried.beats(best.score)) best = {std::move(drawn), tried};
    }
    return best;
}

}  // namespace

Annealed<Plan> anneal_plan(const Plan& plan, bool periodic, Cost offline_units, const Space& space, OnlineRun& online,
                           Random& random) {
    Effort& effort = online.effort();
    PlanEvaluator evaluator(space, online);
    Evaluator replays(space, online);
    PlanMutator mutator(space, effort.slow(), random);
    const auto score_of = [&, coins = random.next()](const Plan& trial, std::size_t most_jobs) {
        effort.add_overhead(kWorkOfAStep / 2);
        Score score = well_formed(trial) ? evaluator.evaluate(trial, most_jobs) : Score{};
        if (space.tosses_coins && score.valid()) {  // a plan follows one play, so other plays score its jobs
            replays.draw_coins(coins, score.jobs);
            score = replays.evaluate(evaluator.entries(score));
        }
        score.steps = trial.steps.size();
        return score;
    };

    const Scored<Plan> best = starting_plan(plan, periodic, mutator, effort, 1 << random.below(4), score_of);
    const Score& start = best.score;
    if (!start.valid()) return {};
    mutator.restyle(best.state);
    const std::int64_t g = space.rules.g;
    const auto rented = [](const Score& score) { return score.offline / score.games; };
    const std::int64_t quarters = random.between(5, 9);
    const std::size_t most_jobs = std::max(mutator.room(), start.jobs * std::size_t(quarters) / 4);
    const Cost most_rented = best.state.jobs > 0 ? kMaxMagnitude
                             : offline_units > 0 ? std::max(offline_units, rented(start))
                                                 : rented(start) * quarters / 4 + 4 * g;
    Prices prices;
    prices.temperature = std::int64_t{25} << random.below(3);
    prices.job = (std::int64_t{2} << random.below(4)) / (periodic ? 3 * g : g);
    prices.renewal = space.max_length > space.unit && random.one_in(2) ? random.between(50, 400) : 0;
    prices.step = prices.temperature * 3 / 2;  // or else steps that do nothing would pile up
    prices.discount = random.between(0, random.one_in(2) ? 30 : 90);
    if (random.one_in(periodic ? 2 : 5)) prices.scale = std::max<Cost>(10, rented(start) * random.between(1, 3));

    return anneal(best, prices, random, effort, [&](Plan& trial, const Score& /*before*/, Wide /*least*/) {
        const Score tried = mutator.mutate(trial) ? score_of(trial, most_jobs) : Score{};
        return rented(tried) > most_rented ? Score{} : tried;
    });
}

}  // namespace isdcu::search
