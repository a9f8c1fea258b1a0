// The most valuable set of jobs that one machine can run: a minimum-cost flow of g units along the time line (Arkin
// and Silverberg, 1987). The graph is a path with shortcuts, so a few sweeps find each augmenting path. Building a
// general graph for each of the millions of calls would cost more than solving it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "isdcu/core/load.hpp"

namespace isdcu::offline {

class IntervalSelector {
public:
    struct Item {
        int job = 0;
        /// The first job that does not overlap it.
        int successor = 0;
        std::int64_t value = 0;
        /// This class takes it for 1.
        Size size = {};
    };

    /// The best total, if that is above `to_beat`. The items are in release order, with positive values.
    std::optional<std::int64_t> select(const std::vector<Item>& items, int g, std::int64_t to_beat);

    /// After a `select` that gave a total.
    [[nodiscard]] bool taken(std::size_t item) const { return taken_[item] != 0; }

private:
    enum class Arc : std::uint8_t { Wait, Take, UndoWait, UndoTake };
    struct PathEnd {
        std::int64_t value = 0;
        std::size_t from = 0;
        Arc arc = Arc::Wait;
    };

    void find_path(const std::vector<Item>& items, bool first);
    void augment();

    // Node i is the arrival of item i, and the last node is the end of time.
    std::vector<std::size_t> lands_at_;
    std::vector<char> taken_;
    std::vector<int> waiting_;
    std::vector<PathEnd> path_ends_;
};

}  // namespace isdcu::offline
