// A linear programme that is minimised, changed a little and minimised again, each time from the last basis. Clp solves
// it, and no other file includes Clp. The answers are in floating point, so a caller that claims a bound must take them
// as suggestions and check them in integers.
#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

class ClpSimplex;

namespace isdcu {

/// Clp gave up with an error. The programme is of no further use.
class SolverError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class LinearProgramme {
public:
    static constexpr double kNoBound = std::numeric_limits<double>::max();

    /// A coefficient in a row or a column. `index` is that of the column or the row that it crosses there.
    struct Term {
        std::size_t index = 0;
        double coefficient = 1;
    };
    /// The constraint lower <= sum of the terms <= upper.
    struct Row {
        double lower = -kNoBound;
        double upper = kNoBound;
        std::vector<Term> terms = {};
    };
    /// A variable.
    struct Column {
        double cost = 0;
        std::vector<Term> terms = {};
        double lower = 0;
        double upper = kNoBound;
    };

    LinearProgramme();
    /// The copy goes on from the same basis.
    LinearProgramme(const LinearProgramme& other);
    LinearProgramme& operator=(const LinearProgramme&) = delete;
    ~LinearProgramme();

    /// Rows and columns are numbered from 0 in the order of adding, and later ones move down when one is removed.
    void add_rows(const std::vector<Row>& rows);
    void add_columns(const std::vector<Column>& columns);
    void remove_rows(const std::vector<std::size_t>& rows);
    void remove_columns(const std::vector<std::size_t>& columns);
    void set_row_lower(std::size_t row, double lower);

    /// False if there is no optimum, or if `stop`, which is asked every few hundred pivots, said so first.
    bool solve(const std::function<bool()>& stop = {});

    /// All these are of the last solution. The spans last until the programme is changed.
    [[nodiscard]] double objective() const;
    [[nodiscard]] bool pivoted() const;
    [[nodiscard]] std::span<const double> values() const;
    [[nodiscard]] std::span<const double> reduced_costs() const;
    [[nodiscard]] bool column_is_basic(std::size_t column) const;
    /// For each row, the sum of its terms, and its dual value.
    [[nodiscard]] std::span<const double> row_sums() const;
    [[nodiscard]] std::span<const double> prices() const;
    [[nodiscard]] bool row_is_basic(std::size_t row) const;

private:
    std::unique_ptr<ClpSimplex> solver_;
    /// Since the last solution. Its basis may then be infeasible, and the dual simplex method is the one to mend that.
    bool rows_changed_ = false;
};

}  // namespace isdcu
