// Reads jobs from whatever holds them. The contents decide the format; the name only helps.
#pragma once

#include "isdcu/core/model.hpp"
#include "isdcu/workloads/frame.hpp"
#include "isdcu/workloads/table.hpp"

namespace isdcu {

/// These win over what the file says.
struct JobFileOptions {
    std::optional<Decimal> tau = std::nullopt;
    /// For each resource, its capacity as it was written.
    Cells g = {};
    LogOptions table = {};
    /// It had a suffix. Otherwise it is in the file's unit.
    bool tau_in_seconds = false;
};

struct JobFile {
    Instance instance;
    /// Rows that hold no job.
    std::size_t skipped = 0;
    /// A tick is 10^-decimal_places of the file's unit.
    int decimal_places = 0;
    /// A transcript's offline schedule, when it is legal for this instance.
    std::optional<Assignment> offline = std::nullopt;
    /// Nothing for an instance or a transcript.
    std::optional<LogDescription> log = std::nullopt;
    /// Whether its times are known, or taken, to be seconds.
    bool in_seconds = false;
    /// Whether sizes were read, before any job was split.
    bool had_sizes = false;
    /// What the user should know of how it was read.
    std::vector<std::string> notes = {};
    /// The seconds in the file's unit, if --time-unit or the file says.
    Decimal unit{1, 0};
};

/// As --idle-timeout has it.
struct IdleTimeout {
    Decimal length;
    /// It had a suffix. Otherwise it is in the file's unit.
    bool in_seconds = false;
};

/// Rounded up, which changes nothing: jobs arrive, and units end, only at whole ticks. Throws InputError if a cost
/// could overflow.
Time ticks_of(IdleTimeout timeout, const JobFile& file);

/// Throws FileError.
JobFile read_job_file(const TextFile& file, const JobFileOptions& options);

/// The same for columns in memory. `frame` only names them in messages.
JobFile read_job_frame(const TextFile& frame, const std::vector<FrameColumn>& columns, bool has_lengths,
                       JobFileOptions options);

/// Whether every time is a decimal among the numbers that spreadsheets give to the days of 1990 to 2060.
bool looks_like_serial_dates(const JobFile& file);

}  // namespace isdcu
