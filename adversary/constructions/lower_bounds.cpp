// Adversaries that watch the placements, and so work against every algorithm.
#include <algorithm>
#include <numeric>
#include <set>

#include "isdcu/adversary/constructions/script.hpp"

namespace isdcu::scripts {

Script theorem3(const ConstructionOptions& options) {
    const Time n = options.n;
    const Time tau = n + 2;
    const auto moves = [n, tau](Arena& arena) {
        // The first jobs overlap, so job i opens machine i, which expires at tau + i.
        for (Time job = 0; job < n; ++job) arena.release({job, n});
        std::vector<std::pair<Time, std::size_t>> departures;
        for (Time job = n; job < 2 * n; ++job) {
            const MachineId machine = arena.arrive(n + 1);
            departures.emplace_back(machine < n ? tau + machine + 1 : tau, job);
        }
        std::sort(departures.begin(), departures.end());
        for (const auto& [time, job] : departures) arena.depart(job, time);

        // Offline, each second job moves one machine up, where it fits. Only the last to end can overrun.
        Assignment offline(std::size_t(2 * n));
        std::iota(offline.begin(), offline.begin() + n, 0);
        const Time shift = departures.back().first == tau + n ? 1 : 0;
        for (Time rank = 0; rank < n; ++rank) {
            offline[departures[std::size_t(rank)].second] = MachineId((rank + shift) % n);
        }
        arena.suggest_offline(std::move(offline));
    };
    return {tau, Wide{2} * n, n, moves};
}

Script theorem4(const ConstructionOptions& /*options*/) {
    const auto moves = [](Arena& arena) {
        const MachineId first = arena.release({0, 5});
        const bool reused = arena.release({6, 11}) == first;
        arena.release(reused ? Job{7, 10} : Job{12, 17});
        arena.suggest_offline(reused ? Assignment{0, 1, 0} : Assignment{0, 0, 0});
    };
    return {10, 3, 1, moves};
}

Script corollary1(const ConstructionOptions& options) {
    if (options.g == 1) return theorem3(options);
    const Time tau = pinning_tau(options);
    const auto moves = [g = std::size_t(options.g), end = options.n * tau](Arena& arena) {
        std::set<MachineId> pinned;
        std::vector<bool> is_long(g * g);
        for (std::size_t job = 0; job < g * g; ++job) {
            const MachineId machine = arena.arrive(0);
            is_long[job] = pinned.size() < g && pinned.insert(machine).second;
        }
        for (const bool long_ones : {false, true}) {
            for (std::size_t job = 0; job < g * g; ++job) {
                if (is_long[job] == long_ones) arena.depart(job, long_ones ? end : 1);
            }
        }
        arena.suggest_offline(pinning_schedule(is_long, int(g)));
    };
    return {tau, Wide{options.g} * options.g, options.g / 2, moves};
}

}  // namespace isdcu::scripts
