#include "isdcu/adversary/search/chains.hpp"

#include <array>

#include "isdcu/adversary/search/shrink.hpp"

namespace isdcu::search {
namespace {

using enum SearchMethod;

/// These chains keep the best plans of their methods, and never give up.
constexpr std::size_t kBestPlan = 5;
constexpr std::size_t kBestCycle = 7;
constexpr std::uint64_t kRunSteps = 100'000;
constexpr std::uint64_t kSlowRunSteps = 400;
constexpr std::uint64_t kGenerationsOfCredit = 3;

std::size_t keeper_of(SearchMethod method) {
    return method == Plans ? kBestPlan : kBestCycle;
}

Cost offline_budget(std::size_t index, SearchMethod method, int g) {
    constexpr std::array<Cost, 3> kBudgets{24, 36, 24};
    constexpr std::array<Cost, 3> kBudgetsOfAPeriod{40, 8, 28};
    return std::max((method == Cycles ? kBudgetsOfAPeriod : kBudgets)[index % kBudgets.size()], 2 * Cost{g});
}

}  // namespace

std::uint64_t ChainPolicy::run_steps(std::uint64_t generation) const {
    const std::uint64_t short_generations = only_method ? 0 : slow ? 1 : 3;
    return (slow ? kSlowRunSteps : kRunSteps) >> (short_generations - std::min(short_generations, generation));
}

// Most chains give up early and a few hold on, as how long a breakthrough takes is not known.
bool ChainPolicy::gives_up(const SearchCheckpoint& state, std::size_t index) const {
    const SearchChain& chain = state.chains[index];
    const std::uint64_t run = run_steps(state.generation);
    if (chain.empty() || (only_method && chain.method() != only_method)) return true;
    if (chain.method() == Jobs)
        return chain.idle_steps >= (slow ? 4 * kSlowRunSteps : 3 * kRunSteps / 2) << std::countr_zero(index + 1);
    return index != keeper_of(chain.method()) && chain.idle_steps >= (slow ? 1 : run * (index % 2 == 0 ? 2 : 3));
}

// Half of the new chains go to the method that has just raised the record. The others follow what tends to work: single
// jobs if there is no room for plans, or no use for them.
SearchMethod ChainPolicy::next_method(const SearchCheckpoint& state, std::size_t index, Random& random) const {
    const SearchGoal& goal = state.goal;
    if (only_method) return *only_method;
    if (index == 0) return Jobs;
    if (index == kBestPlan || index == kBestCycle) return index == kBestPlan ? Plans : Cycles;
    if (goal.cyclic) return random.one_in(3) ? Plans : Cycles;
    const bool has_credit = state.generation > 0 && state.generation < state.record_generation + kGenerationsOfCredit;
    if (has_credit && random.one_in(2)) return state.leading_method;
    const bool roomy = goal.max_jobs > 64 || (goal.g > 1 && goal.max_jobs >= 12 * std::size_t(goal.g));
    if (!roomy || random.one_in((goal.g == 1 && !slow) || goal.max_size > 1 ? 2 : 8)) return Jobs;
    return random.below(3) < (slow ? 2 : 1) ? Cycles : Plans;
}

Run ChainPolicy::next_run(const SearchCheckpoint& state, std::size_t index, Random random) const {
    // Some chains take a best plan further. The others look for new ones, each within its own offline budget.
    const bool grows = index % (slow ? 8 : 4) == kBestPlan % (slow ? 8 : 4) || index % 8 == kBestCycle;
    Run run{state.chains[index], state.chains[index].method()};
    if (gives_up(state, index)) {
        run = {{}, next_method(state, index, random)};
        if (run.method == Jobs) {
            const bool small = state.leading_method == Jobs || state.record.offline.size() <= kMostJobsToPolish;
            run.chain.best = index % 8 == 0 && small && !state.goal.cyclic ? state.record : state.origin;
        } else if (run.method == Cycles && random.one_in(grows ? 2 : 5)) {
            run.chain.plan = state.chains[kBestPlan].plan;  // to be given a period
        } else if (grows) {
            run.chain.plan = state.chains[keeper_of(run.method)].plan;
        }
    }
    run.offline_units = grows ? 0 : offline_budget(index, run.method, state.goal.g);
    run.random = random;
    run.generation = state.generation;
    return run;
}

void promote(std::vector<SearchChain>& chains, const std::vector<Outcome>& outcomes) {
    for (const SearchMethod method : {Plans, Cycles}) {
        const Outcome* best = &outcomes[keeper_of(method)];
        if (best->steps == 0 && !chains[keeper_of(method)].empty()) continue;  // it did not run, and has no score
        for (const Outcome& outcome : outcomes) {
            if (outcome.chain.method() != method || !outcome.score.exceeds(best->score)) continue;
            best = &outcome;
            chains[keeper_of(method)] = outcome.chain;
        }
    }
}

}  // namespace isdcu::search
