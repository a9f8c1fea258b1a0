// The worst game that the constructions give within a search's limits. No search reports less.
#pragma once

#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

struct Floor {
    /// It has no jobs if no construction fits.
    Witness witness;
    /// For a search for cycles, the limit. For a strategy that tosses coins, a rough mean.
    Ratio ratio = 0;
    std::string construction = {};
    /// Such as " with n=31".
    std::string details = {};
};

/// Against a slow strategy, no construction is made to open more than `machines` at once, or to have more
/// than twenty times as many jobs. Only an interruption stops
/// it early. Throws Foul if the strategy misbehaves.
Floor floor_of(const SearchGoal& goal, Strategy& strategy, bool tosses_coins, std::int64_t machines,
               const Deadline& deadline);

}  // namespace isdcu
