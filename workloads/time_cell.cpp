#include "isdcu/workloads/time_cell.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <stdexcept>

#include "isdcu/io/ascii.hpp"

namespace isdcu {
namespace {

/// The number with a decimal point and no grouping; empty if its digits are not grouped in threes.
std::string plain_number(std::string_view cell, DecimalMark mark) {
    if (cell.find(':') != std::string_view::npos) return "";
    std::string text(cell);
    const auto is_usual = [mark](char letter) {
        return (letter >= '0' && letter <= '9') || (letter == '.' && mark == DecimalMark::Point);
    };
    if (std::ranges::all_of(text, is_usual)) return text;
    if (std::ranges::any_of(text, [](char letter) { return (letter & 0x80) != 0; })) {
        boost::replace_all(text, "\u2212", "-");
        for (const char* grouping : {"\u00a0", "\u202f", "\u2019"}) boost::replace_all(text, grouping, "'");
    }
    for (const char grouping : {' ', mark == DecimalMark::Point ? ',' : '.'})
        std::ranges::replace(text, grouping, '\'');
    std::ranges::replace(text, ',', '.');
    const std::size_t first_digit = text.find_first_not_of("+-");
    const std::size_t first_group = text.find('\'');
    if (first_group == std::string::npos) return text;
    const std::size_t end = std::min(text.find_first_not_of("0123456789'", first_digit), text.size());
    if (first_group == first_digit || first_group - first_digit > 3 || text[first_digit] == '0') return "";
    for (std::size_t at = first_group; at < text.size(); ++at) {
        if ((text[at] == '\'') != (at < end && (end - at) % 4 == 0)) return "";
    }
    std::erase(text, '\'');
    return text;
}

}  // namespace

bool is_missing(std::string_view cell) {
    if (!cell.empty() && cell.front() >= '0' && cell.front() <= '9') return false;
    const auto words = {"", "unknown", "none", "null", "n/a", "#n/a", "na", "nan", "nat", "-"};
    return std::ranges::any_of(words, [&](std::string_view word) { return ascii::alike(cell, word); });
}

std::optional<Decimal> compact_date(std::string_view cell) {
    if (cell.ends_with(".0")) cell.remove_suffix(2);  // from a column of floats
    if (cell.size() < 8 || cell < "1970" || cell >= "2100") return std::nullopt;
    const std::optional<DateTime> date = parse_date_time(cell, DateOrder::DayFirst);
    const bool bare = cell.find_first_not_of("0123456789.") == std::string_view::npos && cell.find('.') >= 8;
    return date && bare ? std::optional(date->seconds) : std::nullopt;
}

std::optional<TimeCell> parse_time_cell(std::string_view cell, ColumnKind kind, Notation notation) {
    const bool instant = kind == ColumnKind::Instant;
    if (const auto date = instant && notation.compact ? compact_date(cell) : std::nullopt) return TimeCell{*date, true};
    // Nanoseconds since 1970 pass the limit of other numbers.
    std::int64_t whole = 0;
    const auto [stop, error] = std::from_chars(cell.data(), cell.data() + cell.size(), whole);
    if (error == std::errc{} && stop == cell.data() + cell.size())
        return TimeCell{{whole, 0}, false, std::nullopt, true};
    const std::string number = plain_number(cell, notation.mark);
    if (auto value = number.empty() ? std::nullopt : parse_decimal(number, notation.rounded))
        return TimeCell{*value, false, std::nullopt, true};
    if (instant) {
        if (auto date = parse_date_time(cell, notation.order)) return TimeCell{date->seconds, true, date->zone};
        const std::optional<DateTime> clock = parse_time_of_day(cell);
        return clock ? std::optional(TimeCell{clock->seconds, false, clock->zone, false, true}) : std::nullopt;
    }
    std::optional<Decimal> length = parse_clock(cell, int(kind == ColumnKind::Elapsed));
    if (!length) length = parse_duration(number.empty() || number.find('\'') != std::string::npos ? cell : number);
    return length ? std::optional(TimeCell{*length}) : std::nullopt;
}

bool TimeCell::may_be_unset() const {
    if (is_date) return value.digits < Decimal{86'400, 0}.scaled_to(value.places);
    return is_plain && value.places == 0 && (value.digits == 0 || value.digits == -1 || value.digits == 0xFFFF'FFFE);
}

bool is_time(std::string_view cell) {
    try {
        return parse_time_cell(cell, ColumnKind::Instant, {}) ||
               parse_time_cell(cell, ColumnKind::Instant, {DecimalMark::Comma, DateOrder::MonthFirst});
    } catch (const std::range_error&) {
        return true;
    }
}

}  // namespace isdcu
