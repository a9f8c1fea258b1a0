// The ratios that the search reaches without the constructions, beside theirs and the baseline of annealing single jobs
// alone. Its arguments are the seconds for a built-in algorithm, the number of seeds, and the algorithms to keep to.
#include <fmt/format.h>

#include <algorithm>

#include "isdcu/adversary/search/search.hpp"
#include "isdcu/strategies/external.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu {
namespace {

std::unique_ptr<Strategy> bench_strategy(const std::string& name) {
    if (find_builtin(name) != nullptr) return make_builtin(name);
    return make_external("python3 -B '" ISDCU_SOURCE_DIR "/tests/bench/policies.py' " + name,
                         {.python_path = ISDCU_BINARY_DIR "/python"});
}

Ratio reached(const SearchGoal& goal, double seconds, SearchOptions options) {
    StrategyPool strategies([&] { return bench_strategy(goal.algorithm); });
    options.deadline = Deadline(find_builtin(goal.algorithm) != nullptr ? seconds : 2 * seconds);
    options.threads = 2;
    return search_bad_instance({goal}, strategies, options).status.best;
}

void print_row(SearchGoal goal, double seconds, std::size_t seeds) {
    const Ratio baseline = reached(goal, seconds, {.floor_machines = 0, .only_method = SearchMethod::Jobs});
    const Ratio floor = reached(goal, 0, {});
    std::vector<Ratio> ratios;
    for (; goal.seed < seeds; ++goal.seed) ratios.push_back(reached(goal, seconds, {.floor_machines = 0}));
    std::ranges::sort(ratios);
    fmt::print("| {} | {} | {} | {} | {} | {} | {} | {}..{} |\n", goal.algorithm, goal.g, goal.max_length,
               goal.max_jobs, to_decimal(baseline), to_decimal(floor), to_decimal(ratios[seeds / 2]),
               to_decimal(ratios.front()), to_decimal(ratios.back()));
    static_cast<void>(std::fflush(stdout));
}

}  // namespace
}  // namespace isdcu

int main(int argc, char** argv) {
    using isdcu::SearchGoal;
    const double seconds = argc > 1 ? std::strtod(argv[1], nullptr) : 10;
    const std::size_t seeds = std::max(1UL, argc > 2 ? std::strtoul(argv[2], nullptr, 10) : 3);
    const std::vector<std::string> wanted(argv + std::min(argc, 3), argv + argc);
    constexpr auto blind = isdcu::Setting::NonClairvoyant;
    fmt::print(
        "| algorithm | g | longest job | jobs | single jobs alone | constructions alone | search alone | its range |\n"
        "|---|---|---|---|---|---|---|---|\n");
    for (const SearchGoal& goal : {SearchGoal{"expire-earliest", blind, 1, 1000, 1},
                                   {"expire-earliest", blind, 8, 1000, 1},
                                   {"worst-fit", blind, 4, 1000, 1},
                                   {"most_idle", blind, 1, 1000, 1},
                                   {"round_robin", blind, 4, 1000, 1},
                                   {"big_fleet", blind, 1, 1000, 1},
                                   {"scan_five", blind, 2, 1000, 1},
                                   {"half_guard", blind, 2, 1000, 1},
                                   {"drain_guard", blind, 4, 1000, 1},
                                   {"least-idle", blind, 4, 2000, 1},
                                   {"first-fit", blind, 4, 2000, 1},
                                   {"first-fit", blind, 2, 2000, 16},
                                   {"best-fit", blind, 2, 2000, 16},
                                   {"expire-latest", blind, 4, 2000, 1}}) {
        if (wanted.empty() || std::ranges::count(wanted, goal.algorithm) > 0) isdcu::print_row(goal, seconds, seeds);
    }
}
