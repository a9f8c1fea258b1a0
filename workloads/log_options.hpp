#pragma once

#include <string>

#include "isdcu/io/cells.hpp"
#include "isdcu/workloads/time_cell.hpp"

namespace isdcu {

/// Each is a name, a path into a JSON record, or a number from 1.
using ColumnChoice = std::pair<std::string, std::string>;

/// Each settles something that a log may leave open.
struct LogOptions {
    std::optional<ColumnChoice> columns = std::nullopt;
    std::optional<DecimalMark> mark = std::nullopt;
    std::optional<DateOrder> order = std::nullopt;
    /// Of date-times that state none, in seconds ahead of UTC.
    std::optional<int> zone = std::nullopt;
    /// For each resource a column, or "auto".
    Cells sizes = {};
    /// The seconds in what a plain number counts.
    std::optional<Decimal> time_unit = std::nullopt;
    /// In the file's unit.
    std::optional<Decimal> round = std::nullopt;
    bool skip_bad_rows = false;
    /// A job larger than g becomes several.
    bool split = false;
    /// For each resource its capacity, which may have a suffix.
    Cells g = {"1"};
    /// The keys that lead to the jobs in a JSON file, joined by points. Empty for its top.
    std::optional<std::string> records = std::nullopt;
};

}  // namespace isdcu
