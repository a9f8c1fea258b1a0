#include "isdcu/adversary/search/plans/plan_evaluator.hpp"

#include <array>

namespace isdcu::search {
namespace {

constexpr Time kMostPeriods = 7;
constexpr std::uint64_t kAnyWork = std::uint64_t{1} << 62U;

/// The slot of the plan that is time 0 in the game.
Time origin_of(const Plan& plan) {
    return plan.period == 0 ? plan.steps.front().slot : std::min<Time>(0, plan.steps.front().slot);
}

}  // namespace

Score PlanEvaluator::evaluate(const Plan& plan, std::size_t most_jobs) {
    if (plan.period > 0 && plan.jobs > 0 && !space_.cyclic)
        return play_out(plan, std::min(most_jobs, std::size_t(plan.jobs)), kAnyWork);
    game_.start(plan, most_jobs, kAnyWork);
    if (plan.period > 0) return evaluate_block(plan);
    return play_round(plan, 0) ? game_.score() : Score{};
}

bool PlanEvaluator::play_round(const Plan& plan, Time round) {
    const Time start = round * plan.period - origin_of(plan);
    const auto play = [&](const Step& step) { return (step.once && round > 0) || game_.play(step, start + step.slot); };
    return std::ranges::all_of(plan.steps, play) && game_.sweep_until(plan.period > 0 ? start + plan.period : kNever);
}

// Each job is billed when it is released. Between two equal states that comes to the units begun between them.
Score PlanEvaluator::evaluate_block(const Plan& plan) {
    std::array<PlanGame::Visit, kMostPeriods> visits;
    Time round = 0;
    for (; round < kMostPeriods && play_round(plan, round); ++round) {
        const auto& [state, now] = visits[std::size_t(round)] =
            game_.visit((round + 1) * plan.period - origin_of(plan));
        for (Time periods = 1; periods <= round; ++periods) {
            const auto& [earlier_state, then] = visits[std::size_t(round - periods)];
            const Score block{now.cost - then.cost,        now.offline - then.offline, now.jobs, 0, periods,
                              now.renewals - then.renewals};
            if (earlier_state != state) continue;
            if (block.offline <= 0 || (!space_.cyclic && now.jobs == then.jobs)) return {};
            first_round_ = round + 1 - periods;
            periods_ = periods;
            if (space_.cyclic) return block;
            const auto blocks = Cost((space_.max_jobs - now.jobs) / (now.jobs - then.jobs));
            const Cost offline = now.offline + blocks * block.offline;
            return {now.cost + blocks * block.cost,        offline, now.jobs, 0, offline * periods / block.offline,
                    now.renewals + blocks * block.renewals};
        }
    }
    Score score = space_.cyclic ? Score{} : game_.best_prefix();
    score.games = std::max<Cost>(1, round);
    return score;
}

Score PlanEvaluator::play_out(const Plan& plan, std::size_t most_jobs, std::uint64_t most_work) {
    game_.start(plan, most_jobs, most_work);
    Time round = 0;
    for (Time idle = 0; idle < kMostPeriods; ++round) {
        const std::size_t before = game_.entries().size();
        if (!play_round(plan, round)) break;
        idle = game_.entries().size() > before ? 0 : idle + 1;
    }
    return game_.best_prefix();
}

// A job that runs through a whole block is taken to run through them all. So a block must outlast every other job.
Witness PlanEvaluator::cyclic_game(const Plan& plan) {
    if (!evaluate(plan, space_.max_jobs).valid()) return {};
    const Time start = game_.time_of(first_round_ * plan.period - origin_of(plan));
    const Time period = game_.time_of(periods_ * plan.period);
    Time longest = 1;
    for (const auto& [job, machine] : game_.entries()) {
        if (job.arrival >= start) longest = std::max(longest, job.length());
    }
    const Cost blocks = units_to_cover(longest, period);
    for (Time round = first_round_ + periods_; round < first_round_ + blocks * periods_; ++round) {
        if (!play_round(plan, round)) return {};
    }
    Witness witness = witness_of(game_.entries(), space_.rules);
    std::vector<Job>& jobs = witness.instance.jobs;
    const auto first = std::ranges::lower_bound(jobs, start, {}, &Job::arrival);
    const Block& block = witness.block.emplace(Block{first == jobs.end() ? start : first->arrival, blocks * period});
    const Time tau = space_.rules.tau;
    for (Job& job : jobs) {
        if (job.departure == PlanGame::kFar) job.departure = (block.end() / tau + 1) * tau + PlanGame::kFar % tau;
    }
    return witness;
}

}  // namespace isdcu::search
