#include "isdcu/workloads/frame.hpp"

#include <fmt/format.h>

#include "isdcu/workloads/row_reader.hpp"

namespace isdcu {
namespace {

void write_cell(std::string& cell, const FrameTimes& times, std::size_t row) {
    const std::int64_t ticks = times.ticks[row];
    const auto second = std::int64_t(Decimal{1, 0}.scaled_to(times.places));
    const bool borrows = times.are_dates && ticks % second < 0;
    cell = times.are_dates ? date_time_text(ticks / second - int(borrows))
                           : (ticks < 0 ? "-" : "") + std::to_string(std::abs(ticks / second));
    const std::int64_t fraction = borrows ? ticks % second + second : std::abs(ticks % second);
    if (fraction != 0) cell += fmt::format(".{:0{}}", fraction, times.places);
    if (times.in_utc) cell += 'Z';
}

// A float stands for the shortest decimal that gives it, which is also what a CSV file of the frame would hold.
template <class Values>
void write_cell(std::string& cell, const Values& values, std::size_t row) {
    cell = fmt::to_string(values[row]);
}

bool holds_durations(const FrameColumn& column) {
    const auto* times = std::get_if<FrameTimes>(&column.values);
    return times != nullptr && !times->are_dates;
}

}  // namespace

JobLog read_frame(const TextFile& frame, const std::vector<FrameColumn>& columns, bool has_lengths,
                  LogOptions options) {
    Cells header;
    for (const FrameColumn& column : columns) header.push_back(column.name);
    Columns roles{0, 1, kind_of(header[1])};
    // Durations may also be instants, which count from the start of some run.
    const bool offsets = holds_durations(columns[0]);
    if (roles.end_kind == ColumnKind::Instant && (has_lengths || (holds_durations(columns[1]) && !offsets)))
        roles.end_kind = ColumnKind::Duration;
    if (offsets) {
        if (options.time_unit) frame.fail("--time-unit", "the starts are durations, which have a unit of their own");
        options.time_unit = Decimal{1, 0};
    }
    const bool with_suffix = holds_durations(columns[1]) && !offsets;
    options.mark = options.mark.value_or(DecimalMark::Point);
    for (std::size_t column = 2; column < columns.size(); ++column) roles.sizes.push_back(column);

    JobLog log(frame, options, "data frame", "row");
    Cells cells(columns.size());
    Table table{header, roles};
    table.for_each_row = [&](const RowVisit& visit) {
        for (std::size_t row = 0; row < columns[0].missing.size(); ++row) {
            for (std::size_t column = 0; column < columns.size(); ++column) {
                cells[column].clear();
                if (columns[column].missing[row]) continue;
                std::visit([&](const auto& values) { write_cell(cells[column], values, row); }, columns[column].values);
            }
            if (with_suffix && !cells[1].empty()) cells[1] += 's';
            visit(cells, row);
        }
    };
    read_rows(table, options, log);
    return log;
}

}  // namespace isdcu
