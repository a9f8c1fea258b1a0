// Turns rows of cells into jobs, whether they come from a table, from JSON records or from a frame.
#pragma once

#include "isdcu/workloads/source.hpp"

namespace isdcu {

/// The columns of sizes that the options ask for. Throws FileError if one is absent.
std::vector<std::size_t> size_columns(const TextFile& file, const Cells& header, const LogOptions& options,
                                      JobLog& log);

/// Every row becomes a job, or is counted under a reason, or is an error. The first pass over the rows learns what only
/// the whole table can say, such as its notation. `last_pass` is called before the one that reads the jobs.
void read_rows(const Table& table, const LogOptions& options, JobLog& log, const std::function<void()>& last_pass = {});

}  // namespace isdcu
