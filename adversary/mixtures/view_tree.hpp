// Instances, merged into a tree by what an algorithm has seen of them when each job arrives.
//
// A node lists the fleets that the algorithm may have at that arrival, and for each the fleets that its placements lead
// to. Machines have no names here, so placements that differ only in those lead to one fleet. A fleet holds all that
// the future cost depends on, and the same fleet at the same node costs every instance below the same from there on. So
// an algorithm loses nothing by choosing from the node and the fleet alone.
#pragma once

#include <array>
#include <memory>
#include <span>

#include "isdcu/core/model.hpp"

namespace isdcu::mixtures {

inline constexpr std::size_t kMostJobs = 16;
using Jobs = std::vector<Job>;

/// An open machine: the ticks that it is paid for from now, and a bit for each of its running jobs.
struct Rental {
    std::uint16_t ticks_left = 0;
    std::uint16_t running = 0;

    friend auto operator<=>(const Rental&, const Rental&) = default;
};

/// In falling order, and then empty ones.
using Rentals = std::array<Rental, kMostJobs>;

struct ViewNode {
    ViewNode* parent = nullptr;
    std::vector<std::unique_ptr<ViewNode>> children;
    /// Any instance that passes through, up to the job that arrives here. A leaf has a whole instance, which has ended.
    Jobs jobs;
    bool is_leaf = false;

    /// For each fleet that the parent may leave: which it has become by now, and the units bought on the way.
    std::vector<std::uint32_t> arrives_as;
    std::vector<Cost> units;
    /// The placements from fleet f are those from first_placement[f] on. Each gives one of `fleets_after`.
    std::vector<std::uint32_t> first_placement{0};
    std::vector<std::uint32_t> placements;
    std::vector<Rentals> fleets_after;

    /// Of a leaf. `best_response` sums it for the other nodes.
    double weight = 0;
    Cost optimum = 0;
    std::uint64_t last_used = 0;

    /// From `best_response`: for each fleet, the least weighted cost from here on, and the placement that gives it.
    std::vector<double> least_cost;
    std::vector<std::uint32_t> best_placement;

    /// From the linear programme: the mean cost so far, and the chance of each fleet after the placement.
    double mean_cost = 0;
    std::vector<std::pair<std::uint32_t, double>> chances;
    std::vector<std::uint32_t> placements_in_use;

    [[nodiscard]] std::size_t fleets() const { return first_placement.size() - 1; }
};

class ViewTree {
public:
    explicit ViewTree(const Rules& rules);

    /// The last node of the tree that the instance passes through. That is its leaf if it is in the tree.
    [[nodiscard]] const ViewNode& follow(const Jobs& jobs) const;

    /// Returns its new leaf. Null if it is there already, or if the algorithm would have too many fleets to choose
    /// from.
    ViewNode* add(const Jobs& jobs, Cost optimum);
    void remove(const ViewNode& leaf);

    /// The least weighted cost of any algorithm. Each leaf counts for its weight and `extra`.
    double best_response(double extra = 0);

    [[nodiscard]] const Rules& rules() const { return rules_; }
    [[nodiscard]] ViewNode& root() { return root_; }
    [[nodiscard]] const std::vector<ViewNode*>& leaves() const { return leaves_; }
    [[nodiscard]] std::size_t bytes() const { return bytes_; }

private:
    [[nodiscard]] ViewNode* child_for(const ViewNode& node, const Jobs& jobs) const;
    ViewNode& grow(ViewNode& parent, const Jobs& jobs);

    Rules rules_;
    ViewNode root_;
    std::vector<ViewNode*> leaves_;
    std::size_t bytes_ = 0;
};

}  // namespace isdcu::mixtures
