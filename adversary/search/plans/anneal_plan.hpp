#pragma once

#include "isdcu/adversary/search/annealing/annealer.hpp"
#include "isdcu/adversary/search/plans/plan.hpp"

namespace isdcu::search {

/// One run that changes a plan. It starts from this one, or from the best of some random ones if that has no steps. A
/// plan that lacks the period asked for is given one. The score is not valid if the effort ran out before a start was
/// found. `offline_units` is the most that a plan may rent, in each period, and 0 lets it grow. Without a limit, a run
/// creeps toward an easy ratio by sheer size, and never looks for a better pattern.
Annealed<Plan> anneal_plan(const Plan& plan, bool periodic, Cost offline_units, const Space& space, OnlineRun& online,
                           Random& random);

}  // namespace isdcu::search
