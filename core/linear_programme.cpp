#include "isdcu/core/linear_programme.hpp"

#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>

namespace isdcu {
namespace {

constexpr int kPivotsAtOneGo = 500;

/// CoinError is no std::exception, and callers must not need Clp's headers to catch it.
template <class Call>
auto call_clp(Call call) {
    try {
        return call();
    } catch (const CoinError& error) {
        throw SolverError("the solver of linear programmes gave up: " + error.message());
    }
}

/// Rows or columns, in the form that Clp takes.
struct SparseLines {
    template <class Line>
    explicit SparseLines(const std::vector<Line>& lines) {
        for (const Line& line : lines) {
            for (const auto [index, coefficient] : line.terms) {
                if (coefficient == 0) continue;
                indices.push_back(int(index));
                coefficients.push_back(coefficient);
            }
            starts.push_back(int(indices.size()));
            lowers.push_back(line.lower);
            uppers.push_back(line.upper);
        }
    }

    /// Scaling takes time at each solve, and gains nothing while every coefficient is 1 or -1.
    void scale_if_needed(ClpSimplex& solver) const {
        constexpr int kAutomatic = 3;
        if (std::ranges::any_of(coefficients, [](double value) { return std::abs(value) != 1; }))
            solver.scaling(kAutomatic);
    }

    std::vector<int> starts{0};
    std::vector<int> indices;
    std::vector<double> coefficients;
    std::vector<double> lowers;
    std::vector<double> uppers;
};

}  // namespace

LinearProgramme::LinearProgramme() : solver_(std::make_unique<ClpSimplex>()) {
    solver_->setLogLevel(0);
    solver_->scaling(0);
    solver_->setPerturbation(50);  // always, as the programmes of scheduling are very degenerate
    solver_->setMaximumIterations(kPivotsAtOneGo);
}

LinearProgramme::LinearProgramme(const LinearProgramme& other)
    : solver_(call_clp([&] { return std::make_unique<ClpSimplex>(*other.solver_); })),
      rows_changed_(other.rows_changed_) {}

LinearProgramme::~LinearProgramme() = default;

void LinearProgramme::add_rows(const std::vector<Row>& rows) {
    if (rows.empty()) return;
    const SparseLines lines(rows);
    lines.scale_if_needed(*solver_);
    call_clp([&] {
        solver_->addRows(int(rows.size()), lines.lowers.data(), lines.uppers.data(), lines.starts.data(),
                         lines.indices.data(), lines.coefficients.data());
    });
    rows_changed_ = solver_->numberColumns() > 0;
}

void LinearProgramme::add_columns(const std::vector<Column>& columns) {
    if (columns.empty()) return;
    const SparseLines lines(columns);
    lines.scale_if_needed(*solver_);
    std::vector<double> costs;
    for (const Column& column : columns) costs.push_back(column.cost);
    call_clp([&] {
        solver_->addColumns(int(columns.size()), lines.lowers.data(), lines.uppers.data(), costs.data(),
                            lines.starts.data(), lines.indices.data(), lines.coefficients.data());
    });
}

void LinearProgramme::remove_rows(const std::vector<std::size_t>& rows) {
    const std::vector<int> indices(rows.begin(), rows.end());
    call_clp([&] { solver_->deleteRows(int(indices.size()), indices.data()); });
}

void LinearProgramme::remove_columns(const std::vector<std::size_t>& columns) {
    const std::vector<int> indices(columns.begin(), columns.end());
    call_clp([&] { solver_->deleteColumns(int(indices.size()), indices.data()); });
}

void LinearProgramme::set_row_lower(std::size_t row, double lower) {
    solver_->setRowLower(int(row), lower);
    rows_changed_ = solver_->numberColumns() > 0;
}

bool LinearProgramme::solve(const std::function<bool()>& stop) {
    do {
        if (stop && stop()) return false;
        call_clp([&] { return rows_changed_ ? solver_->dual() : solver_->primal(); });
    } while (solver_->isIterationLimitReached());
    rows_changed_ = false;
    return solver_->isProvenOptimal();
}

double LinearProgramme::objective() const {
    return solver_->objectiveValue();
}

bool LinearProgramme::pivoted() const {
    return solver_->numberIterations() > 0;
}

std::span<const double> LinearProgramme::values() const {
    return {solver_->primalColumnSolution(), std::size_t(solver_->numberColumns())};
}

std::span<const double> LinearProgramme::reduced_costs() const {
    return {solver_->dualColumnSolution(), std::size_t(solver_->numberColumns())};
}

bool LinearProgramme::column_is_basic(std::size_t column) const {
    return solver_->getColumnStatus(int(column)) == ClpSimplex::basic;
}

std::span<const double> LinearProgramme::row_sums() const {
    return {solver_->primalRowSolution(), std::size_t(solver_->numberRows())};
}

std::span<const double> LinearProgramme::prices() const {
    return {solver_->dualRowSolution(), std::size_t(solver_->numberRows())};
}

bool LinearProgramme::row_is_basic(std::size_t row) const {
    return solver_->getRowStatus(int(row)) == ClpSimplex::basic;
}

}  // namespace isdcu
