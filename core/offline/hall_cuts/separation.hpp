// Finds the Hall cuts that a fractional schedule breaks.
#pragma once

#include "isdcu/core/offline/hall_cuts/hall_cut.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

/// The instance, and with sizes also copies whose sizes are rounded so that what fitted on a machine still does.
/// Every cut of a copy holds for the instance. Cuts read only the first resource, so each other one gets copies too.
std::vector<Instance> with_rounded_sizes(const Instance& instance);

/// For each of `demands`, the worst cut among each few maximal cliques, of which it tries one in `stride`. With a
/// stride of 1, whole machines that break no cut that it finds break none at all. `shares` are in order of opening.
std::vector<HallCut> violated_cuts(const std::vector<Instance>& demands, const std::vector<WindowShare>& shares,
                                   int stride, Random& random);

}  // namespace isdcu::offline
