#include "isdcu/adversary/mixtures/sequence_form.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace isdcu::mixtures {
namespace {

constexpr std::size_t kRatioColumn = 0;
/// It makes the best response play well on instances that have no weight yet.
constexpr double kLeastWeight = 1e-11;
constexpr double kNegligible = 1e-7;

}  // namespace

SequenceForm::SequenceForm(ViewTree& tree) : tree_(tree) {
    new_column(1);
    Entry& root = entries_[&tree.root()];
    root.cost_column = new_column();
    root.columns[0] = new_column();
    add_term(root.rows[0] = new_row(1, 1), root.columns[0], 1);
}

std::size_t SequenceForm::new_row(double lower, double upper) {
    new_rows_.push_back({lower, upper});
    return rows_++;
}

std::size_t SequenceForm::new_column(double cost) {
    new_columns_.push_back({cost});
    return columns_++;
}

// One of the two is always new. The rows are handed over first, so a new column may name a new row.
void SequenceForm::add_term(std::size_t row, std::size_t column, double coefficient) {
    if (const std::size_t first = columns_ - new_columns_.size(); column >= first) {
        new_columns_[column - first].terms.push_back({row, coefficient});
    } else {
        new_rows_[row - (rows_ - new_rows_.size())].terms.push_back({column, coefficient});
    }
}

void SequenceForm::enter_new_nodes(ViewNode& node) {
    for (const auto& child : node.children) {
        if (!entries_.contains(child.get())) {
            Entry& entry = entries_[child.get()];
            entry.cost_row = new_row(0, child->is_leaf ? LinearProgramme::kNoBound : 0);
            entry.cost_column = child->is_leaf ? kRatioColumn : new_column();
            add_term(entry.cost_row, entry.cost_column, child->is_leaf ? double(child->optimum) : 1);
            add_term(entry.cost_row, entries_[&node].cost_column, -1);
            for (const auto& [placement, column] : entries_[&node].columns)
                lead_into(*child, node.placements[placement], column);
            // What an earlier programme found useful is likely to be so again.
            for (const std::uint32_t placement : child->placements_in_use) {
                const auto fleet = std::uint32_t(std::ranges::upper_bound(child->first_placement, placement) -
                                                 child->first_placement.begin() - 1);
                if (entry.rows.contains(fleet)) allow(*child, fleet, placement);
            }
        }
        enter_new_nodes(*child);
    }
}

std::size_t SequenceForm::row_of(ViewNode& node, std::uint32_t fleet) {
    const auto [place, is_new] = entries_[&node].rows.try_emplace(fleet);
    if (!is_new) return place->second;
    const std::size_t row = place->second = new_row(0, 0);
    const auto in_use = std::ranges::find_if(node.placements_in_use, [&](std::uint32_t placement) {
        return placement >= node.first_placement[fleet] && placement < node.first_placement[fleet + 1];
    });
    allow(node, fleet, in_use != node.placements_in_use.end() ? *in_use : node.best_placement[fleet]);
    return row;
}

void SequenceForm::allow(ViewNode& node, std::uint32_t fleet, std::uint32_t placement) {
    Entry& entry = entries_[&node];
    if (entry.columns.contains(placement)) return;
    const std::size_t column = entry.columns[placement] = new_column();
    add_term(entry.rows[fleet], column, 1);
    for (const auto& child : node.children) {
        if (entries_.contains(child.get())) lead_into(*child, node.placements[placement], column);
    }
}

void SequenceForm::lead_into(ViewNode& child, std::uint32_t fleet_after, std::size_t column) {
    add_term(entries_[&child].cost_row, column, -double(child.units[fleet_after]));
    if (!child.is_leaf) add_term(row_of(child, child.arrives_as[fleet_after]), column, -1);
}

void SequenceForm::allow_best_response(ViewNode& node, std::uint32_t fleet) {
    const std::uint32_t placement = node.best_placement[fleet];
    if (node.weight < kNegligible) return;
    allow(node, fleet, placement);
    for (const auto& child : node.children) {
        if (!child->is_leaf) allow_best_response(*child, child->arrives_as[node.placements[placement]]);
    }
}

void SequenceForm::read_chances() {
    const std::span<const double> values = programme_.values();
    for (auto& [node, entry] : entries_) {
        node->mean_cost = values[entry.cost_column];
        if (node->is_leaf)
            node->mean_cost = node->mean_cost * double(node->optimum) - programme_.row_sums()[entry.cost_row];
        node->chances.clear();
        node->placements_in_use.clear();
        for (const auto& [placement, column] : entry.columns) {
            if (values[column] < kNegligible) continue;
            node->chances.emplace_back(node->placements[placement], values[column]);
            node->placements_in_use.push_back(placement);
        }
    }
}

std::optional<double> SequenceForm::solve(const Deadline& deadline) try {
    tree_.best_response(kLeastWeight);
    enter_new_nodes(tree_.root());
    while (true) {
        programme_.add_rows(std::exchange(new_rows_, {}));
        programme_.add_columns(std::exchange(new_columns_, {}));
        if (!programme_.solve([&] { return deadline.expired(); })) return std::nullopt;
        double optimum = 0;
        for (ViewNode* leaf : tree_.leaves()) {
            const double price = programme_.prices()[entries_[leaf].cost_row];
            leaf->weight = price > kNegligible ? price : 0;
            optimum += leaf->weight * double(leaf->optimum);
        }
        if (optimum == 0) return std::nullopt;
        const double value = tree_.best_response(kLeastWeight) / optimum;
        if (value < programme_.objective() - kNegligible) allow_best_response(tree_.root(), 0);
        if (!new_columns_.empty()) continue;
        read_chances();
        return std::min(value, programme_.objective());
    }
} catch (const SolverError&) {
    return std::nullopt;
}

}  // namespace isdcu::mixtures
