// The part of a one-player game that has been explored, and its cycles. Every instance is a cycle through the empty
// position and every cycle can be repeated, so the worst ratio is the greatest ratio of a cycle.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "isdcu/core/ratio.hpp"

namespace isdcu::exact {

using NodeId = std::uint32_t;

struct Edge {
    NodeId from = 0;
    NodeId to = 0;
    std::uint8_t online_units = 0;
    std::uint8_t offline_units = 0;
};

using Path = std::vector<Edge>;

Ratio ratio_along(const Path& path);

/// A cycle among these edges, of which one leads into each node, or nothing. A free loop stands for no edge.
Path find_cycle(std::span<const Edge> edge_into);

/// Howard's policy iteration, from Boost.Graph. It works in floating point, so its answer is only a candidate.
Path best_cycle(std::size_t nodes, std::span<const Edge> edges);

}  // namespace isdcu::exact
