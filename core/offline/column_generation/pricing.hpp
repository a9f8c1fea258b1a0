// The lower bound of the linear relaxation, in exact integers.
//
// A schedule is a set of rentals that covers each job, and meets each HallCut. Give each job and each cut a price of 0
// or more. A rental's profit is the prices that it collects, less its units. Then
//
//     cost of any schedule >= all prices - sum over jobs of the best profit of a rental that starts with that job,
//
// since no two rentals start with the same job. This holds for any prices. The floating-point solver only suggests
// them, so none of its errors can make the bound wrong.
#pragma once

#include <vector>

#include "isdcu/core/offline/column_generation/interval_selection.hpp"
#include "isdcu/core/offline/column_generation/temporal_knapsack.hpp"
#include "isdcu/core/offline/hall_cuts/hall_cut.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/wide.hpp"

namespace isdcu::offline {

/// The price of one unit.
inline constexpr std::int64_t kUnitPrice = std::int64_t{1} << 24;

/// One machine from its opening to its closing.
struct Rental {
    Job window;
    Cost units = 0;
    std::vector<int> jobs;
};

/// For the jobs, then for the cuts.
using Prices = std::vector<std::int64_t>;

struct Appraisal {
    /// In the unit of prices.
    Wide bound = 0;
    /// The best for each first job, where that makes a profit.
    std::vector<Rental> profitable;
};

class Pricer {
public:
    explicit Pricer(const Problem& problem);

    /// From now on, the knapsack searches may visit this many nodes in all.
    void allow(std::int64_t nodes) { nodes_left_ = nodes; }
    struct OutOfNodes : std::exception {};

    /// Nothing if the problem was over first. It may throw OutOfNodes.
    std::optional<Appraisal> appraise(const Prices& prices, const std::vector<HallCut>& cuts);

private:
    struct Window {
        Cost units;
        /// What the cuts pay, less the units.
        std::int64_t base_profit;
        /// No choice of jobs takes the profit above this.
        std::int64_t ceiling;
    };

    void list_windows(std::size_t first, const Prices& prices);
    /// Returns a profit that no rental with this first job passes.
    std::int64_t add_best_rental(std::size_t first, const Prices& prices, std::vector<Rental>& rentals);

    const Problem& problem_;
    const std::vector<Job>& jobs_;
    std::vector<int> successors_;
    std::vector<std::size_t> by_departure_;
    /// For the start in hand: a window that lasts until this time collects this price from a cut. Ascending.
    std::vector<std::pair<Time, std::int64_t>> rewards_;
    std::vector<std::int64_t> track_before_;
    std::vector<Window> windows_;
    std::vector<IntervalSelector::Item> items_;
    IntervalSelector selector_;
    TemporalKnapsack knapsack_;
    std::int64_t nodes_left_ = std::numeric_limits<std::int64_t>::max();
    bool sizes_ = has_sizes(problem_.part);
};

}  // namespace isdcu::offline
