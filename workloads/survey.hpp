// What only the whole table can say: its decimal mark, its order of day and month, whether its times count from 1970,
// and where the dates of its times of day are.
#pragma once

#include "isdcu/workloads/columns.hpp"
#include "isdcu/workloads/job_log.hpp"

namespace isdcu {

struct TimeColumn {
    std::size_t cells = 0;
    ColumnKind kind = ColumnKind::Instant;
    /// If it holds times of day.
    Column dates = std::nullopt;
    /// The table has dates, and none that is known to be this column's.
    bool lacks_its_date = false;
    bool is_settled = false;
};

/// Settles the column at the first row in which it has a value.
void find_its_date(const Cells& header, const Cells& row, TimeColumn& column);

class Survey {
public:
    explicit Survey(char separator) : separator_(separator) {}

    void weigh(std::string_view cell, ColumnKind kind, bool is_start, std::size_t line);
    void weigh_date(std::string_view cell, std::size_t line);

    /// Fails, naming the option, if the file leaves open something that matters.
    [[nodiscard]] Notation notation(const LogOptions& options, const JobLog& log) const;

    /// If so, a time of 0 is one that was never set. `unit` is the seconds in a plain number, if that is known.
    [[nodiscard]] bool counts_from_1970(std::optional<Decimal> unit) const;

private:
    /// What the cells say about a question with two answers.
    class Evidence {
    public:
        void weigh(const std::optional<TimeCell>& first, const std::optional<TimeCell>& second, std::string_view cell,
                   std::size_t line) {
            if (!settled_ && first.has_value() != second.has_value()) settled_ = second.has_value();
            if (doubtful_line == 0 && first && second && first != second)
                std::tie(doubtful_cell, doubtful_line) = std::pair(cell, line);
        }

        /// Nothing if it matters and no cell says.
        [[nodiscard]] std::optional<bool> second_holds() const {
            return doubtful_line == 0 ? settled_.value_or(false) : settled_;
        }

        std::string doubtful_cell;
        std::size_t doubtful_line = 0;

    private:
        std::optional<bool> settled_;
    };

    [[nodiscard]] DecimalMark decimal_mark(const JobLog& log) const;
    [[nodiscard]] DateOrder date_order(const JobLog& log) const;

    char separator_;
    Evidence marks_;
    Evidence orders_;
    bool has_whole_numbers_ = false;
    /// Of the instants that are set.
    double earliest_ = std::numeric_limits<double>::infinity();
    double latest_ = 0;
    bool has_dates_ = false;
    bool has_a_start_ = false;
    std::size_t numbers_ = 0;
    std::size_t compact_dates_ = 0;
};

}  // namespace isdcu
