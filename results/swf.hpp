// The Standard Workload Format 2.2 of the Parallel Workloads Archive.
#pragma once

#include "isdcu/results/text_file.hpp"
#include "isdcu/results/trace.hpp"

namespace isdcu {

bool looks_like_swf(const TextFile& file);

/// Times are in seconds. Throws InputError.
Trace read_swf(const TextFile& file);

}  // namespace isdcu
