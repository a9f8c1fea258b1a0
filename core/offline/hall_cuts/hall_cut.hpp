// Take some jobs that all run at one instant. Each lies inside the rental that runs it, and a rental holds at most g of
// them. So at least ceil(total size / g) rentals each contain one of these jobs whole: Hall's condition for a matching.
// With all the jobs of an instant, this implies the migration bound. With only the long ones, it shows that long jobs
// keep machines open which the migration bound would empty.
#pragma once

#include <map>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu::offline {

/// The time from a rental's opening to its closing, and how much of a machine a fractional schedule rents for it.
struct WindowShare {
    Job window;
    double amount = 0;
};

/// A fraction of a machine or of a unit that is taken for rounding noise.
inline constexpr double kNegligible = 1e-4;

/// Each window once, in order of opening.
inline std::vector<WindowShare> merged(const std::vector<WindowShare>& shares) {
    std::map<std::pair<Time, Time>, double> amounts;
    for (const auto& [window, amount] : shares) amounts[{window.arrival, window.departure}] += amount;
    std::vector<WindowShare> result;
    result.reserve(amounts.size());
    for (const auto& [window, amount] : amounts) result.push_back({{window.first, window.second}, amount});
    return result;
}

struct HallCut {
    /// Those of the jobs that contain no other. Both their arrivals and their departures ascend.
    std::vector<Job> staircase;
    int rentals = 0;

    /// How long a window that opens at `start` must last to contain one of the jobs, or kNever if it opens too late.
    [[nodiscard]] Time end_needed_from(Time start) const {
        if (start > staircase.back().arrival) return kNever;
        auto step = staircase.begin();
        while (step->arrival < start) ++step;
        return step->departure;
    }

    /// Whether the window contains one of the jobs.
    [[nodiscard]] bool counts(Job window) const { return end_needed_from(window.arrival) <= window.departure; }

    /// The machines rented for the windows that count.
    [[nodiscard]] double rented(const std::vector<WindowShare>& shares) const {
        double total = 0;
        for (const auto& [window, amount] : shares) total += counts(window) ? amount : 0;
        return total;
    }
};

}  // namespace isdcu::offline
