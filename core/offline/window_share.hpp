// What both linear programmes solve for.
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

/// The machines rented for the windows that a quota or a cut counts.
template <class Row>
double rented_for(const Row& row, const std::vector<WindowShare>& shares) {
    double rented = 0;
    for (const auto& [window, amount] : shares) rented += row.counts(window) ? amount : 0;
    return rented;
}

}  // namespace isdcu::offline
