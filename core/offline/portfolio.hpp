// Shares the threads among the methods at work on the open parts. The next turn goes to the method that has had the
// least time for its share, on the part where it has had the least. When rounds are limited, it goes by those instead,
// so that the order is repeatable.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/optimum.hpp"

namespace isdcu::offline {

struct MethodShare {
    std::unique_ptr<Method> (*make)(const Problem&);
    /// Of the time, once it has had its first moments. What the quick methods do not settle at once, they seldom do.
    double share;
    /// Of the two, the one that it can give for a long part.
    Wanted gives = Wanted::schedule;
    /// It gains nothing until it has been through a whole part, so it keeps its share for the first few seconds.
    bool gains_late = false;
};

std::span<const MethodShare> all_methods();

/// Returns when every problem is over or out of methods, or when `enough` says so.
void run_methods(std::span<const MethodShare> methods, const std::vector<const Problem*>& problems,
                 const OptimumOptions& options, const std::function<bool()>& enough);

}  // namespace isdcu::offline
