// The offline optimum: a schedule, and a proof that it is optimal or a bracket around the optimum.
// docs/optimum.md explains the methods.
#pragma once

#include <limits>

#include "isdcu/core/deadline.hpp"
#include "isdcu/core/record.hpp"

namespace isdcu {

struct OptimumOptions {
    Deadline deadline = {};
    int threads = 1;
    std::size_t memory_bytes = std::size_t{2} << 30U;
    /// Each round does about twice the work of the one before. With one thread, and the deadline not reached, a limit
    /// on rounds gives the same answer on every run.
    int max_rounds = std::numeric_limits<int>::max();
    /// Stops once the lower bound has reached this.
    Cost enough_lower = std::numeric_limits<Cost>::max();
    /// Schedules to start from. An illegal one is a CheckFailure.
    std::vector<Assignment> hints = {};
};

struct Optimum {
    Bracket bracket;
    /// Costs bracket.upper. Each machine is one rental, numbered in order of opening.
    Assignment schedule;
};

Optimum find_optimum(const Instance& instance, const OptimumOptions& options = {});

}  // namespace isdcu
