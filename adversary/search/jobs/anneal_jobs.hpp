#pragma once

#include "isdcu/adversary/search/annealing/annealer.hpp"

namespace isdcu::search {

/// One run that changes single jobs. It starts from these, or from one job if they are outside the space.
Annealed<ScheduledJobs> anneal_jobs(ScheduledJobs entries, const Space& space, OnlineRun& online, Random& random);

}  // namespace isdcu::search
