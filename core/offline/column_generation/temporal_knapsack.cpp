#include "isdcu/core/offline/column_generation/temporal_knapsack.hpp"

#include <algorithm>

namespace isdcu::offline {

TemporalKnapsack::Result TemporalKnapsack::select(const std::vector<Item>& items, Size capacity) {
    constexpr int kNodesForASuffix = 3000;
    items_ = items;
    capacity_ = capacity;
    suffix_bound_.assign(items.size() + 1, 0);
    taken_.assign(items.size(), 0);
    best_taken_ = taken_;
    best_ = 0;
    std::int64_t nodes = 0;
    for (std::size_t first = items.size(); first-- > 0;) {
        // A better set than that of the shorter suffix has this item.
        nodes_left_ = kNodesForASuffix;
        running_.assign(1, items[first]);
        taken_[first] = 1;
        extend(first + 1, 0, items[first].value);
        taken_[first] = 0;
        nodes += kNodesForASuffix - nodes_left_;
        suffix_bound_[first] =
            nodes_left_ < 0 ? suffix_bound_[first + 1] + items[first].value : std::max(best_, suffix_bound_[first + 1]);
    }
    return {best_, suffix_bound_.front(), nodes};
}

void TemporalKnapsack::extend(std::size_t next, std::size_t first_running, std::int64_t value) {
    if (value > best_) {
        best_ = value;
        best_taken_ = taken_;
    }
    const std::size_t end = running_.size();
    for (; next < items_.size() && value + suffix_bound_[next] > best_ && --nodes_left_ >= 0; ++next) {
        const Item item = items_[next];
        // The first resource is summed without a branch, which is much quicker.
        Load load;
        for (std::size_t at = first_running; at < end; ++at)
            load.first += running_[at].successor > item.job ? running_[at].size.first : 0;
        for (std::size_t at = first_running; at < end && !item.size.more.empty(); ++at) {
            if (running_[at].successor > item.job) load += Size{0, running_[at].size.more};
        }
        if (!load.fits(item.size, capacity_)) continue;
        for (std::size_t at = first_running; at < end; ++at) {
            if (const Item other = running_[at]; other.successor > item.job) running_.push_back(other);
        }
        running_.push_back(item);
        taken_[next] = 1;
        extend(next + 1, end, value + item.value);
        taken_[next] = 0;
        running_.resize(end);
    }
}

}  // namespace isdcu::offline
