// What the names in a header, or the keys of a JSON record, mean.
#pragma once

#include "isdcu/io/cells.hpp"
#include "isdcu/workloads/log_options.hpp"

namespace isdcu {

using Column = std::optional<std::size_t>;

struct Columns {
    std::size_t start = 0;
    std::size_t end = 1;
    ColumnKind end_kind = ColumnKind::Instant;
    /// Slurm's, which tells a job from its steps, and from itself in another export.
    Column job_id = std::nullopt;
    /// Any other scheduler's.
    Column id = std::nullopt;
    Column job_name = std::nullopt;
    /// How long it really ran, where the end is an instant.
    Column elapsed = std::nullopt;
};

/// Lower case, without blanks or punctuation.
std::string key_of(std::string_view name);

/// What a column of this name holds, if it is the second of a job's two.
ColumnKind kind_of(std::string_view name);

/// From 0, if the text is a number from 1.
Column column_number(const std::string& text);

/// The column with this name or number.
Column named_column(const Cells& header, const std::string& name);

/// Nothing unless the header has a start and an end: those chosen, or else ones with the usual names.
std::optional<Columns> find_columns(const Cells& header, const std::optional<ColumnChoice>& choice);

Column usual_size_column(const Cells& header);

/// In seconds, from a name such as duration_ms or "Start (h)".
std::optional<Decimal> unit_in_name(std::string_view name);

/// Whether users type its text, so that it may hold a separator or a line break.
bool is_free_text(std::string_view name);

}  // namespace isdcu
