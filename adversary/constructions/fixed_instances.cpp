// Adversaries that release the same jobs whatever the algorithm does.
#include <fmt/format.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::scripts {
namespace {

// Releases jobs, and hands over their offline machines at the end.
class ScheduledReleases {
public:
    explicit ScheduledReleases(Arena& arena) : arena_(arena) {}

    void release(Job job, std::int64_t offline_machine) {
        arena_.release(job);
        offline_.push_back(MachineId(offline_machine));
    }
    void finish() { arena_.suggest_offline(std::move(offline_)); }

private:
    Arena& arena_;
    Assignment offline_;
};

/// Within one unit, n groups of brief jobs, each after the last has ended.
Script brief_groups(const ConstructionOptions& options, int group_size) {
    const auto moves = [n = options.n, g = options.g, group_size](Arena& arena) {
        ScheduledReleases releases(arena);
        for (Time group = 0; group < n; ++group) {
            for (int job = 0; job < group_size; ++job) releases.release({2 * group, 2 * group + 1}, job / g);
        }
        releases.finish();
    };
    return {2 * options.n + 1, Wide{options.n} * group_size, 1, moves};
}

}  // namespace

Script theorem5(const ConstructionOptions& options) {
    constexpr Time epsilon = 3;  // room for a job around each expiry, and a gap before the next
    const Time n = options.n;
    const Time tau = (n + 1) * epsilon;
    const auto moves = [n, tau](Arena& arena) {
        ScheduledReleases releases(arena);
        for (Time machine = 0; machine < n; ++machine) releases.release({machine * epsilon, n * epsilon}, machine);
        for (Time round = 1; round <= n; ++round) {
            for (Time machine = 0; machine < n; ++machine) {
                const Time expiry = round * tau + machine * epsilon;
                releases.release({expiry - 1, expiry + 1}, n - 1);
            }
        }
        releases.finish();
    };
    return {tau, Wide{n} * n + n, n, moves};
}

Script figure12(const ConstructionOptions& options) {
    const Time n = options.n;
    const Time tau = 2 * n + 1;
    const auto moves = [n, tau](Arena& arena) {
        ScheduledReleases releases(arena);
        for (Time machine = 0; machine < n; ++machine) releases.release({machine, n + machine}, machine);
        for (Time machine = n - 1; machine >= 0; --machine)
            releases.release({2 * n, tau + machine + 1}, (machine + 1) % n);
        releases.finish();
    };
    return {tau, Wide{2} * n, n, moves};
}

Script busy_time(const ConstructionOptions& options) {
    return brief_groups(options, options.g);
}

Script overflow(const ConstructionOptions& options) {
    return brief_groups(options, options.g + 1);
}

// A crowd opens k = n g machines. In each of k rounds, worst-fit gives each of them a job that outlasts its expiry, and
// then another. Offline, g jobs of the first kind share a unit, which has room for the g earlier ones of the second.
Script spreading(const ConstructionOptions& options) {
    // The cap keeps the products in range, and such a game is refused for its number of jobs.
    const auto k = Time(std::min(Wide{options.n} * options.g, Wide{kMaxJobs}));
    const Time tau = 2 * k + 1;
    const auto moves = [n = options.n, g = options.g, k, tau](Arena& arena) {
        ScheduledReleases releases(arena);
        for (Time job = 0; job < k * g; ++job) releases.release({2 * (job / g), 2 * k}, job / g);
        for (Time start = tau; start < 2 * k * tau; start += 2 * tau) {
            for (Time i = 0; i < k; ++i) releases.release({start + 2 * i - 1, start + 2 * k}, k + i / g);
            for (Time i = 0; i < k; ++i)
                releases.release({start + 2 * k, start + tau + 2 * i + 1}, k + (i / g + 1) % n);
        }
        releases.finish();
    };
    return {tau, Wide{k} * (options.g + 2 * k), k, moves};
}

// With k = n g. A crowd opens k machines. Just before they expire, a second renews them and opens k more, while the
// first crowd's offline machines are still paid for. A third, a moment later, renews those too and opens n more. A last
// one renews the first k again. So the algorithm pays 3k + 2k + n, and the offline schedule 2k + 2n.
Script short_crowds(const ConstructionOptions& options) {
    constexpr Time tau = 6;
    const auto moves = [n = options.n, g = Time{options.g}](Arena& arena) {
        const Time k = n * g;
        // Offline, machines 0 to k-1 are rented at time 0, the next k at 2, then n at 4 and n at 7.
        ScheduledReleases releases(arena);
        Time filler = 0;
        const auto fill = [&](Time now, Time count) {
            // From time 2 on, each of the second k offline machines holds one job that is kept.
            for (; count > 0; --count, ++filler) {
                const Time place = now == 7 ? filler + k * g : filler;
                releases.release({now, now + 1}, place < k * g ? place / g : k + (place - k * g) / (g - 1));
            }
        };
        fill(0, k * g);
        filler = 0;
        for (Time machine = 0; machine < k; ++machine) {
            releases.release({2, tau + 2}, k + machine);
            fill(2, g - 1);
        }
        fill(2, k * g);
        filler = 0;
        fill(4, k * (g - 1));
        for (Time machine = 0; machine < k; ++machine) {
            releases.release({4, tau + 3}, 2 * k + machine / g);
            fill(4, g - 1);
        }
        fill(4, k);
        filler = 0;
        for (Time machine = 0; machine < k; ++machine) {
            releases.release({7, 2 * tau + 1}, 2 * k + n + machine / g);
            fill(7, g - 2);
        }
        releases.finish();
    };
    return {tau, Wide{options.n} * options.g * (6 * Time{options.g} - 1),
            std::int64_t(std::min<Wide>(Wide{options.n} * options.g * 3 / 2, kMaxMagnitude)), moves};
}

Time pinning_tau(const ConstructionOptions& options) {
    constexpr Time tau = 2;
    const Wide n = options.n;
    if (n * tau > kMaxMagnitude || (n + options.g - 1) * options.g > kMaxMagnitude) {
        throw InputError(fmt::format("-n {} would take times or costs beyond 2^60; use a smaller size", options.n));
    }
    return tau;
}

Assignment pinning_schedule(const std::vector<bool>& is_long, int g) {
    Assignment offline;
    int short_jobs = 0;
    for (const bool long_one : is_long) offline.push_back(long_one ? 0 : 1 + short_jobs++ / g);
    return offline;
}

Script pinning(const ConstructionOptions& options) {
    const Time tau = pinning_tau(options);
    const auto moves = [g = options.g, end = options.n * tau](Arena& arena) {
        std::vector<bool> is_long;
        for (int job = 0; job < g * g; ++job) {
            is_long.push_back(job % g == 0);
            arena.release({0, is_long.back() ? end : 1});
        }
        arena.suggest_offline(pinning_schedule(is_long, g));
    };
    return {tau, Wide{options.g} * options.g, options.g / 2, moves};
}

Script survivors(const ConstructionOptions& options, std::uint64_t seed) {
    constexpr Time tau = 10;
    constexpr std::uint64_t kOwnStream = 0x5356;  // the algorithm's coins have the same seed
    if (Wide{options.n} * options.n * tau * options.g > kMaxMagnitude / 2)
        throw InputError("this game would cost more than 2^60; use a smaller -n or -g");
    const auto moves = [n = options.n, g = options.g, seed](Arena& arena) {
        Random random(seed, kOwnStream);
        std::vector<bool> is_long;
        // Each job survives with the chance that makes every set of g equally likely.
        for (std::int64_t left = n * g, wanted = g; left > 0; --left) {
            is_long.push_back(random.below(left) < wanted);
            wanted -= std::int64_t(is_long.back());
            arena.release({0, is_long.back() ? n * n * tau : 1});
        }
        arena.suggest_offline(pinning_schedule(is_long, g));
    };
    return {tau, Wide{options.n} * options.g, options.n / 2, moves};
}

}  // namespace isdcu::scripts
