// Estimates the mean of an algorithm that tosses coins.
#pragma once

#include "isdcu/adversary/games/budget.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

inline constexpr std::int64_t kEstimatePlays = 1000;
inline constexpr std::int64_t kEnoughEstimatePlays = 30;
inline constexpr std::int64_t kFewestEstimatePlays = 8;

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

/// Its seeds come from `seed`, and are none of those that a search uses. When the deadline has passed, or the strategy
/// is slow and the instance large, it makes do with kEnoughEstimatePlays, and at the cutoff with fewer. It gives
/// nothing with fewer than kFewestEstimatePlays. It leaves the strategy with `seed`.
std::optional<Estimate> estimate_ratio(const Instance& instance, Setting setting, Cost offline, Strategy& strategy,
                                       std::uint64_t seed, const Budget& budget, std::int64_t plays = kEstimatePlays);

}  // namespace isdcu
