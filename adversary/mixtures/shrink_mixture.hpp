// From the weights of a linear programme to a small mixture with whole weights.
#pragma once

#include "isdcu/adversary/mixtures/mixture.hpp"
#include "isdcu/adversary/mixtures/pool.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::mixtures {

/// The smallest whole weights that it finds to reach the goal, or else the best of those tried. The ratio is exact.
Mixture with_whole_weights(const Support& support, Rules rules, std::optional<Ratio> goal, const Deadline& deadline);

Support support_of(const Mixture& mixture);

/// Drops instances, jobs and ticks of the unit, for as long as the ratio stays at the goal or above.
Mixture shrunk(Mixture mixture, Rules rules, PoolLimits limits, Ratio goal, const Deadline& deadline);

/// Every unit gets one more tick, or one less, just before this one. One more keeps the order of all events and
/// expiries.
void change_ticks(Support& support, Time tick, Time change);

}  // namespace isdcu::mixtures
