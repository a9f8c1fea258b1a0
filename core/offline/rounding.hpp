// One step of a dive toward whole machines.
#pragma once

#include <algorithm>
#include <cmath>

#include "isdcu/core/offline/window_share.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

/// Rows that ask for a whole number of machines where there is nearly one, among the windows that open before `until`.
/// A row counts the windows that contain a span, rather than that very window, which leaves them free to grow.
/// Windows that lie a unit apart hardly affect each other, so those that lack at most `leeway` more than the
/// nearest to whole are rounded together.
template <class Row>
std::vector<Row> roundings(const std::vector<WindowShare>& shares, Time until, Time tau, double leeway,
                           Random& random) {
    struct Candidate {
        double lacking;
        Job span;
        Row row;
    };
    std::vector<Candidate> candidates;
    for (const WindowShare& share : shares) {
        if (share.window.arrival >= until) break;
        Row row{{share.window}};
        const double rented = rented_for(row, shares);
        row.rentals = int(std::ceil(rented - kNegligible));
        const double noise = random.below(1000) / 10000.0;
        if (row.rentals - rented > kNegligible) candidates.push_back({row.rentals - rented + noise, share.window, row});
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::lacking);
    std::vector<Row> rows;
    std::vector<Job> taken;
    for (const Candidate& candidate : candidates) {
        const auto is_apart = [&](Job other) {
            return std::max(candidate.span.arrival - other.departure, other.arrival - candidate.span.departure) >= tau;
        };
        if (candidate.lacking > candidates.front().lacking + leeway || !std::ranges::all_of(taken, is_apart)) continue;
        rows.push_back(candidate.row);
        taken.push_back(candidate.span);
    }
    return rows;
}

}  // namespace isdcu::offline
