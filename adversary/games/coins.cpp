#include "isdcu/adversary/games/coins.hpp"

#include <cmath>

#include "isdcu/core/random.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

constexpr std::uint64_t kEstimateStream = std::uint64_t{1} << 63U;
constexpr std::int64_t kMostSlowPlacements = 50'000;

/// The 99.5% point of Student's t, by its Cornish-Fisher expansion: within 0.0001 from 29 degrees of freedom on. Below
/// that, a last term of twice the true one keeps the interval on the wide side.
double t_quantile(double freedom) {
    const double last = freedom < kEnoughEstimatePlays - 1 ? 24 / freedom : 0;
    return 2.5758293 + (4.9165 + (8.8348 + (12.144 + last) / freedom) / freedom) / freedom;
}

}  // namespace

std::string estimate_decimal(std::int64_t figure) {
    return to_decimal({figure, Estimate::kOne});
}

std::optional<Estimate> estimate_ratio(const Instance& instance, Setting setting, Cost offline, Strategy& strategy,
                                       std::uint64_t seed, const Budget& budget, std::int64_t plays) {
    Random seeds(seed, kEstimateStream);
    const bool slow = strategy.traits().slow;
    if (slow)
        plays = std::min(plays, std::max(kEnoughEstimatePlays, kMostSlowPlacements / (std::ssize(instance.jobs) + 1)));
    std::int64_t count = 0;
    double mean = 0;
    double squares = 0;  // of the deviations, by Welford's method
    while (count < plays && (count < kEnoughEstimatePlays || !budget.deadline.expired())) {
        strategy.seed_coins(seeds.next());
        double cost = 0;
        try {
            cost = double(
                play(instance, setting, strategy, slow || count >= kFewestEstimatePlays ? budget.cutoff : Deadline())
                    .cost);
        } catch (const OutOfTime&) {
            break;
        }
        const double step = cost - mean;
        mean += step / double(++count);
        squares += step * (cost - mean);
    }
    strategy.seed_coins(seed);
    if (count < kFewestEstimatePlays) return std::nullopt;
    if (offline == 0) return Estimate{count, Estimate::kOne, Estimate::kOne, Estimate::kOne};
    const auto freedom = double(count - 1);
    const double margin = t_quantile(freedom) * std::sqrt(squares / freedom / double(count));
    const auto scaled = [offline](double cost) { return cost * Estimate::kOne / double(offline); };
    return Estimate{count, std::llround(scaled(mean)), std::llround(std::floor(scaled(std::max(0.0, mean - margin)))),
                    std::llround(std::ceil(scaled(mean + margin)))};
}

}  // namespace isdcu
