#include "isdcu/adversary/search/chains.hpp"

#include <array>

#include "isdcu/adversary/search/shrink.hpp"

namespace isdcu::search {
namespace {

using enum SearchMethod;

/// The roles repeat in teams of eight chains. These members grow what is best, and those of the first team keep it.
constexpr std::size_t kTeam = 8;
constexpr std::size_t kPolisher = 0;
constexpr std::size_t kStreamGrower = 3;
constexpr std::size_t kPlanGrower = 5;
constexpr std::size_t kCycleGrower = 7;
constexpr std::uint64_t kRunSteps = 100'000;
constexpr std::uint64_t kSlowRunSteps = 400;

Cost offline_budget(std::size_t index, SearchMethod method, int g) {
    constexpr std::array<Cost, 3> kBudgets{24, 36, 24};
    constexpr std::array<Cost, 3> kBudgetsOfAPeriod{40, 8, 28};
    return std::max((method == Cycles ? kBudgetsOfAPeriod : kBudgets)[index % kBudgets.size()], 2 * Cost{g});
}

bool is_roomy(const SearchGoal& goal) {
    return goal.max_jobs > 64 || (goal.g > 1 && goal.max_jobs >= 12 * std::size_t(goal.g));
}

// Half of the new chains go to the method that last raised the record by much. The others follow what tends to work:
// single jobs if there is no room for plans, or no use for them.
SearchMethod any_method(const SearchCheckpoint& state, bool slow, Random& random) {
    const SearchGoal& goal = state.goal;
    if (goal.cyclic) return random.one_in(3) ? Plans : Cycles;
    if (state.generation > 0 && random.one_in(2)) return state.leading_method;
    if (!is_roomy(goal) || random.one_in((goal.g == 1 && !slow) || goal.has_sizes() ? 2 : 8)) return Jobs;
    return random.one_in(3) ? Plans : Cycles;
}

}  // namespace

std::uint64_t ChainPolicy::run_steps(std::uint64_t generation) const {
    const std::uint64_t short_generations = only_method ? 0 : slow ? 1 : 3;
    return std::min(most_steps, (slow ? kSlowRunSteps : kRunSteps) >>
                                    (short_generations - std::min(short_generations, generation)));
}

// Streams come first, as they find the commonest flaws of a policy at once. They keep half of the chains where plans
// are weak: against constants in seconds, and at a large g. The built-in algorithms have no such flaws. There are few
// kinds of stream, so a long search leaves most of them in the end.
bool ChainPolicy::runs_streams(const SearchCheckpoint& state, std::size_t index) const {
    constexpr std::uint64_t kEarlyGenerations = 24;
    if (!has_streams) return false;
    if (!slow) return index == kStreamGrower && state.generation < 4;
    const bool favoured = (state.goal.tau > 0 || state.goal.g >= 8) && state.generation < kEarlyGenerations;
    return state.generation == 0 || index == kStreamGrower || index == 2 ||
           (favoured && index > 0 && (index % 2 == 0 || index % kTeam == kStreamGrower));
}

ChainPolicy::Role ChainPolicy::role_of(const SearchCheckpoint& state, std::size_t index) const {
    const std::size_t member = index % kTeam;
    Role role{.grows_plans = member == kPlanGrower || (!slow && member == kPlanGrower - kTeam / 2),
              .grows_cycles = member == kCycleGrower,
              .grows_streams = member == kStreamGrower,
              .polishes = member == kPolisher};
    if (only_method) {
        role.method = only_method;
    } else if (runs_streams(state, index)) {
        role.method = Streams;
    } else if (index == kPolisher || !has_plans) {
        role.method = Jobs;
    } else if (index == kCycleGrower) {
        role.method = Cycles;
    } else if (index == kPlanGrower || (role.grows_plans && is_roomy(state.goal) && !slow && !state.goal.cyclic)) {
        role.method = Plans;
    }
    role.keeper = (index == kStreamGrower && role.method == Streams) ||
                  (index == kPlanGrower && role.method == Plans) || (index == kCycleGrower && role.method == Cycles);
    return role;
}

// Most chains give up early and a few hold on, as how long a breakthrough takes is not known.
bool ChainPolicy::gives_up(const SearchCheckpoint& state, std::size_t index, const Role& role) const {
    const SearchChain& chain = state.chains[index];
    const SearchMethod method = chain.method();
    if (chain.empty() || (role.method ? method != role.method : method == Streams)) return true;
    if (method == Jobs)
        return chain.idle_steps >= (slow ? 4 * kSlowRunSteps : 3 * kRunSteps / 2) << std::countr_zero(index + 1);
    if (method == Streams && !role.keeper) return true;
    const std::uint64_t patience = slow || method == Cycles ? 1 : run_steps(state.generation) * (2 + index % 2);
    return !role.keeper && chain.idle_steps >= patience;
}

Run ChainPolicy::next_run(const SearchCheckpoint& state, std::size_t index, Random random) const {
    const Role role = role_of(state, index);
    const bool restarts = gives_up(state, index, role);
    Run run = restarts ? Run{{}, role.method ? *role.method : any_method(state, slow, random)}
                       : Run{state.chains[index], state.chains[index].method()};
    const bool grows = run.method == Plans ? role.grows_plans : role.grows_cycles;
    if (restarts && run.method == Jobs) {
        const bool small = state.leading_method == Jobs || state.record.offline.size() <= kMostJobsToPolish;
        run.chain.best = role.polishes && small && !state.goal.cyclic ? state.record : state.origin;
    } else if (restarts && run.method == Streams) {
        if (role.grows_streams || random.one_in(4)) run.chain.stream = state.chains[kStreamGrower].stream;
    } else if (restarts && run.method == Cycles && random.one_in(grows ? 2 : 5)) {
        run.chain.plan = state.chains[kPlanGrower].plan;  // to be given a period
    } else if (restarts && grows) {
        run.chain.plan = state.chains[run.method == Plans ? kPlanGrower : kCycleGrower].plan;
    }
    // Those that explore plans each keep within an offline budget.
    run.offline_units = grows ? 0 : offline_budget(index, run.method, state.goal.g);
    run.random = random;
    run.generation = state.generation;
    return run;
}

std::vector<SearchChain> chains_with_best_stream(const SearchCheckpoint& state) {
    std::vector<SearchChain> chains(kTeam);
    if (state.chains.size() > kStreamGrower) chains[kStreamGrower].stream = state.chains[kStreamGrower].stream;
    return chains;
}

void ChainPolicy::promote(SearchCheckpoint& state, const std::vector<Outcome>& outcomes) const {
    for (const std::size_t keeper : {kStreamGrower, kPlanGrower, kCycleGrower}) {
        const Role role = role_of(state, keeper);
        const Outcome* best = &outcomes[keeper];
        if (!role.keeper || (best->steps == 0 && !state.chains[keeper].empty())) continue;  // it has no score
        for (const Outcome& outcome : outcomes) {
            if (outcome.chain.method() != role.method || !outcome.score.exceeds(best->score)) continue;
            best = &outcome;
            state.chains[keeper] = outcome.chain;
        }
    }
}

}  // namespace isdcu::search
