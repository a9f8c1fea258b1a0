// Jobs from JSON records, such as those of sacct --json, or from JSON Lines.
#pragma once

#include "isdcu/workloads/job_log.hpp"

namespace isdcu {

/// Nothing if it seems to be meant as an instance. Throws FileError.
std::optional<JobLog> read_json_log(const TextFile& file, LogOptions options);

}  // namespace isdcu
