// The best randomised algorithm for the instances of a tree, and the best weights for them, as one linear programme.
//
// A variable is the chance that the algorithm has a certain fleet at a node and makes a certain placement. What flows
// into a fleet flows out of it, a further variable for each node is the mean cost so far, and at each leaf that is at
// most r times the optimum. The least r is the value of the game, and the prices of the leaves' rows are the weights.
//
// Few placements are ever of use. So the programme starts with one for each fleet that it reaches, and gains those of
// the best response to its weights until that response does no better than r.
#pragma once

#include <unordered_map>

#include "isdcu/adversary/mixtures/view_tree.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/linear_programme.hpp"

namespace isdcu::mixtures {

/// Leaves may be added to the tree between solutions. Once one is removed, the tree needs a new programme.
class SequenceForm {
public:
    explicit SequenceForm(ViewTree& tree);

    /// Gives the value, and sets the weights and the chances in the tree. The weighted optimum is then 1. Nothing if
    /// time ran out, or if the solver failed.
    std::optional<double> solve(const Deadline& deadline);

private:
    struct Entry {
        std::size_t cost_row = 0;
        std::size_t cost_column = 0;
        /// By fleet, and by placement.
        std::unordered_map<std::uint32_t, std::size_t> rows;
        std::unordered_map<std::uint32_t, std::size_t> columns;
    };

    std::size_t new_row(double lower, double upper);
    std::size_t new_column(double cost = 0);
    void add_term(std::size_t row, std::size_t column, double coefficient);
    void enter_new_nodes(ViewNode& node);
    std::size_t row_of(ViewNode& node, std::uint32_t fleet);
    void allow(ViewNode& node, std::uint32_t fleet, std::uint32_t placement);
    void lead_into(ViewNode& child, std::uint32_t fleet_after, std::size_t column);
    void allow_best_response(ViewNode& node, std::uint32_t fleet);
    void read_chances();

    ViewTree& tree_;
    LinearProgramme programme_;
    std::unordered_map<ViewNode*, Entry> entries_;
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<LinearProgramme::Row> new_rows_;
    std::vector<LinearProgramme::Column> new_columns_;
};

}  // namespace isdcu::mixtures
