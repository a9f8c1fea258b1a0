// Algorithm 1 of the paper, which may move running jobs. It keeps the jobs packed on the machines that expire last, so
// it buys a unit exactly when the open units cannot hold the load. By Theorem 2 no schedule is cheaper.
#pragma once

#include <span>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu {

/// From `start` until the next step, the running jobs need this many machines.
struct DemandStep {
    Time start = 0;
    int machines = 0;
};

/// As many as the scarcest resource needs. Neighbouring steps differ, and the last one needs no machine.
std::vector<DemandStep> machine_demand(const Instance& instance);

/// The same, with the machines that the sizes need when no job may be split. It too bounds every schedule.
std::vector<DemandStep> packing_demand(const Instance& instance);

/// The units that Algorithm 1 buys to meet `demand`, given machines already paid until `expiries` (ascending).
/// The last step only marks the end. `expiries` is left holding those of the machines that may be open by then.
Cost cover_demand(std::span<const DemandStep> demand, Time tau, std::vector<Time>& expiries);

/// The cost of Algorithm 1: a lower bound on the optimum.
Cost migration_cost(const Instance& instance);

/// The same for `packing_demand`, which with sizes is higher.
Cost packing_bound(const Instance& instance);

}  // namespace isdcu
