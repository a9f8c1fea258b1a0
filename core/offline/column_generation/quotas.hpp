// Cuts that put whole machines back into the relaxation. If k jobs all run through a span, ceil(k/g) rentals must last
// through it. For the shortest spans this is the migration bound; for long ones it sees long jobs pinning machines.
#pragma once

#include "isdcu/core/offline/column_generation/pricing.hpp"
#include "isdcu/core/offline/window_share.hpp"

namespace isdcu::offline {

/// Quotas that every schedule meets and `shares` does not: the worst for each start.
std::vector<Quota> violated_quotas(const Instance& part, const std::vector<WindowShare>& shares);

}  // namespace isdcu::offline
