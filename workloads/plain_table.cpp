// In a table from no known program, a row with a start and an end is a job, unless the table itself shows otherwise.

#include <algorithm>
#include <unordered_set>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/workloads/source.hpp"

namespace isdcu {
namespace {

std::optional<Decimal> amount_in(const std::string& cell, Notation notation) {
    try {
        const std::optional<TimeCell> amount = parse_time_cell(cell, ColumnKind::Duration, notation);
        return amount && amount->value.digits < kMaxNumber ? std::optional(amount->value) : std::nullopt;
    } catch (const std::range_error&) {
        return std::nullopt;
    }
}

class PlainTable final : public Source {
public:
    PlainTable(const Table& table, JobLog& log) : table_(table), log_(log), id_(id_column(table.header)) {
        if (named_column(table.header, "phase") && named_column(table.header, "template name"))
            argo_type_ = named_column(table.header, "type");
    }

    std::string_view reason_to_skip(const Cells& row, Notation notation) override {
        const auto labelled = [&](const char* label) { return ascii::alike(row.front(), label); };
        const bool is_word = !row.front().empty() && row.front().front() > '9';
        if (is_word && std::ranges::any_of(std::array{"total", "total:", "totals", "grand total", "sum"}, labelled)) {
            if (!table_.has_times(row) || sums_the_others(row, notation)) return "total";
            log_.note("a row named " + in_quotes(row.front()) + " does not sum the others, so it is read as a job");
        }
        // Argo lists the groups that hold a workflow's pods among them.
        const std::array<std::string_view, 5> groups{"DAG", "Steps", "StepGroup", "TaskGroup", "Retry"};
        if (argo_type_ && std::ranges::count(groups, cell_at(row, argo_type_)) > 0) return "group";
        // Rows that are alike but have no ID may well be different jobs.
        if (cell_at(row, id_).empty()) return "";
        std::string cells;
        for (const std::string& cell : row) cells.append(cell).push_back('\n');
        return seen_.insert(std::move(cells)).second ? "" : "repeated";
    }

private:
    bool sums_the_others(const Cells& row, Notation notation) {
        if (rows_ == 0) {
            table_.for_each_row([&](const Cells& other, std::size_t /*number*/) {
                ++rows_;
                for (std::size_t column = 0; column < other.size(); ++column)
                    sums_[column] = sums_[column] + amount_in(other[column], notation).value_or(Decimal{});
            });
        }
        bool has_a_sum = false;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::optional<Decimal> amount = amount_in(row[column], notation);
            if (amount && *amount + *amount != sums_[column]) return false;
            has_a_sum = has_a_sum || (amount && amount->digits != 0);
        }
        // Nobody sums IDs.
        return has_a_sum && rows_ > 2 && (!id_ || cell_at(row, id_).empty() || id_ == 0);
    }

    const Table& table_;
    JobLog& log_;
    Column id_;
    Column argo_type_;
    std::unordered_set<std::string> seen_;
    std::size_t rows_ = 0;
    std::map<std::size_t, Decimal> sums_;
};

}  // namespace

std::unique_ptr<Source> plain_source(const Table& table, JobLog& log) {
    return std::make_unique<PlainTable>(table, log);
}

}  // namespace isdcu
