// The value of one cell of a table. Some cells can be read in two ways, and then the rest of the file must settle it.
#pragma once

#include "isdcu/io/date_time.hpp"

namespace isdcu {

enum class DecimalMark : std::uint8_t { Point, Comma };

struct Notation {
    DecimalMark mark = DecimalMark::Point;
    DateOrder order = DateOrder::DayFirst;
    /// The times are to be rounded, so places beyond the limit do not matter.
    bool rounded = false;
    /// 20260323090000 is a date-time, and not a number.
    bool compact = false;
};

enum class ColumnKind : std::uint8_t {
    Instant,
    Duration,
    /// Slurm's Elapsed, in which 05:30 is minutes and seconds.
    Elapsed
};

struct TimeCell {
    Decimal value;
    bool is_date = false;
    std::optional<int> zone = std::nullopt;
    /// A bare number, in the file's unit. Anything else is in seconds.
    bool is_plain = false;
    bool is_time_of_day = false;

    /// What programs write for a time that is not set: 0, -1, Slurm's 2^32 - 2, or a day such as the first of 1970.
    [[nodiscard]] bool may_be_unset() const;
    friend bool operator==(const TimeCell&, const TimeCell&) = default;
};

/// Empty, Unknown, None and the like.
bool is_missing(std::string_view cell);

/// The seconds since 1970, if the number can also be read as a date, or a date-time, from 1970 to 2099.
std::optional<Decimal> compact_date(std::string_view cell);

/// Nothing if the cell is no time in this notation. Throws std::range_error as parse_decimal does.
std::optional<TimeCell> parse_time_cell(std::string_view cell, ColumnKind kind, Notation notation);

/// Whether it is a time in some notation, however large.
bool is_time(std::string_view cell);

}  // namespace isdcu
