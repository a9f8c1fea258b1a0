#include "isdcu/adversary/mixtures/view_tree.hpp"

#include <algorithm>
#include <bit>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::mixtures {
namespace {

constexpr std::size_t kMostFleets = 20'000;

/// Numbers the fleets in the order in which they are first seen.
class FleetNumbers {
public:
    FleetNumbers(std::vector<Rentals>& fleets, std::size_t most)
        : fleets_(fleets), slots_(std::bit_ceil(2 * most + 1)) {}

    std::uint32_t of(Rentals fleet) {
        std::uint64_t hash = 0;
        const auto end = std::ranges::find(fleet, Rental{});
        std::sort(fleet.begin(), end, std::greater());
        for (auto rental = fleet.begin(); rental != end; ++rental)
            hash = mix_bits(hash + std::bit_cast<std::uint32_t>(*rental));
        for (;; ++hash) {
            std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
            if (slot == 0) {
                fleets_.push_back(fleet);
                slot = std::uint32_t(fleets_.size());
            }
            if (fleets_[slot - 1] == fleet) return slot - 1;
        }
    }

private:
    std::vector<Rentals>& fleets_;
    std::vector<std::uint32_t> slots_;
};

/// Returns the units that are begun until `to`. A machine that has just opened has yet to pay for its first.
Cost advance_fleet(Rentals& fleet, const Jobs& jobs, Time from, Time to, Time tau) {
    Cost units = 0;
    std::size_t kept = 0;
    for (const Rental rental : Rentals(fleet)) {
        if (rental == Rental{}) break;
        Time paid_until = from + rental.ticks_left;
        unsigned running = 0;
        for (unsigned rest = rental.running; rest != 0; rest &= rest - 1) {
            const Time departure = jobs[std::size_t(std::countr_zero(rest))].departure;
            units += extend_rental(paid_until, std::min(departure, to + 1), tau);
            if (departure > to) running |= rest & ~(rest - 1);
        }
        if (paid_until > to) fleet[kept++] = {std::uint16_t(paid_until - to), std::uint16_t(running)};
    }
    std::fill(fleet.begin() + std::ptrdiff_t(kept), fleet.end(), Rental{});
    return units;
}

std::size_t bytes_of(const ViewNode& node) {
    return sizeof node + 12 * node.units.size() + 24 * node.fleets() + 12 * node.placements.size() +
           sizeof(Rentals) * node.fleets_after.capacity();
}

void respond(ViewNode& node, double extra, std::vector<double>& cost_after, double& weight_above) {
    double weight = node.is_leaf ? node.weight + extra : 0;
    if (!node.is_leaf) {
        std::vector<double> own(node.fleets_after.size());
        for (const auto& child : node.children) respond(*child, extra, own, weight);
        node.weight = weight;
        for (std::size_t fleet = 0; fleet < node.fleets(); ++fleet) {
            std::uint32_t best = node.first_placement[fleet];
            for (std::uint32_t other = best + 1; other < node.first_placement[fleet + 1]; ++other) {
                if (own[node.placements[other]] < own[node.placements[best]]) best = other;
            }
            node.best_placement[fleet] = best;
            node.least_cost[fleet] = own[node.placements[best]];
        }
    }
    for (std::size_t fleet = 0; fleet < cost_after.size(); ++fleet)
        cost_after[fleet] +=
            weight * double(node.units[fleet]) + (node.is_leaf ? 0 : node.least_cost[node.arrives_as[fleet]]);
    weight_above += weight;
}

}  // namespace

ViewTree::ViewTree(const Rules& rules) : rules_(rules) {
    root_.first_placement.push_back(1);
    root_.placements = root_.best_placement = {0};
    root_.least_cost = {0};
    root_.fleets_after.emplace_back();
}

ViewNode* ViewTree::child_for(const ViewNode& node, const Jobs& jobs) const {
    const std::size_t next = node.jobs.size();
    for (const auto& child : node.children) {
        if (child->is_leaf != (next == jobs.size())) continue;
        if (!child->is_leaf && child->jobs[next].arrival != jobs[next].arrival) continue;
        const Time seen = child->is_leaf || rules_.setting == Setting::Clairvoyant ? kMaxMagnitude : jobs[next].arrival;
        const auto looks_alike = [seen](Job one, Job other) {
            return std::min(one.departure, seen + 1) == std::min(other.departure, seen + 1);
        };
        if (std::equal(child->jobs.begin(), child->jobs.end(), jobs.begin(), looks_alike)) return child.get();
    }
    return nullptr;
}

const ViewNode& ViewTree::follow(const Jobs& jobs) const {
    const ViewNode* node = &root_;
    while (const ViewNode* child = child_for(*node, jobs)) node = child;
    return *node;
}

ViewNode& ViewTree::grow(ViewNode& parent, const Jobs& jobs) {
    ViewNode& node = *parent.children.emplace_back(std::make_unique<ViewNode>());
    const std::size_t next = parent.jobs.size();
    node.parent = &parent;
    node.is_leaf = next == jobs.size();
    node.jobs.assign(jobs.begin(), jobs.begin() + std::ptrdiff_t(std::min(next + 1, jobs.size())));
    const Time then = next == 0 ? 0 : jobs[next - 1].arrival;
    const Time now = node.is_leaf ? kMaxMagnitude : jobs[next].arrival;

    std::vector<Rentals> fleets;
    FleetNumbers before(fleets, parent.fleets_after.size());
    std::size_t choices = 0;
    for (Rentals fleet : parent.fleets_after) {
        node.units.push_back(advance_fleet(fleet, jobs, then, now, rules_.tau));
        if (!node.is_leaf) node.arrives_as.push_back(before.of(fleet));
    }
    for (const Rentals& fleet : fleets) choices += std::size_t(std::ranges::find(fleet, Rental{}) - fleet.begin()) + 1;
    FleetNumbers after(node.fleets_after, choices);
    for (const Rentals& fleet : fleets) {
        for (std::size_t machine = 0; machine == 0 || fleet[machine - 1] != Rental{}; ++machine) {
            if (std::popcount(fleet[machine].running) >= rules_.g ||
                (machine > 0 && fleet[machine] == fleet[machine - 1]))
                continue;
            Rentals placed = fleet;
            placed[machine].running |= std::uint16_t(1U << next);
            node.placements.push_back(after.of(placed));
        }
        node.first_placement.push_back(std::uint32_t(node.placements.size()));
    }
    node.least_cost.resize(fleets.size());
    node.best_placement.resize(fleets.size());
    bytes_ += bytes_of(node);
    return node;
}

ViewNode* ViewTree::add(const Jobs& jobs, Cost optimum) {
    ViewNode* node = &root_;
    while (ViewNode* child = child_for(*node, jobs)) node = child;
    if (node->is_leaf) return nullptr;
    while (!node->is_leaf) {
        node = &grow(*node, jobs);
        if (node->fleets_after.size() <= kMostFleets) continue;
        remove(*node);
        return nullptr;
    }
    node->optimum = optimum;
    return leaves_.emplace_back(node);
}

void ViewTree::remove(const ViewNode& leaf) {
    std::erase(leaves_, &leaf);
    for (const ViewNode* node = &leaf; node != &root_ && node->children.empty();) {
        ViewNode* const parent = node->parent;
        bytes_ -= bytes_of(*node);
        std::erase_if(parent->children, [node](const auto& child) { return child.get() == node; });
        node = parent;
    }
}

double ViewTree::best_response(double extra) {
    std::vector<double> none;
    double weight = 0;
    respond(root_, extra, none, weight);
    return root_.least_cost.front();
}

}  // namespace isdcu::mixtures
