#include "isdcu/adversary/search/worker.hpp"

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/annealer.hpp"
#include "isdcu/adversary/search/shrink.hpp"

namespace isdcu::search {
namespace {

/// How many more plays judge a candidate than a run gives it.
constexpr int kCareOfAJudge = 6;

}  // namespace

Worker::Worker(const Space& space, Strategy& strategy)
    : space_(space), online_(space, strategy), evaluator_(space, online_), plan_evaluator_(space, online_) {}

Outcome Worker::advance(Run run, const Score& record, const Deadline& deadline) {
    Effort& effort = online_.effort();
    effort.restart(run.steps * kWorkOfAStep, deadline);
    if (space_.tosses_coins) online_.strategy().seed_coins(run.random.next());
    Outcome outcome;
    Score before;
    if (run.method == SearchMethod::Jobs) {
        const auto jobs = anneal_jobs(entries_of(run.chain.best), space_, online_, run.random);
        outcome = {{witness_of(jobs.state, space_.rules)}, jobs.score};
        before = jobs.start;
    } else {
        const auto plan = anneal_plan(run.chain.plan, run.method == SearchMethod::Cycles, run.offline_units, space_,
                                      online_, run.random);
        outcome = {{.plan = plan.state}, plan.score};
        before = plan.start;
    }
    outcome.steps = std::min(run.steps, effort.work() / kWorkOfAStep);

    // A run's best is flattered by the coins that it was chosen with, so it meets the run's start again on others.
    if (space_.tosses_coins && before.valid()) {
        effort.restart(0, {});
        outcome.score = judge(game_of(outcome.chain), run.coins);
        before =
            run.chain.method() == run.method && !deadline.expired() ? judge(game_of(run.chain), run.coins) : Score{};
        if (before.exceeds(outcome.score)) {
            outcome.chain = run.chain;
            outcome.score = before;
        }
    }
    const bool gained = run.chain.empty() || outcome.score.exceeds(before);
    const bool creeps =
        run.method == SearchMethod::Cycles && !run.chain.empty() && outcome.score.ratio() * 50 < before.ratio() * 51;
    outcome.chain.idle_steps = gained && !creeps ? 0 : run.chain.idle_steps + outcome.steps;

    // Where nothing was foreseen, more periods than were played may still give a higher ratio.
    const bool may_grow = run.method == SearchMethod::Cycles && !space_.cyclic && gained &&
                          outcome.score.ratio() * 5 > record.ratio() * 4;
    if (!may_grow && !outcome.score.beats(record)) return outcome;
    auto& [witness, score] = outcome.result = result_of(outcome, run, deadline);
    if (!score.exceeds(record) || space_.tosses_coins || space_.cyclic) return outcome;
    outcome.noticed_coins = effort.slow() && !deadline.expired() && judge(witness, 0).cost != score.cost;
    if (score.jobs <= kMostJobsToPolish) score.offline = improve_schedule(witness, deadline);
    if (run.method == SearchMethod::Jobs) outcome.chain.best = witness;
    return outcome;
}

Witness Worker::game_of(const SearchChain& chain) {
    if (chain.plan.steps.empty()) return chain.best;
    return witness_of(plan_evaluator_.entries(plan_evaluator_.evaluate(chain.plan, space_.max_jobs)), space_.rules);
}

Candidate Worker::result_of(Outcome& outcome, const Run& run, const Deadline& deadline) {
    // What was found just before the deadline still gets a moment to be played.
    const double grace = std::min(0.3, 0.05 * double(1 + run.generation));
    Effort& effort = online_.effort();
    effort.restart(0, deadline.seconds_left() > grace ? deadline : Deadline(grace));
    if (space_.cyclic) return cycle_from(outcome.chain);
    Plan& plan = outcome.chain.plan;
    if (run.method == SearchMethod::Jobs) return {outcome.chain.best, outcome.score};

    // A long game may take a slow strategy longer than the whole search has, so it is allowed only in time.
    const std::uint64_t work = (run.steps * (2 + run.generation) + 1000) * kWorkOfAStep;
    const Score played = plan.period > 0 ? plan_evaluator_.play_out(plan, space_.max_jobs, work)
                                         : plan_evaluator_.evaluate(plan, space_.max_jobs);
    Witness witness = witness_of(plan_evaluator_.entries(played), space_.rules);
    if (plan.period > 0 && outcome.score.exceeds(played) && plan.jobs == 0 && effort.work() <= work &&
        !effort.overdue()) {
        plan.jobs = int(std::max(outcome.score.jobs, played.jobs));  // what was foreseen did not come true
        outcome.score = played;
    }
    const Score score = space_.tosses_coins ? judge(witness, run.coins) : played;
    return {std::move(witness), score};
}

Candidate Worker::cycle_from(const SearchChain& chain) {
    Witness witness = chain.plan.period > 0 ? plan_evaluator_.cyclic_game(chain.plan) : with_a_pause(game_of(chain));
    // The plan's evaluator compares hashes of states. This compares the states. A block that drifts can be written out
    // only for a strategy that is known to see nothing but the order of times.
    Score score = judge(witness, 0);
    if (!score.valid() && witness.block &&
        keeps_no_memory(online_.strategy(), witness.instance, space_.rules.setting)) {
        witness.block->drifts = true;
        score = judge(witness, 0);
    }
    return {std::move(witness), score};
}

bool Worker::admits(const Witness& witness) const {
    const auto too_large = [&](Job job) { return job.size > space_.max_size; };
    return witness.offline.size() <= space_.max_jobs && witness.instance.tau == space_.rules.tau &&
           std::ranges::none_of(witness.instance.jobs, too_large);
}

Score Worker::judge(const Witness& witness, std::uint64_t coins) {
    if (!admits(witness)) return {};
    const std::size_t jobs = witness.offline.size();
    evaluator_.draw_coins(coins, jobs, kCareOfAJudge);
    if (!space_.cyclic) return evaluator_.evaluate(entries_of(witness));
    const std::optional<Cycle> cycle = cycle_of(witness, space_.rules.setting, online_.strategy());
    if (!cycle) return {};
    // Of two equal limits, one with an exact period is to win whatever its size.
    return {cycle->limit.numerator(), cycle->limit.denominator(), jobs + (cycle->block.drifts ? space_.max_jobs : 0)};
}

}  // namespace isdcu::search
