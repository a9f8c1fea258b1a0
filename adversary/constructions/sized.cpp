// Adversaries whose jobs have sizes. Their tau is 1, so a machine costs the time for which it is busy.
#include <fmt/format.h>

#include <array>
#include <set>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/errors.hpp"

namespace isdcu::scripts {

// Six small jobs fit on one machine, and leave no room for another kind. Six middling ones then need three more, where
// the optimum has three in all. If the algorithm has kept to four, six large ones need six more, where the optimum has
// six.
Script five_thirds(const ConstructionOptions& options) {
    const int large = options.g / 2 + 1;
    const int middling = options.g / 3 + 1;
    const auto moves = [sizes = std::array{options.g - large - middling, middling, large}](Arena& arena) {
        constexpr std::array kOptimum{1, 3, 6};
        std::set<MachineId> used;
        for (std::size_t phase = 0; phase < sizes.size(); ++phase) {
            for (int job = 0; job < 6; ++job) used.insert(arena.release({0, 1, sizes[phase]}));
            if (3 * std::ssize(used) < 5 * std::ptrdiff_t{kOptimum[phase]}) continue;
            Assignment offline;
            for (int job = 0; job < 6 * int(phase + 1); ++job) offline.push_back(job % kOptimum[phase]);
            arena.suggest_offline(std::move(offline));
            return;
        }
    };
    return {1, 18, 5, moves};
}

Script seventeen_tenths(const ConstructionOptions& options) {
    if (options.g % 101 != 0) throw InputError("seventeen-tenths needs a multiple of 101 for -g");
    const auto moves = [scale = options.g / 101](Arena& arena) {
        // Each size, and the offline machines that get one such job.
        constexpr std::array<std::array<int, 3>, 5> kRuns{
            {{6, 0, 7}, {10, 0, 7}, {16, 7, 10}, {34, 0, 10}, {51, 0, 10}}};
        Assignment offline;
        for (const auto& [size, first, end] : kRuns) {
            for (int machine = first; machine < end; ++machine) {
                arena.release({0, 1, size * scale});
                offline.push_back(machine);
            }
        }
        arena.suggest_offline(std::move(offline));
    };
    return {1, 37, 8, moves};
}

// Each brief job of half a machine opens one, and the tiny job after it holds that machine for n ticks.
Script half_and_tiny(const ConstructionOptions& options) {
    const int tiny = 1 + options.g % 2;
    const int pairs = options.g / tiny;
    if ((Wide{options.n} + 1) * pairs > kMaxMagnitude)
        throw InputError(fmt::format("-n {} would take costs beyond 2^60", options.n));
    const auto moves = [=, half = options.g / 2, n = options.n](Arena& arena) {
        Assignment offline;
        for (int pair = 0; pair < pairs; ++pair) {
            arena.release({0, 1, half});
            arena.release({0, n, tiny});
            offline.insert(offline.end(), {1 + pair / 2, 0});
        }
        arena.suggest_offline(std::move(offline));
    };
    return {1, Wide{2} * pairs, pairs / 4, moves};
}

// For each of the d resources in turn, n large jobs each take nearly all of it, and a small job after each takes the
// rest. Every job also needs 1 of each earlier resource, so no earlier machine has room, and a rational algorithm opens
// d n machines. Offline, a machine holds one large job of each kind. One small job of each kind together need at most
// 2d - 3 of any resource, so a few more machines hold them all.
Script stranding(const ConstructionOptions& options) {
    const Size capacity{options.g, options.more_g};
    const std::vector<int> whole = capacity.list(capacity.resources());
    const auto d = int(whole.size());
    const int needed = std::max(d, 2 * d - 3);
    if (std::ranges::min(whole) < needed)
        throw InputError(fmt::format("stranding needs a capacity of {} or more in each of {} resources", needed, d));
    const auto moves = [whole, d, n = options.n](Arena& arena) {
        const int sets_on_a_machine = std::ranges::min(whole) / std::max(1, 2 * d - 3);
        if (d == 1) arena.note("With one resource nothing is stranded. Give -g a list, such as 100,100.");
        Assignment offline;
        std::vector<int> sizes;
        for (const int most : whole) {
            const int rest = d - 1 - int(sizes.size());
            sizes.push_back(most - rest);
            const Size large = Size::of(sizes);
            sizes.back() = rest;
            const Size small = Size::of(sizes);
            sizes.back() = 1;
            for (MachineId pair = 0; pair < n; ++pair) {
                arena.release(Job{0, 1}.with(large));
                offline.push_back(pair);
                if (rest == 0) continue;
                arena.release(Job{0, 1}.with(small));
                offline.push_back(MachineId(n) + pair / sets_on_a_machine);
            }
        }
        arena.suggest_offline(std::move(offline));
    };
    return {1, Wide{options.n} * (2 * d - 1), options.n / 2 * d, moves};
}

}  // namespace isdcu::scripts
