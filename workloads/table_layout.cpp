#include "isdcu/workloads/table_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostTitleLines = 100;
// A comma may be a decimal mark and a blank may be in a date, so those two come last.
constexpr std::string_view kSeparators = "\t|;, ";

struct LayoutGuess {
    const TextFile& file;
    std::string_view text;
    std::size_t line;
    Dialect dialect;
    Cells cells;

    void require_unique(std::size_t column) const {
        const auto same = [&](const std::string& cell) { return key_of(cell) == key_of(cells[column]); };
        if (std::ranges::count_if(cells, same) == 1) return;
        file.fail_at_line(line, fmt::format("two columns are named {}; give their numbers with --columns START,END",
                                            in_quotes(cells[column])));
    }
};

std::optional<TableLayout> as_header(const LayoutGuess& row, std::string_view rest,
                                     const std::optional<ColumnChoice>& columns) {
    const std::optional<Columns> found = find_columns(row.cells, columns);
    if (!found || is_time(row.cells[found->start]) || is_time(row.cells[found->end])) return std::nullopt;

    // A title may happen to hold the right words. Under a header comes a time, or nothing.
    for (std::string_view below = rest; !below.empty();) {
        const std::string_view line = take_line(below);
        if (key_of(line).empty() || line.starts_with('#')) continue;
        const Cells cells = split_line(line, row.dialect);
        const bool has_time = std::ranges::any_of(cells, is_time) || std::ranges::any_of(cells, is_missing);
        const bool doubtful =
            (row.dialect.separator == ' ' && row.dialect.starts.empty()) || (columns && !cells.empty());
        if (doubtful && (cells.size() < 2 || !has_time)) return std::nullopt;
        break;
    }
    if (!columns || !column_number(columns->first)) row.require_unique(found->start);
    if (!columns || !column_number(columns->second)) row.require_unique(found->end);
    return TableLayout{row.dialect, rest, row.line + 1, row.cells, row.cells.size(), *found};
}

std::optional<TableLayout> as_first_row(const LayoutGuess& row, const std::optional<ColumnChoice>& columns) {
    std::vector<std::size_t> used;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (!row.cells[column].empty()) used.push_back(column);
    }
    if (columns)
        used = {column_number(columns->first).value_or(row.cells.size()),
                column_number(columns->second).value_or(row.cells.size())};
    if (used.size() != 2 || std::max(used[0], used[1]) >= row.cells.size()) return std::nullopt;
    const auto [start, end] = std::tie(row.cells[used[0]], row.cells[used[1]]);
    if (!(is_time(start) || is_missing(start)) || !(is_time(end) || is_missing(end))) return std::nullopt;
    return TableLayout{row.dialect, row.text, row.line, {}, row.cells.size(), {used[0], used[1]}};
}

/// Tries each separator on each of the first lines.
std::optional<TableLayout> first_that(
    const TextFile& file, const std::function<std::optional<TableLayout>(const LayoutGuess&, std::string_view)>& fits) {
    std::string_view rest = file.text;
    for (std::size_t line = 1, tried = 0; !rest.empty() && tried < kMostTitleLines; ++line) {
        const std::string_view from_here = rest;
        const std::string_view text = take_line(rest);
        if (key_of(text).empty()) continue;
        ++tried;
        std::string_view below = rest;
        if (const Dialect fixed{' ', false, ruler_starts(take_line(below))}; !fixed.starts.empty()) {
            if (auto layout = fits({file, from_here, line, fixed, split_line(text, fixed)}, rest)) return layout;
        }
        for (const char separator : kSeparators) {
            if (text.starts_with(';') && separator != ';') continue;
            const Dialect dialect{separator, separator != '|' || text.find('"') != std::string_view::npos};
            Cells cells = split_line(text, dialect);
            const bool commented_header = separator == ' ' && cells.size() > 1 && cells[0] == "#" && !is_time(cells[1]);
            if (commented_header) cells.erase(cells.begin());
            if (auto layout = fits({file, from_here, line, dialect, cells}, rest)) return layout;
        }
    }
    return std::nullopt;
}

/// What to do about a log that is known, and not read. Empty for any other.
std::string other_kind_of_log(std::string_view text) {
    const std::string_view head = text.substr(0, 4096);
    const auto has = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
    if (head.size() > 22 && head[2] == '/' && head[19] == ';' && head[21] == ';')
        return "this seems to be a PBS or Torque accounting log; export the start= and end= of its E records as two "
               "columns";
    if (has("\"JOB_FINISH") || has("\"JOB_NEW") || has("Accounting information about jobs"))
        return "this seems to be an LSF accounting log; export it with bjobs -a -o \"jobid start_time finish_time "
               "delimiter=','\", or as any table of starts and ends";
    const std::string words = key_of(head);
    const auto both = [&](const char* first, const char* second) {
        return words.find(first) != std::string::npos && words.find(second) != std::string::npos;
    };
    const std::string header = key_of(take_line(text));
    const bool typed = std::ranges::any_of(std::array{"event", "type", "action"},
                                           [&](const char* word) { return header.find(word) != std::string::npos; });
    if (header.find("time") != std::string::npos && (typed || both("create", "delete")))
        return "this seems to be a log of events, such as create and delete; export one row for each job, with its "
               "start and its end, or name those with --columns";
    return "";
}

[[noreturn]] void no_columns(const TextFile& file, std::size_t line, std::string_view text,
                             const std::optional<ColumnChoice>& columns) {
    if (const std::string other = other_kind_of_log(file.text); !other.empty()) file.fail("", other);
    if (columns) {
        file.fail_at_line(line, fmt::format("no header has both the columns {} and {}; this line is {}",
                                            in_quotes(columns->first), in_quotes(columns->second), in_quotes(text)));
    }
    file.fail_at_line(
        line,
        fmt::format("{} is not JSON, SWF, two times, or a header with a start (arrival, start, submit) and an end "
                    "(departure, end, finish, duration, runtime); name the columns with --columns START,END",
                    in_quotes(text)));
}

}  // namespace

TableLayout find_table_layout(const TextFile& file, const std::optional<ColumnChoice>& columns) {
    std::optional<TableLayout> layout = first_that(file, [&](const LayoutGuess& row, std::string_view rest) {
        const std::optional<TableLayout> headed = as_header(row, rest, columns);
        return headed ? headed : as_first_row(row, columns);
    });
    // Above a table with no header, a line that looks like a row is no title, and must not be skipped in silence: it is
    // a damaged row, or a header whose names are unknown.
    std::string_view above = file.text;
    for (std::size_t line = 1; !above.empty() && (!layout || (layout->header.empty() && line < layout->first_line));
         ++line) {
        const std::string_view text = take_line(above);
        if (key_of(text).empty() ||
            (layout && (text.starts_with('#') || (text.starts_with(';') && layout->dialect.separator != ';') ||
                        text.starts_with("sep="))))
            continue;
        if (!layout) no_columns(file, line, text, columns);
        Cells cells = split_line(text, layout->dialect);
        std::erase(cells, "");
        if (cells.size() == 2 || (!cells.empty() && is_time(cells.front()))) no_columns(file, line, text, columns);
    }
    if (!layout) file.fail("", "there is no table in it");
    return std::move(*layout);
}

}  // namespace isdcu
