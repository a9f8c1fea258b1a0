// One machine's load of one resource in each maximal clique of jobs, and what an overload there weighs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace isdcu::offline {

/// The cliques [first, end).
struct Cliques {
    int first = 0;
    int end = 0;
};

class LoadProfile {
public:
    LoadProfile(int g, int first) : g_(g), first_(first) {}

    [[nodiscard]] Cliques range() const { return {first_, first_ + int(cells_.size())}; }
    /// Ascending.
    [[nodiscard]] const std::vector<int>& overloads() const { return overloads_; }

    /// To a range that contains the present one.
    void widen(Cliques cliques) {
        cells_.insert(cells_.begin(), std::size_t(first_ - cliques.first), {-g_, 1});
        cells_.resize(std::size_t(cliques.end - cliques.first), {-g_, 1});
        first_ = cliques.first;
    }

    void add(Cliques cliques, int size) {
        const auto first = std::ranges::lower_bound(overloads_, cliques.first);
        const auto kept =
            overloads_.erase(first, std::lower_bound(first, overloads_.end(), cliques.end)) - overloads_.begin();
        const auto appended = std::ssize(overloads_);
        for (int clique = cliques.first; clique < cliques.end; ++clique) {
            cell(clique).excess += size;
            if (cell(clique).excess > 0) overloads_.push_back(clique);
        }
        std::rotate(overloads_.begin() + kept, overloads_.begin() + appended, overloads_.end());
    }

    void raise_weight(int clique) { ++cell(clique).weight; }

    /// The weighted overload that goes with this much load.
    [[nodiscard]] std::int64_t relief(Cliques cliques, int size) const {
        std::int64_t total = 0;
        for (auto at = std::ranges::lower_bound(overloads_, cliques.first); at != overloads_.end() && *at < cliques.end;
             ++at) {
            const Cell here = cells_[std::size_t(*at - first_)];
            total += here.weight * std::min<std::int64_t>(here.excess, size);
        }
        return total;
    }

    /// `total` plus the weighted overload that comes with this much load. It may stop counting above `enough`.
    [[nodiscard]] std::int64_t burden(Cliques cliques, int size, std::int64_t total, std::int64_t enough) const {
        for (int clique = cliques.first; clique < cliques.end && total <= enough; ++clique) {
            const Cell here = cells_[std::size_t(clique - first_)];
            total += here.weight * std::clamp<std::int64_t>(std::int64_t{here.excess} + size, 0, size);
        }
        return total;
    }

private:
    struct Cell {
        /// The load less g.
        int excess;
        int weight;
    };

    Cell& cell(int clique) { return cells_[std::size_t(clique - first_)]; }

    int g_;
    int first_;
    std::vector<Cell> cells_;
    std::vector<int> overloads_;
};

}  // namespace isdcu::offline
