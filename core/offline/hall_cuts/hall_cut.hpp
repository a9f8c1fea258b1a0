// Take some jobs that all run at one instant. Each lies inside the rental that runs it, and a rental holds at most g of
// them. So at least ceil(total size / g) rentals each contain one of these jobs whole: Hall's condition for a matching.
// With all the jobs of an instant, this implies the migration bound. With only the long ones, it shows that long jobs
// keep machines open which the migration bound would empty.
#pragma once

#include <vector>

#include "isdcu/core/offline/window_share.hpp"

namespace isdcu::offline {

struct HallCut {
    /// Those of the jobs that contain no other. Both their arrivals and their departures ascend.
    std::vector<Job> staircase;
    int rentals = 0;

    /// Whether the window contains one of the jobs.
    [[nodiscard]] bool counts(Job window) const {
        if (window.arrival > staircase.back().arrival) return false;
        auto step = staircase.begin();
        while (step->arrival < window.arrival) ++step;
        return step->departure <= window.departure;
    }
};

}  // namespace isdcu::offline
