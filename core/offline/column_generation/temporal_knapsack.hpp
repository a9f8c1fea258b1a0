// The most valuable set of jobs with sizes that one machine can run. That is NP-hard, so this is a Russian doll search
// (Verfaillie, Lemaitre and Schiex, 1996): it solves ever longer suffixes of the jobs, each bounding the next.
#pragma once

#include "isdcu/core/offline/column_generation/interval_selection.hpp"

namespace isdcu::offline {

class TemporalKnapsack {
public:
    using Item = IntervalSelector::Item;

    struct Result {
        std::int64_t found = 0;
        /// No set is worth more. It is above `found` only if the search was cut short.
        std::int64_t bound = 0;
        std::int64_t nodes = 0;
    };

    /// The items are in release order, with positive values.
    Result select(const std::vector<Item>& items, Size capacity);

    [[nodiscard]] bool taken(std::size_t item) const { return best_taken_[item] != 0; }

private:
    /// Decides the items from `next` on. `running_` from `first_running` holds those taken that may still run.
    void extend(std::size_t next, std::size_t first_running, std::int64_t value);

    std::vector<Item> items_;
    Size capacity_;
    std::vector<std::int64_t> suffix_bound_;
    std::vector<Item> running_;
    std::vector<char> taken_;
    std::vector<char> best_taken_;
    std::int64_t best_ = 0;
    int nodes_left_ = 0;
};

}  // namespace isdcu::offline
