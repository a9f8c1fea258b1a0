#include "isdcu/workloads/row_reader.hpp"

#include <fmt/format.h>

#include "isdcu/io/quoting.hpp"
#include "isdcu/workloads/survey.hpp"

namespace isdcu {
namespace {

constexpr Decimal kOneDay{86'400, 0};

class RowReader {
public:
    RowReader(const Table& table, const LogOptions& options, JobLog& log)
        : table_(table),
          options_(options),
          log_(log),
          start_{table.columns.start},
          end_{table.columns.end, table.columns.end_kind} {
        for (std::size_t column = 0; column < table.header.size(); ++column) {
            if (names_a_state(table.header[column])) states_.push_back(column);
        }
        cpus_ = usual_size_column(table.header);
        nodes_ = usual_column(table.header, {"allocnodes", "nnodes", "nodes", "reqnodes"});
        if (options.time_unit || table.header.empty()) return;
        end_unit_ = unit_in_name(table.header[end_.cells]);
        log.description.unit = unit_in_name(table.header[start_.cells]);
        if (!log.description.unit && end_.kind == ColumnKind::Instant) log.description.unit = end_unit_;
    }

    void survey_rows(SuffixStyle style) {
        const std::vector<std::size_t>& sizes = table_.columns.sizes;
        std::vector<bool> suffixed(sizes.size());
        Survey survey(table_.dialect.separator);
        table_.for_each_row([&](const Cells& row, std::size_t number) {
            for (TimeColumn* column : {&start_, &end_}) {
                if (!column->is_settled) find_its_date(table_.header, row, *column);
                survey.weigh(row[column->cells], column->kind, column == &start_, number);
                if (column->dates) survey.weigh_date(cell_at(row, column->dates), number);
            }
            for (std::size_t resource = 0; resource < sizes.size(); ++resource) {
                std::string_view cell = cell_at(row, sizes[resource]);
                const Suffix suffix = take_suffix(cell);
                style.weigh(suffix);
                if (suffix.power != 0) suffixed[resource] = true;
            }
        });
        if (end_.dates == start_.dates) end_.dates.reset();
        notation_ = survey.notation(options_, log_);
        counts_from_1970_ = survey.counts_from_1970(log_.description.unit) || start_.dates || notation_.compact;
        for (const TimeColumn& column : {start_, end_})
            log_.description.columns.push_back((column.dates ? name_of(*column.dates) + " + " : "") +
                                               name_of(column.cells));
        Cells names;
        for (const std::size_t column : sizes) names.push_back(log_.description.columns.emplace_back(name_of(column)));
        log_.set_resources(names, style, suffixed);
    }

    void add(const Cells& row, Source& source) {
        if (const std::string_view reason = source.reason_to_skip(row, notation_); !reason.empty())
            return log_.skip(reason);
        const std::optional<TimeCell> start = time_in(row, start_);
        std::optional<TimeCell> end = time_in(row, end_);
        if (!start || !end) return log_.skip("unknown time");
        if (is_placeholder(*start)) return log_.skip("never ran");
        if (end_.kind == ColumnKind::Instant && is_placeholder(*end)) return log_.skip("still running");
        if (const std::string_view reason = unfinished(row); !reason.empty()) return log_.skip(reason);
        if (start->is_time_of_day || end->is_time_of_day) supply_a_date(*start, *end);
        const Decimal from = seconds_of(*start, row, start_);
        const Decimal to = seconds_of(*end, row, end_);
        sizes_.clear();
        for (const std::size_t column : table_.columns.sizes)
            sizes_.push_back(size_in(row, column, log_.resources()[sizes_.size()]));
        log_.add(from, end_.kind == ColumnKind::Instant ? to : from + to, sizes_);
    }

private:
    [[nodiscard]] std::string name_of(std::size_t column) const {
        return table_.header.empty() ? std::to_string(column + 1) : table_.header[column];
    }

    [[nodiscard]] std::string fault(const Cells& row, std::size_t column, std::string_view cause) const {
        return fmt::format("{} in column {} {}", in_quotes(cell_at(row, column)),
                           table_.header.empty() ? name_of(column) : in_quotes(name_of(column)), cause);
    }

    /// The end of such a job is a forecast, or the time of the export.
    [[nodiscard]] std::string_view unfinished(const Cells& row) const {
        for (const std::size_t column : states_) {
            const std::string_view reason = unfinished_state(table_.header[column], cell_at(row, column));
            if (!reason.empty()) return reason;
        }
        return "";
    }

    [[nodiscard]] bool is_placeholder(const TimeCell& time) const {
        constexpr Decimal kYear1000{-30'610'224'000, 0};
        return time.may_be_unset() && (counts_from_1970_ || (time.is_date && (time.value - kYear1000).digits < 0));
    }

    [[nodiscard]] std::optional<TimeCell> time_in(const Cells& row, const TimeColumn& column) const {
        const std::string& cell = row[column.cells];
        if (is_missing(cell)) return std::nullopt;
        const std::optional<TimeCell> time = parse_time_cell(cell, column.kind, notation_);
        if (!time) {
            throw std::range_error(fault(
                row, column.cells,
                column.kind != ColumnKind::Instant ? "is not a number, a duration such as 90s, or H:MM:SS"
                : is_time(cell)
                    ? "does not have the decimal mark (--decimal) or the order of day and month (--dates) of the rest"
                    : "is not a number or a date-time"));
        }
        if (!time->is_time_of_day || !column.dates) return time;
        if (is_missing(cell_at(row, column.dates))) return std::nullopt;
        const std::optional<DateTime> day = parse_date_time(cell_at(row, column.dates), notation_.order);
        if (!day)
            throw std::range_error(fault(row, *column.dates, "is not a date, in the order (--dates) of the rest"));
        return TimeCell{day->seconds + time->value, true, time->zone ? time->zone : day->zone};
    }

    /// An end that has no date of its own is the first such time of day from the start on.
    void supply_a_date(const TimeCell& start, TimeCell& end) {
        const bool backwards = end_.kind == ColumnKind::Instant && (end.value - start.value).digits < 0;
        if (start.is_time_of_day && (start_.lacks_its_date || end.is_date || backwards))
            throw NeedsOption(
                "this job has a time of day, and needs a date to go with it; give the log columns such as start_date "
                "and end_date");
        if (start.is_time_of_day)
            log_.note("warning: the times of day have no dates, so all are taken to be on one day");
        if (!start.is_date) return;
        const Decimal midnight = rounded(start.value - Decimal{43'200, 0}, kOneDay);
        end = {midnight + end.value, true, end.zone ? end.zone : start.zone};
        if ((end.value - start.value).digits >= 0) return;
        end.value = end.value + kOneDay;
        log_.note("a job whose end is an earlier time of day than its start is taken to end on the next day");
    }

    Decimal seconds_of(TimeCell time, const Cells& row, const TimeColumn& column) {
        LogDescription& description = log_.description;
        description.has_dates = description.has_dates || time.is_date;
        const std::optional<Decimal> own_unit = &column == &end_ ? end_unit_ : std::nullopt;
        description.has_plain_numbers =
            description.has_plain_numbers || (time.is_plain && (description.unit || !own_unit));
        if (time.is_plain) time.value = own_unit ? time.value * *own_unit : log_.in_seconds(time.value);
        if (column.kind != ColumnKind::Instant) return time.value;

        if (!time.zone && time.is_date) time.zone = options_.zone;
        if (!first_instant_) first_instant_ = time;
        if (time.is_date != first_instant_->is_date) {
            throw std::range_error(
                fault(row, column.cells,
                      time.is_time_of_day || first_instant_->is_time_of_day
                          ? "mixes date-times with times of day that have no date"
                          : "mixes date-times with plain numbers; for a length, name the column duration"));
        }
        if (time.zone.has_value() != first_instant_->zone.has_value())
            throw NeedsOption(
                fault(row, column.cells,
                      "mixes times with and without a zone; give the zone of the latter, such as --zone +01:00"));
        return time.value - Decimal{time.zone.value_or(0), 0};
    }

    [[nodiscard]] std::pair<Decimal, Suffix> quantity_in(const Cells& row, std::size_t column) const {
        std::string_view cell = cell_at(row, column);
        if (is_missing(cell) || cell == "<none>") return {};
        const Suffix suffix = take_suffix(cell);
        const std::optional<TimeCell> number = parse_time_cell(cell, ColumnKind::Duration, notation_);
        if (!number || !number->is_plain) throw std::range_error(fault(row, column, "is not a size"));
        if (number->value.digits < 0) throw std::range_error(fault(row, column, "is a negative size"));
        return {number->value, suffix};
    }

    Decimal size_in(const Cells& row, std::size_t column, const Resource& resource) {
        const auto [number, suffix] = quantity_in(row, column);
        const Column counts = suffix.per == 'c' ? cpus_ : suffix.per == 'n' ? nodes_ : std::nullopt;
        if (suffix.per == 'c' && !counts)
            throw NeedsOption(fault(row, column, "is for each CPU; export again with AllocCPUS"));
        if (suffix.per == 'n' && !counts)
            log_.note(
                "warning: some sizes are for each node, and there is no NNodes, so each job is taken to have one");
        if (!counts) return resource.amount(number, suffix);
        const auto [count, kilo] = quantity_in(row, *counts);
        return resource.amount(number * count * Decimal{Digits{1} << (10 * std::max(kilo.power, 0)), 0}, suffix);
    }

    const Table& table_;
    const LogOptions& options_;
    JobLog& log_;
    TimeColumn start_;
    TimeColumn end_;
    std::optional<Decimal> end_unit_;
    std::vector<std::size_t> states_;
    Column cpus_;
    Column nodes_;
    std::vector<Decimal> sizes_;
    Notation notation_;
    bool counts_from_1970_ = false;
    std::optional<TimeCell> first_instant_;
};

}  // namespace

bool Table::has_times(const Cells& row) const {
    const auto holds_one = [&](std::size_t column, ColumnKind kind) {
        const std::string& cell = row[column];
        return is_missing(cell) || (kind != ColumnKind::Instant && cell.front() >= '0' && cell.front() <= '9') ||
               is_time(cell);
    };
    return row.size() > std::max(columns.start, columns.end) && holds_one(columns.start, ColumnKind::Instant) &&
           holds_one(columns.end, columns.end_kind);
}

std::vector<std::size_t> size_columns(const TextFile& file, const Cells& header, const LogOptions& options,
                                      JobLog& log) {
    const Column usual = usual_size_column(header);
    if (options.sizes.empty() && usual)
        log.note("every job has size 1; --sizes auto takes the column " + in_quotes(header[*usual]));
    std::vector<std::size_t> columns;
    for (const std::string& name : options.sizes) {
        const Column size = name == "auto" ? usual : header.empty() ? column_number(name) : named_column(header, name);
        if (!size) {
            file.fail("--sizes",
                      name == "auto"
                          ? "no column is named AllocCPUS, NCPUS, cpus, cores or size; give its name or number"
                          : absent_columns(header, {name}));
        }
        columns.push_back(*size);
    }
    return columns;
}

void read_rows(const Table& table, const LogOptions& options, JobLog& log, const std::function<void()>& last_pass) {
    std::unique_ptr<Source> source = sacct_source(table, log);
    const SuffixStyle style{.slurm = source != nullptr};
    if (!source) source = plain_source(table, log);
    RowReader reader(table, options, log);
    reader.survey_rows(style);
    if (last_pass) last_pass();
    table.for_each_row(
        [&](const Cells& row, std::size_t number) { log.read_row(number, [&] { reader.add(row, *source); }); });
}

}  // namespace isdcu
