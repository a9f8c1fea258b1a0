// The lower bound from Hall cuts, in exact integers.
//
// Give each cut a price of 0 or more, and let a window collect the prices of the cuts that count it. The rentals of any
// schedule meet every cut, so together they collect at least the sum of price times rentals asked. If no window
// collects more than r for each of its units, the schedule has at least that sum over r units. This holds for any
// prices. The floating-point solver only suggests them, so none of its errors can make the bound wrong.
#pragma once

#include <span>

#include "isdcu/core/offline/hall_cuts/hall_cut.hpp"

namespace isdcu::offline {

struct WindowAppraisal {
    Cost bound = 0;
    /// Some of those that collect more than they cost, always with the best.
    std::vector<Job> profitable;
};

/// There is a price for each cut, in units.
WindowAppraisal appraise_windows(const std::vector<HallCut>& cuts, std::span<const double> prices, Time tau);

}  // namespace isdcu::offline
