// What the paper proves about an algorithm's competitive ratio.
#pragma once

#include "isdcu/strategies/registry.hpp"

namespace isdcu {

struct PaperBounds {
    /// Over all instances, however long their jobs.
    ProvenRatio lower;
    std::optional<ProvenRatio> upper;
    /// Where the ratio is shown to be unbounded; empty if it is not.
    std::string unbounded_by;
};

/// An algorithm that is not built in gets the bounds that hold for every deterministic one.
PaperBounds paper_bounds(std::string_view algorithm, const Scope& scope);

Scope scope_of(const Instance& instance, Setting setting);

/// 2 at g=1, 5/2 at g=2, then g: the bound of Theorems 8 and 9.
Ratio near_optimal_ratio(int g);

}  // namespace isdcu
