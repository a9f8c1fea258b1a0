// Finds where a table begins, what separates its cells, and which columns hold the jobs.
#pragma once

#include "isdcu/workloads/source.hpp"

namespace isdcu {

struct TableLayout {
    /// It has no rows yet.
    Table table;
    /// The text after the header, and its first line's number.
    std::string_view rows;
    std::size_t first_line = 1;
    std::size_t width = 2;
};

/// Throws FileError.
TableLayout find_table_layout(const TextFile& file, const std::optional<ColumnChoice>& columns);

}  // namespace isdcu
