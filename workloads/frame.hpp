// Jobs from columns that are already in memory, such as those of a data frame. The rules are those of a table.
#pragma once

#include <span>
#include <variant>

#include "isdcu/workloads/job_log.hpp"

namespace isdcu {

/// Date-times since 1970 or durations, in steps of 10^-places seconds.
struct FrameTimes {
    std::span<const std::int64_t> ticks;
    int places = 0;
    bool are_dates = false;
    /// Otherwise they are on the clock of a zone that is not known.
    bool in_utc = false;
};

struct FrameColumn {
    std::string name;
    std::variant<std::span<const std::int64_t>, std::span<const double>, FrameTimes, std::vector<std::string>> values;
    /// For each row, whether its value is missing.
    std::span<const bool> missing;
};

/// `columns` are the start, the end and a size for each resource, if there are sizes. The end is a length if
/// `has_lengths`, or if its name says so. Throws FileError.
JobLog read_frame(const TextFile& frame, const std::vector<FrameColumn>& columns, bool has_lengths, LogOptions options);

}  // namespace isdcu
