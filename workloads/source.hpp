// What wrote a table decides which of its rows are no jobs. Each source has its rules in a file of its own.
#pragma once

#include <memory>

#include "isdcu/workloads/columns.hpp"
#include "isdcu/workloads/job_log.hpp"

namespace isdcu {

using RowVisit = std::function<void(const Cells& row, std::size_t number)>;

struct Table {
    /// Empty when there is none.
    Cells header;
    Columns columns;
    Dialect dialect = {};
    /// Visits every row that has the table's shape. It may be called many times.
    std::function<void(const RowVisit&)> for_each_row = {};

    /// Whether its start and its end each look like a time, or are missing.
    [[nodiscard]] bool has_times(const Cells& row) const;
};

class Source {
public:
    virtual ~Source() = default;

    /// Empty for a job. It is asked about each row once, in order. Throws NeedsOption if it cannot tell.
    virtual std::string_view reason_to_skip(const Cells& row, Notation notation) = 0;
};

/// Null unless the header or the rows show that Slurm wrote it.
std::unique_ptr<Source> sacct_source(const Table& table, JobLog& log);
std::unique_ptr<Source> plain_source(const Table& table, JobLog& log);

}  // namespace isdcu
