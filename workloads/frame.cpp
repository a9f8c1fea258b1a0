#include "isdcu/workloads/frame.hpp"

#include <fmt/format.h>

#include "isdcu/workloads/row_reader.hpp"

namespace isdcu {
namespace {

void write_cell(std::string& cell, const FrameTimes& times, std::size_t row) {
    const auto out = std::back_inserter(cell);
    const Digits second = Decimal{1, 0}.scaled_to(times.places);
    Digits ticks = times.ticks[row];
    if (!times.are_dates && ticks < 0) {
        cell += '-';
        ticks = -ticks;
    }
    const Digits fraction = (ticks % second + second) % second;
    const auto whole = std::int64_t((ticks - fraction) / second);
    cell += times.are_dates ? date_time_text(whole) : std::to_string(whole);
    if (fraction != 0) fmt::format_to(out, ".{:0{}}", std::int64_t(fraction), times.places);
    if (times.in_utc) cell += 'Z';
}

// A float stands for the shortest decimal that gives it, which is also what a CSV file of the frame would hold.
template <class Values>
void write_cell(std::string& cell, const Values& values, std::size_t row) {
    fmt::format_to(std::back_inserter(cell), "{}", values[row]);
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
    options.sizes = columns.size() > 2 ? std::optional("3") : std::nullopt;

    JobLog log(frame, options, "data frame", "row");
    RowReader reader(frame, options, header, roles, ',', log);
    Cells cells(columns.size());
    reader.read([&](const RowReader::Visit& visit) {
        for (std::size_t row = 0; row < columns[0].missing.size(); ++row) {
            for (std::size_t column = 0; column < columns.size(); ++column) {
                cells[column].clear();
                if (columns[column].missing[row]) continue;
                std::visit([&](const auto& values) { write_cell(cells[column], values, row); }, columns[column].values);
            }
            if (with_suffix && !cells[1].empty()) cells[1] += 's';
            visit(cells, row);
        }
    });
    return log;
}

}  // namespace isdcu
