// Turns rows of cells into jobs, whether they come from a table or from JSON records. There are two passes: the first
// learns what only the whole file can say, such as its notation, and the second reads the jobs.
#pragma once

#include <unordered_set>

#include "isdcu/workloads/columns.hpp"
#include "isdcu/workloads/job_log.hpp"
#include "isdcu/workloads/notation.hpp"
#include "isdcu/workloads/slurm_steps.hpp"

namespace isdcu {

class RowReader {
public:
    /// The header is empty if there is none. `separator` is a hint to the decimal mark.
    RowReader(const TextFile& file, const LogOptions& options, const Cells& header, Columns columns, char separator,
              JobLog& log);

    /// The cells that a row must have.
    [[nodiscard]] std::size_t cells_needed() const;

    /// Both passes. `for_each_row` hands every row and its number to the function that it is given.
    using Visit = std::function<void(const Cells&, std::size_t)>;
    void read(const std::function<void(const Visit&)>& for_each_row);

    void survey(const Cells& row, std::size_t number);
    void end_survey();
    /// Throws std::range_error, as JobLog::read_row expects.
    void add(const Cells& row, std::size_t number);

private:
    [[nodiscard]] std::string name_of(std::size_t column) const;
    [[nodiscard]] bool is_total(const Cells& row, std::size_t number) const;
    [[nodiscard]] bool ran_for_no_time(const Cells& row) const;
    [[nodiscard]] bool is_placeholder(const TimeCell& start, const TimeCell& end) const;
    bool is_repeat(const Cells& row);
    std::optional<TimeCell> time_in(const Cells& row, std::size_t column, ColumnKind kind);
    Decimal seconds_of(TimeCell time, const Cells& row, std::size_t column, ColumnKind kind);
    [[nodiscard]] Decimal size_in(const Cells& row) const;

    const LogOptions& options_;
    const Cells& header_;
    Columns columns_;
    JobLog& log_;
    Column size_;
    std::optional<Decimal> end_unit_;
    NotationSurvey survey_;
    Notation notation_;
    SlurmSteps steps_;
    /// Of the starts that are set: whether one is before 1980 if read as seconds since 1970, and whether one is after.
    bool has_early_start_ = false;
    bool has_epoch_start_ = false;
    std::size_t last_row_ = 0;
    std::optional<TimeCell> first_instant_;
    std::unordered_set<std::string> seen_;
};

}  // namespace isdcu
