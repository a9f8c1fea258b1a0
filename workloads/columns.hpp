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
    std::vector<std::size_t> sizes = {};
};

/// Empty if the row has no such cell.
inline std::string_view cell_at(const Cells& row, Column column) {
    return column && *column < row.size() ? row[*column] : std::string_view();
}

/// Lower case, without blanks or punctuation.
std::string key_of(std::string_view name);

/// What a column of this name holds, if it is the second of a job's two.
ColumnKind kind_of(std::string_view name);

/// From 0, if the text is a number from 1.
Column column_number(const std::string& text);

/// The column with this name or number.
Column named_column(const Cells& header, const std::string& name);

/// Nothing unless the header has a start and an end: those chosen, or else ones with the usual names. With
/// `longer_names` these may have more words, as build_started_time does, if just one pair then fits.
std::optional<Columns> find_columns(const Cells& header, const std::optional<ColumnChoice>& choice,
                                    bool longer_names = false);

/// The first whose name has one of these stems, which are in order of preference.
using Stems = std::initializer_list<std::string_view>;
Column usual_column(const Cells& header, Stems stems);
Column usual_size_column(const Cells& header);
Column id_column(const Cells& header);

/// Whether they are such as start_date and start_time.
bool name_one_event(std::string_view one, std::string_view other);
/// Whether it says that something began or ended.
bool names_an_event(std::string_view name);

/// Whether it is such as State, status or job_state.
bool names_a_state(std::string_view name);
/// "still running" or "pending" if a cell in the column of this name says that its job has not ended, else empty.
std::string_view unfinished_state(std::string_view name, std::string_view cell);

/// In seconds, from a name such as duration_ms or "Start (h)".
std::optional<Decimal> unit_in_name(std::string_view name);

/// For messages: 1 'a', 2 'b' and so on. Of many, it shows those most like a time, or like what is `wanted`.
std::string numbered_cells(const Cells& row, const Cells& wanted = {});
/// Which of the names the header lacks, and what it has.
std::string absent_columns(const Cells& header, const Cells& names);

}  // namespace isdcu
