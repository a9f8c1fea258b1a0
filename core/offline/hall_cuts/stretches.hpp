// Cuts an instance in two, so that the two optima sum to no more than its own.
//
// The first stretch has the jobs cut off at some time T, and the second has what is left of them from T + tau. In any
// schedule, the units that begin before T serve the first stretch. They are over before T + tau, so the other units
// serve the second. A careless T would lose up to a unit for each open machine. This picks one at which the migration
// bound loses least, which is usually nothing.
#pragma once

#include <array>
#include <optional>

#include "isdcu/core/model.hpp"

namespace isdcu::offline {

/// Nothing unless both have jobs, and clearly fewer than the instance.
std::optional<std::array<Instance, 2>> split_into_stretches(const Instance& instance);

}  // namespace isdcu::offline
