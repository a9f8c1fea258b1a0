// Algorithms that toss coins: noticing one, and estimating its mean.
#pragma once

#include "isdcu/core/deadline.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

inline constexpr std::int64_t kEstimatePlays = 1000;
inline constexpr std::int64_t kFewestEstimatePlays = 30;

/// The mean of cost / offline over fresh plays of one instance, and a 99% confidence interval, all in ten-thousandths.
struct Estimate {
    std::int64_t plays = 0;
    std::int64_t mean = 0;
    std::int64_t low = 0;
    std::int64_t high = 0;

    static constexpr std::int64_t kOne = 10'000;
};

/// One of an estimate's figures as a decimal.
std::string estimate_decimal(std::int64_t figure);

/// Whether it says so, or plays a small game with many choices differently twice.
bool seems_to_toss_coins(Strategy& strategy, int g, Setting setting);

/// Its seeds come from `seed`, and are none of those that a search uses. When time is up, or the strategy is slow and
/// the instance large, it makes do with fewer plays, but at least kFewestEstimatePlays. It leaves the strategy with
/// `seed`.
Estimate estimate_ratio(const Instance& instance, Setting setting, Cost offline, Strategy& strategy, std::uint64_t seed,
                        const Deadline& deadline, std::int64_t plays = kEstimatePlays);

}  // namespace isdcu
