// Dates, times of day and durations as people and programs write them.
//
// std::chrono does the calendar, but the text is scanned here. GCC 12 has no std::chrono::parse. Howard Hinnant's date
// library has one, but it must be told the format, and a log does not say which it uses. Weekdays, orders, separators,
// seconds, AM and PM and zones combine into hundreds of formats, each of which would be tried on a stream for every
// cell. It also rounds a fraction of a second to a precision fixed beforehand, where a log's times must stay exact.
#pragma once

#include <string>

#include "isdcu/io/decimal.hpp"

namespace isdcu {

enum class DateOrder : std::uint8_t { DayFirst, MonthFirst };

struct DateTime {
    /// Since 1970, on the clock of its own zone.
    Decimal seconds;
    /// Seconds ahead of UTC, if it says.
    std::optional<int> zone;
};

/// 2026-03-04T10:00:00.5+01:00, 20260304T100000Z, 20260304100000, Wed Mar 4 10:00:00 2026, 2026/03/04, 4 Mar 2026
/// 10:00, Mar 4, 2026 10:00 PM, 04.03.2026, and 03/04/2026, which alone needs `order`. Nothing for other text, or for a
/// day or a time that does not exist.
std::optional<DateTime> parse_date_time(std::string_view text, DateOrder order);

/// 9:30, 9:30:15.5 PM or 09:30Z, in seconds since midnight. It may also be anything that parse_clock reads.
std::optional<DateTime> parse_time_of_day(std::string_view text);

/// 2026-03-04 10:00:00, for seconds since 1970 in a year from 1 to 9999.
std::string date_time_text(std::int64_t seconds);

/// The two largest units that it has, such as 3d 4h or 12m 5s.
std::string duration_text(double seconds);

/// Z, UTC, CET, +01:00, +0100 or +01.
std::optional<int> parse_zone(std::string_view text);

/// [D-]H:MM:SS[.f] or D days H:MM:SS, in seconds. Two parts, A:BB, are minutes and seconds if `two_parts` is 1, hours
/// and minutes if it is 60, and nothing if it is 0.
std::optional<Decimal> parse_clock(std::string_view text, int two_parts);

}  // namespace isdcu
