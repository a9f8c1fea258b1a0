#include "isdcu/adversary/search/worker.hpp"

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/jobs/anneal_jobs.hpp"
#include "isdcu/adversary/search/plans/anneal_plan.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/adversary/search/streams/anneal_stream.hpp"

namespace isdcu::search {
namespace {

/// How many more plays judge a candidate than a run gives it.
constexpr int kCareOfAJudge = 6;

/// A ratio that shows a flaw beyond doubt. It rises as a search goes on.
Cost enough_for_a_stream(int g, std::uint64_t generation) {
    return std::max<Cost>(150, 2 * Cost{g} + 4) * Cost(1 + std::min<std::uint64_t>(generation / 8, kMaxSearchJobs));
}

/// What was found just before the deadline still gets a moment to be played.
Deadline with_grace(const Deadline& deadline, const Run& run) {
    return deadline.later(std::min(0.3, 0.05 * double(1 + run.generation)));
}

Space with_jobs(Space space, std::size_t jobs) {
    space.max_jobs = std::min(space.max_jobs, jobs);
    return space;
}

}  // namespace

Worker::Worker(const Space& space, std::size_t jobs_of_a_plan, Strategy& strategy)
    : space_(space),
      plan_space_(with_jobs(space, jobs_of_a_plan)),
      online_(space, strategy),
      evaluator_(space, online_),
      plan_evaluator_(plan_space_, online_) {}

Outcome Worker::advance(Run run, const Score& record, const Deadline& deadline) {
    Effort& effort = online_.effort();
    effort.restart(run.steps * kWorkOfAStep, deadline);
    if (space_.tosses_coins) online_.strategy().seed_coins(run.random.next());
    if (run.method == SearchMethod::Streams) return advance_stream(std::move(run), record, deadline);
    Outcome outcome;
    Score before;
    if (run.method == SearchMethod::Jobs) {
        const auto jobs = anneal_jobs(entries_of(run.chain.best), space_, online_, run.random);
        outcome = {{witness_of(jobs.state, space_.rules)}, jobs.score};
        before = jobs.start;
    } else {
        const auto plan = anneal_plan(run.chain.plan, run.method == SearchMethod::Cycles, run.offline_units,
                                      plan_space_, online_, run.random);
        outcome = {{.plan = plan.state}, plan.score};
        before = plan.start;
    }
    outcome.steps = std::min(run.steps, effort.work() / kWorkOfAStep);

    // A run's best is flattered by the coins that it was chosen with, so it meets the run's start again on others.
    if (space_.tosses_coins && before.valid()) {
        outcome.score = mean_of(outcome.chain, run, with_grace(deadline, run));
        before = run.chain.method() == run.method && !deadline.expired() ? mean_of(run.chain, run, deadline) : Score{};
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
    outcome.result = result_of(outcome, run, with_grace(deadline, run));
    const Score& score = outcome.result.score;
    if (effort.slow() ? score.beats(record) : score.exceeds(record)) check_record(outcome, run, deadline);
    return outcome;
}

// A stream's game is kept as it was played, since a slow strategy may not have the time to play it again.
Outcome Worker::advance_stream(Run run, const Score& record, const Deadline& deadline) {
    Effort& effort = online_.effort();
    StreamGame game(space_, online_, enough_for_a_stream(space_.rules.g, run.generation));
    const auto stream = anneal_stream(run.chain.stream, space_, game, effort, run.random);
    Outcome outcome{{.stream = stream.state}, stream.score, {}, std::min(run.steps, effort.work() / kWorkOfAStep)};
    if (!game.best().score.beats(record)) return outcome;
    auto& [witness, score] = outcome.result = game.best();
    if (space_.tosses_coins) score = judge(witness, run.coins, with_grace(deadline, run));
    check_record(outcome, run, deadline);
    return outcome;
}

void Worker::check_record(Outcome& outcome, const Run& run, const Deadline& deadline) {
    auto& [witness, score] = outcome.result;
    if (space_.cyclic) return;
    // A slow strategy plays the record once more. That gives its placements, and may show that it tosses coins.
    const bool played = !witness.placements.empty();
    if (online_.effort().slow() && (!played || !space_.tosses_coins)) {
        const Score again = judge(witness, run.coins, played ? deadline : with_grace(deadline, run));
        outcome.noticed_coins = !space_.tosses_coins && again.valid() && again.cost != score.cost;
        if (!played) score = again;
    }
    if (space_.tosses_coins || !score.valid()) return;
    if (score.jobs <= kMostJobsToPolish) score.offline = improve_schedule(witness, deadline);
    if (run.method == SearchMethod::Jobs) outcome.chain.best = witness;
}

Score Worker::mean_of(const SearchChain& chain, const Run& run, const Deadline& deadline) {
    online_.effort().restart(0, deadline);
    Witness game = game_of(chain);
    return judge(game, run.coins, deadline);
}

Witness Worker::game_of(const SearchChain& chain) {
    if (chain.plan.steps.empty()) return chain.best;
    return witness_of(plan_evaluator_.entries(plan_evaluator_.evaluate(chain.plan, space_.max_jobs)), space_.rules);
}

Candidate Worker::result_of(Outcome& outcome, const Run& run, const Deadline& deadline) {
    Effort& effort = online_.effort();
    effort.restart(0, deadline);
    if (space_.cyclic) return cycle_from(outcome.chain, deadline);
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
    const Score score = space_.tosses_coins ? judge(witness, run.coins, deadline) : played;
    return {std::move(witness), score};
}

Candidate Worker::cycle_from(const SearchChain& chain, const Deadline& deadline) {
    Witness witness = chain.plan.period > 0 ? plan_evaluator_.cyclic_game(chain.plan) : with_a_pause(game_of(chain));
    // The plan's evaluator compares hashes of states. This compares the states. A block that drifts can be written out
    // only for a strategy that is known to see nothing but the order of times.
    Score score = judge(witness, 0, deadline);
    if (!score.valid() && witness.block && !space_.fixed_tau &&
        keeps_no_memory(online_.strategy(), witness.instance, space_.rules.setting)) {
        witness.block->drifts = true;
        score = judge(witness, 0, deadline);
    }
    return {std::move(witness), score};
}

bool Worker::admits(const Witness& witness) const {
    const auto too_large = [&](Job job) { return !space_.admits(job.sizes()); };
    return witness.offline.size() <= space_.max_jobs && witness.instance.tau == space_.rules.tau &&
           std::ranges::none_of(witness.instance.jobs, too_large);
}

Score Worker::judge(Witness& witness, std::uint64_t coins, const Deadline& deadline) {
    if (!admits(witness)) return {};
    const std::size_t jobs = witness.offline.size();
    online_.effort().restart(0, deadline);
    evaluator_.draw_coins(coins, jobs, kCareOfAJudge);
    if (!space_.cyclic) {
        const Score score = evaluator_.evaluate(entries_of(witness));
        if (score.valid()) witness.placements = online_.placements(jobs);
        return score;
    }
    if (online_.effort().slow()) {
        if (jobs == 0 || evaluator_.online_cost(entries_of(witness)) == Evaluator::kRejected) return {};
        witness.placements = online_.placements(jobs);
    }
    const std::optional<Cycle> cycle = cycle_of(witness, space_.rules.setting, online_.strategy(), deadline);
    if (!cycle) return {};
    // Of two equal limits, one with an exact period is to win whatever its size.
    return {cycle->limit.numerator(), cycle->limit.denominator(), jobs + (cycle->block.drifts ? space_.max_jobs : 0)};
}

}  // namespace isdcu::search
