#pragma once

#include <ClpSimplex.hpp>
#include <vector>

namespace isdcu::offline {

/// Rows or columns of a linear programme, gathered in the form that Clp takes.
class SparseLines {
public:
    void add(int index, int value) {
        if (value == 0) return;
        indices_.push_back(index);
        values_.push_back(value);
    }

    [[nodiscard]] bool line_is_empty() const { return std::ssize(indices_) == starts_.back(); }

    /// With a column's cost, or the least that a row must reach.
    void end_line(double number) {
        starts_.push_back(int(indices_.size()));
        numbers_.push_back(number);
    }

    void add_as_columns(ClpSimplex& solver) const {
        if (!numbers_.empty())
            solver.addColumns(int(numbers_.size()), nullptr, nullptr, numbers_.data(), starts_.data(), indices_.data(),
                              values_.data());
    }
    void add_as_rows(ClpSimplex& solver) const {
        if (!numbers_.empty())
            solver.addRows(int(numbers_.size()), numbers_.data(), nullptr, starts_.data(), indices_.data(),
                           values_.data());
    }

private:
    std::vector<int> starts_{0};
    std::vector<int> indices_;
    std::vector<double> values_;
    std::vector<double> numbers_;
};

}  // namespace isdcu::offline
