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

}  // namespace isdcu::scripts
