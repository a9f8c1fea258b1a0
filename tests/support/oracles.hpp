// Answers that share no code with the product: they go tick by tick and try everything, so they suit tiny inputs only.
#pragma once

#include "isdcu/core/model.hpp"

namespace isdcu::test {

/// -1 if a machine is overfull.
Cost cost_by_ticks(const Instance& instance, const Assignment& schedule);

/// Tries every partition of the jobs.
Cost brute_force_optimum(const Instance& instance);

/// Algorithm 1 as the paper words it, with its machines and migrations.
Cost algorithm1_by_ticks(const Instance& instance);

/// Tries every way to start units so that they can hold the load.
Cost fewest_covering_units(const Instance& instance);

/// The start of every unit that a schedule buys, with its machine.
std::vector<std::pair<Time, MachineId>> units_by_ticks(const Instance& instance, const Assignment& schedule);

int load_at(const Instance& instance, Time time, std::size_t resource = 0);

}  // namespace isdcu::test
