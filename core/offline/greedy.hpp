#pragma once

#include "isdcu/core/model.hpp"

namespace isdcu::offline {

/// A first schedule, in O(n log n): the available machine that fits a job most tightly, else the one paid longest.
Assignment greedy_schedule(const Instance& instance);

}  // namespace isdcu::offline
