#pragma once

#include "isdcu/core/model.hpp"

namespace isdcu::offline {

/// A first schedule, in O(n log n): the available machine that fits a job most tightly, else the one paid longest.
Assignment greedy_schedule(const Instance& instance);

/// An instance with time running backwards, on which every schedule costs the same.
struct Mirror {
    explicit Mirror(const Instance& original);

    /// The schedule for the original that places each job as `mirrored` does.
    [[nodiscard]] Assignment back(const Assignment& mirrored) const;

    Instance instance;
    /// For each job of the mirror, its number in the original.
    std::vector<int> originals;
};

}  // namespace isdcu::offline
