#include "isdcu/workloads/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

bool holds_a_day(std::string_view cell) {
    if (cell.size() > 8 && compact_date(cell)) return false;
    return cell.find_first_of("123456789", cell.find(':') - std::min<std::size_t>(2, cell.find(':'))) ==
               std::string_view::npos &&
           (parse_date_time(cell, DateOrder::DayFirst) || parse_date_time(cell, DateOrder::MonthFirst));
}

}  // namespace

void find_its_date(const Cells& header, const Cells& row, TimeColumn& column) {
    if (column.kind != ColumnKind::Instant || is_missing(row[column.cells])) return;
    column.is_settled = true;
    const bool has_clock = parse_time_of_day(row[column.cells]).has_value();
    if (!has_clock && !holds_a_day(row[column.cells])) return;
    std::vector<std::size_t> shared;
    for (std::size_t other = 0; other < row.size(); ++other) {
        const bool named = other < header.size();
        // A date that cannot be read, such as a spreadsheet's day number, must be an error and not be passed over.
        const std::string key = named && other != column.cells ? key_of(header[other]) : "";
        const bool is_date = holds_a_day(row[other]) || (key.ends_with("date") && !key.ends_with("update"));
        if (has_clock ? !is_date : !parse_time_of_day(row[other])) continue;
        if (named ? name_one_event(header[other], header[column.cells])
                  : header.empty() && has_clock && other + 1 == column.cells) {
            column.dates = has_clock ? other : std::exchange(column.cells, other);
            return;
        }
        column.lacks_its_date = has_clock;
        if (has_clock && !(named && names_an_event(header[other]))) shared.push_back(other);
    }
    if (shared.size() == 1) column.dates = shared.front();
}

void Survey::weigh(std::string_view cell, ColumnKind kind, bool is_start, std::size_t line) try {
    const std::optional<TimeCell> usual = parse_time_cell(cell, kind, {.rounded = true});
    const auto is_mark = [](char letter) { return letter == '.' || letter == ','; };
    const bool is_date = usual && usual->is_date;
    if (std::ranges::any_of(cell, is_mark) && cell.find(':') == std::string_view::npos)
        marks_.weigh(usual, parse_time_cell(cell, kind, {.mark = DecimalMark::Comma, .rounded = true}), cell, line);
    else if (usual && usual->is_plain)
        has_whole_numbers_ = true;
    if (kind != ColumnKind::Instant) return;
    if (!usual || is_date) weigh_date(cell, line);
    if (!usual || usual->may_be_unset()) return;
    const double value = double(usual->value.digits) / double(Decimal{1, 0}.scaled_to(usual->value.places));
    earliest_ = std::min(earliest_, value);
    latest_ = std::max(latest_, value);
    if (usual->is_plain) ++(compact_date(cell) ? compact_dates_ : numbers_);
    has_dates_ = has_dates_ || is_date;
    has_a_start_ = has_a_start_ || is_start;
} catch (const std::range_error&) {  // NOLINT(bugprone-empty-catch): the last pass reports it
}

void Survey::weigh_date(std::string_view cell, std::size_t line) {
    if (cell.size() < 5 || (cell[4] == '-' && cell[1] != '-' && cell[2] != '-')) return;  // the year comes first
    const auto read = [&](DateOrder order) {
        const std::optional<DateTime> date = parse_date_time(cell, order);
        return date ? std::optional(TimeCell{date->seconds}) : std::nullopt;
    };
    orders_.weigh(read(DateOrder::DayFirst), read(DateOrder::MonthFirst), cell, line);
}

// They do if all lie between 1980 and 2100, and much nearer to each other than to 0. Where only ends are set, a job
// from 0 to a large number is taken at its word, unless it ends between 2014 and 2033.
bool Survey::counts_from_1970(std::optional<Decimal> unit) const {
    const auto fits = [&](double seconds) {
        return earliest_ * seconds > (has_a_start_ ? 3.15e8 : 1.4e9) &&
               latest_ * seconds < (has_a_start_ ? 4.1e9 : 2e9);
    };
    if (latest_ == 0 || has_dates_) return latest_ > 0 && earliest_ > 3.15e8;
    if (latest_ > 1.25 * earliest_) return false;
    if (unit) return fits(double(unit->digits) / double(Decimal{1, 0}.scaled_to(unit->places)));
    return fits(1) || (has_a_start_ && earliest_ > 1e12 && (fits(1e-3) || fits(1e-6) || fits(1e-9)));
}

Notation Survey::notation(const LogOptions& options, const JobLog& log) const {
    // Few numbers happen to spell a date. Where most do, the rest are damaged.
    const bool compact = compact_dates_ > 2 * numbers_ && !log.description.unit;
    return {options.mark ? *options.mark : decimal_mark(log), options.order ? *options.order : date_order(log),
            options.round.has_value(), compact};
}

DecimalMark Survey::decimal_mark(const JobLog& log) const {
    if (const auto comma = marks_.second_holds()) return *comma ? DecimalMark::Comma : DecimalMark::Point;
    // Semicolons separate cells where commas are decimal marks. Elsewhere a point is, but whoever writes 5 would
    // not write 3.000 for three.
    const bool semicolons = separator_ == ';';
    const bool grouped = !semicolons && separator_ != ',' && has_whole_numbers_ && marks_.doubtful_cell.ends_with('0');
    if (!grouped && marks_.doubtful_cell.find(semicolons ? ',' : '.') != std::string::npos)
        return semicolons ? DecimalMark::Comma : DecimalMark::Point;
    log.fail(marks_.doubtful_line, fmt::format("{} may have decimals or thousands, and no other row "
                                               "settles it; give --decimal point or --decimal comma",
                                               in_quotes(marks_.doubtful_cell)));
}

DateOrder Survey::date_order(const JobLog& log) const {
    if (const auto month_first = orders_.second_holds())
        return *month_first ? DateOrder::MonthFirst : DateOrder::DayFirst;
    log.fail(orders_.doubtful_line,
             fmt::format(
                 "{} may begin with the day or the month, and no other row settles it; give --dates dmy or --dates mdy",
                 in_quotes(orders_.doubtful_cell)));
}

}  // namespace isdcu
