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
    const std::uint64_t patience = slow || chain.method() == Cycles ? 1 : run_steps(state.generation) * (2 + index % 2);
    if (chain.empty() || (only_method && chain.method() != only_method)) return true;
    if (chain.method() == Jobs)
        return chain.idle_steps >= (slow ? 4 * kSlowRunSteps : 3 * kRunSteps / 2) << std::countr_zero(index + 1);
    return index != (chain.method() == Plans ? kBestPlan : kBestCycle) && chain.idle_steps >= patience;
}

// Half of the new chains go to the method that last raised the record by much. The others follow what tends to work:
// single jobs if there is no room for plans, or no use for them.
SearchMethod ChainPolicy::next_method(const SearchCheckpoint& state, std::size_t index, Random& random) const {
    const SearchGoal& goal = state.goal;
    if (only_method) return *only_method;
    if (index == 0) return Jobs;
    if (index == kBestCycle) return Cycles;
    const bool roomy = goal.max_jobs > 64 || (goal.g > 1 && goal.max_jobs >= 12 * std::size_t(goal.g));
    if (index == kBestPlan || (index % 4 == 1 && roomy && !slow && !goal.cyclic)) return Plans;
    if (goal.cyclic) return random.one_in(3) ? Plans : Cycles;
    if (state.generation > 0 && random.one_in(2)) return state.leading_method;
    if (!roomy || random.one_in((goal.g == 1 && !slow) || goal.max_size > 1 ? 2 : 8)) return Jobs;
    return random.one_in(3) ? Plans : Cycles;
}

Run ChainPolicy::next_run(const SearchCheckpoint& state, std::size_t index, Random random) const {
    const bool restarts = gives_up(state, index);
    Run run =
        restarts ? Run{{}, next_method(state, index, random)} : Run{state.chains[index], state.chains[index].method()};
    // Some chains take a best plan further. The others look for new ones, each within its own offline budget.
    const bool grows =
        run.method == Plans ? index % (slow ? 8 : 4) == kBestPlan % (slow ? 8 : 4) : index % 8 == kBestCycle;
    if (restarts && run.method == Jobs) {
        const bool small = state.leading_method == Jobs || state.record.offline.size() <= kMostJobsToPolish;
        run.chain.best = index % 8 == 0 && small && !state.goal.cyclic ? state.record : state.origin;
    } else if (restarts && run.method == Cycles && random.one_in(grows ? 2 : 5)) {
        run.chain.plan = state.chains[kBestPlan].plan;  // to be given a period
    } else if (restarts && grows) {
        run.chain.plan = state.chains[run.method == Plans ? kBestPlan : kBestCycle].plan;
    }
    run.offline_units = grows ? 0 : offline_budget(index, run.method, state.goal.g);
    run.random = random;
    run.generation = state.generation;
    return run;
}

void promote(std::vector<SearchChain>& chains, const std::vector<Outcome>& outcomes) {
    for (const auto& [method, keeper] : {std::pair{Plans, kBestPlan}, {Cycles, kBestCycle}}) {
        const Outcome* best = &outcomes[keeper];
        if (best->steps == 0 && !chains[keeper].empty()) continue;  // it did not run, and has no score
        for (const Outcome& outcome : outcomes) {
            if (outcome.chain.method() != method || !outcome.score.exceeds(best->score)) continue;
            best = &outcome;
            chains[keeper] = outcome.chain;
        }
    }
}

}  // namespace isdcu::search
