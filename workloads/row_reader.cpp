#include "isdcu/workloads/row_reader.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/algorithm/string/predicate.hpp>

#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr Decimal kYear1980{315'532'800, 0};

bool is_epoch_time(const TimeCell& time) {
    return (time.value - kYear1980).digits > 0;
}

/// What programs write for a time that is not set: 0 or -1, or the first day of the year 1, 1601, 1900 or 1970.
bool is_unset(const TimeCell& time) {
    if (!time.is_date) return time.value == Decimal{} || time.value == Decimal{-1, 0};
    return (time.value - Decimal{86'400, 0}).digits < 0;
}

}  // namespace

RowReader::RowReader(const TextFile& file, const LogOptions& options, const Cells& header, Columns columns,
                     char separator, JobLog& log)
    : options_(options), header_(header), columns_(columns), log_(log), survey_(separator), steps_(columns) {
    LogDescription& description = log.description;
    description.columns = {name_of(columns.start), name_of(columns.end)};
    if (!options.time_unit && !header.empty()) {
        end_unit_ = unit_in_name(header[columns.end]);
        description.unit = unit_in_name(header[columns.start]);
        if (!description.unit && columns.end_kind == ColumnKind::Instant) description.unit = end_unit_;
    }
    const Column usual = usual_size_column(header);
    if (!options.sizes) {
        if (usual)
            description.notes.push_back(
                fmt::format("every job has size 1; --sizes auto takes the column {}", in_quotes(header[*usual])));
        return;
    }
    size_ = options.sizes == "auto" ? usual
            : header.empty()        ? column_number(*options.sizes)
                                    : named_column(header, *options.sizes);
    if (!size_) {
        file.fail("--sizes", options.sizes == "auto"
                                 ? "no column is named AllocCPUS, NCPUS, cpus, cores or size; give its name or number"
                                 : "there is no column " + in_quotes(*options.sizes));
    }
    description.columns.push_back(name_of(*size_));
}

std::string RowReader::name_of(std::size_t column) const {
    return header_.empty() ? std::to_string(column + 1) : header_[column];
}

std::size_t RowReader::cells_needed() const {
    return std::max({columns_.start, columns_.end, size_.value_or(0)}) + 1;
}

void RowReader::read(const std::function<void(const Visit&)>& for_each_row) {
    for_each_row([this](const Cells& row, std::size_t number) { survey(row, number); });
    end_survey();
    for_each_row([this](const Cells& row, std::size_t number) { log_.read_row(number, [&] { add(row, number); }); });
}

void RowReader::survey(const Cells& row, std::size_t number) {
    last_row_ = number;
    steps_.survey(row, header_.empty());
    try {
        survey_.weigh(row[columns_.start], ColumnKind::Instant, number);
        survey_.weigh(row[columns_.end], columns_.end_kind, number);
        if (has_early_start_) return;
        const std::optional<TimeCell> start =
            parse_time_cell(row[columns_.start], ColumnKind::Instant, {.rounded = true});
        if (start && !is_unset(*start)) (is_epoch_time(*start) ? has_epoch_start_ : has_early_start_) = true;
    } catch (const std::range_error&) {
        return;  // the second pass reports it
    }
}

void RowReader::end_survey() {
    notation_ = survey_.settle(options_, log_);
}

// A spreadsheet's last row may sum the others.
bool RowReader::is_total(const Cells& row, std::size_t number) const {
    const auto labelled = [&](const char* label) { return boost::iequals(row.front(), label); };
    return number == last_row_ &&
           std::ranges::any_of(std::array{"total", "total:", "totals", "grand total", "sum"}, labelled);
}

bool RowReader::ran_for_no_time(const Cells& row) const {
    if (!columns_.elapsed || *columns_.elapsed >= row.size()) return false;
    const std::string& cell = row[*columns_.elapsed];
    return cell.starts_with('0') && cell.find_first_not_of("0:.") == std::string::npos;
}

bool RowReader::is_placeholder(const TimeCell& start, const TimeCell& end) const {
    if (!is_unset(start)) return false;
    constexpr Decimal kYear1000{-30'610'224'000, 0};
    if (start.is_date && (start.value - kYear1000).digits < 0) return true;
    // A lone job from 0 to any large number is taken at its word, but not one that ends within these few decades.
    const bool recent =
        (end.value - Decimal{1'400'000'000, 0}).digits > 0 && (end.value - Decimal{2'000'000'000, 0}).digits < 0;
    const bool ends_in_the_epoch =
        columns_.end_kind == ColumnKind::Instant && (start.is_date ? is_epoch_time(end) : recent);
    return !has_early_start_ && (has_epoch_start_ || ends_in_the_epoch);
}

// Rows that are alike but have no identifier may well be different jobs.
bool RowReader::is_repeat(const Cells& row) {
    const std::string_view id = steps_.id_of(row);
    std::string identity;
    if (!id.empty() && !id.ends_with('+')) {
        identity = fmt::format("{}\n{}\n{}", id, row[columns_.start], row[columns_.end]);
    } else if (columns_.id && *columns_.id < row.size() && !row[*columns_.id].empty()) {
        for (const std::string& cell : row) identity += cell + '\n';
    }
    return !identity.empty() && !seen_.insert(std::move(identity)).second;
}

void RowReader::add(const Cells& row, std::size_t number) {
    if (is_total(row, number)) {
        log_.skip("total");
        return;
    }
    if (steps_.is_step(row)) {
        log_.skip("step");
        return;
    }
    const std::optional<TimeCell> start = time_in(row, columns_.start, ColumnKind::Instant);
    const std::optional<TimeCell> end = time_in(row, columns_.end, columns_.end_kind);
    if (!start || !end) {
        log_.skip("unknown time");
    } else if (is_placeholder(*start, *end) || ran_for_no_time(row)) {
        log_.skip("never ran");
    } else if (is_repeat(row)) {
        log_.skip("repeated");
    } else {
        const Decimal from = seconds_of(*start, row, columns_.start, ColumnKind::Instant);
        const Decimal to = seconds_of(*end, row, columns_.end, columns_.end_kind);
        log_.add(from, columns_.end_kind == ColumnKind::Instant ? to : from + to, size_in(row));
    }
}

Decimal RowReader::size_in(const Cells& row) const {
    if (!size_) return {1, 0};
    const std::string& cell = row[*size_];
    if (is_missing(cell)) return {};
    const std::optional<TimeCell> size = parse_time_cell(cell, ColumnKind::Instant, notation_);
    if (!size || !size->is_plain)
        throw std::range_error(
            fmt::format("{} in column {} is not a size", in_quotes(cell), in_quotes(name_of(*size_))));
    return size->value;
}

std::optional<TimeCell> RowReader::time_in(const Cells& row, std::size_t column, ColumnKind kind) {
    const std::string& cell = row[column];
    if (is_missing(cell)) return std::nullopt;
    if (auto time = parse_time_cell(cell, kind, notation_)) return time;
    const char* const cause =
        kind != ColumnKind::Instant ? "is not a number, a duration such as 90s, or H:MM:SS"
        : is_time(cell)
            ? "does not have the decimal mark (--decimal) or the order of day and month (--dates) of the rest"
            : "is not a number or a date-time";
    throw std::range_error(fmt::format("{} in column {} {}", in_quotes(cell),
                                       header_.empty() ? name_of(column) : in_quotes(name_of(column)), cause));
}

Decimal RowReader::seconds_of(TimeCell time, const Cells& row, std::size_t column, ColumnKind kind) {
    LogDescription& description = log_.description;
    description.has_dates = description.has_dates || time.is_date;
    const bool own_unit = column == columns_.end && end_unit_;
    description.has_plain_numbers = description.has_plain_numbers || (time.is_plain && (description.unit || !own_unit));
    if (time.is_plain) time.value = own_unit ? time.value * *end_unit_ : log_.in_seconds(time.value);
    if (kind != ColumnKind::Instant) return time.value;

    const auto fault = [&](std::string_view cause) {
        return fmt::format("{} in column {} {}", in_quotes(row[column]), in_quotes(name_of(column)), cause);
    };
    if (!time.zone && time.is_date) time.zone = options_.zone;
    if (!first_instant_) first_instant_ = time;
    if (time.is_date != first_instant_->is_date)
        throw std::range_error(fault("mixes date-times with plain numbers; for a length, name the column duration"));
    if (time.zone.has_value() != first_instant_->zone.has_value())
        throw NeedsOption(
            fault("mixes times with and without a zone; give the zone of the latter, such as --zone +01:00"));
    return time.value - Decimal{time.zone.value_or(0), 0};
}

}  // namespace isdcu
