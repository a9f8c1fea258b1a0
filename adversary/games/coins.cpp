#include "isdcu/adversary/games/coins.hpp"

#include <cmath>

#include "isdcu/core/random.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

constexpr std::uint64_t kEstimateStream = std::uint64_t{1} << 63U;
constexpr std::int64_t kMostSlowPlacements = 50'000;

/// The 99.5% point of Student's t, by its Cornish-Fisher expansion: within 0.0001 from 29 degrees of freedom on.
double t_quantile(double freedom) {
    return 2.5758293 + (4.9165 + (8.8348 + 12.144 / freedom) / freedom) / freedom;
}

std::vector<Instance> probe_games(int g) {
    constexpr Time tau = 60;
    Random random(1);
    std::vector<Instance> games;
    for (const Time longest : {tau / 3, tau, 3 * tau}) {
        Instance& game = games.emplace_back(Instance{tau, g, {}});
        for (Time now = 0; now < 4 * tau; now += random.between(1, tau / 2)) {
            for (auto crowd = random.between(1, 4 * Time{std::min(g, 8)}); crowd > 0; --crowd)
                game.jobs.push_back(
                    {now, now + (random.one_in(3) ? random.between(1, longest) : random.between(1, 3))});
        }
    }
    return games;
}

}  // namespace

std::string estimate_decimal(std::int64_t figure) {
    return to_decimal({figure, Estimate::kOne});
}

bool seems_to_toss_coins(Strategy& strategy, int g, Setting setting) {
    if (strategy.tosses_coins()) return true;
    if (strategy.glance({1, g, setting}).obstacle.empty()) return false;
    return std::ranges::any_of(probe_games(g), [&](const Instance& game) {
        const Assignment first = play(game, setting, strategy).placements;
        return strategy.tosses_coins() || play(game, setting, strategy).placements != first;
    });
}

Estimate estimate_ratio(const Instance& instance, Setting setting, Cost offline, Strategy& strategy, std::uint64_t seed,
                        const Deadline& deadline, std::int64_t plays) {
    Random seeds(seed, kEstimateStream);
    if (strategy.traits().slow)
        plays = std::min(plays, std::max(kFewestEstimatePlays, kMostSlowPlacements / (std::ssize(instance.jobs) + 1)));
    std::int64_t count = 0;
    double mean = 0;
    double squares = 0;  // of the deviations, by Welford's method
    while (count < plays && (count < kFewestEstimatePlays || !deadline.expired())) {
        strategy.seed_coins(seeds.next());
        const auto cost = double(play(instance, setting, strategy).cost);
        const double step = cost - mean;
        mean += step / double(++count);
        squares += step * (cost - mean);
    }
    strategy.seed_coins(seed);
    if (offline == 0) return {count, Estimate::kOne, Estimate::kOne, Estimate::kOne};
    const auto freedom = double(count - 1);
    const double margin = t_quantile(freedom) * std::sqrt(squares / freedom / double(count));
    const auto scaled = [offline](double cost) { return cost * Estimate::kOne / double(offline); };
    return {count, std::llround(scaled(mean)), std::llround(std::floor(scaled(std::max(0.0, mean - margin)))),
            std::llround(std::ceil(scaled(mean + margin)))};
}

}  // namespace isdcu
