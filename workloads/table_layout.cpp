#include "isdcu/workloads/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostTitleLines = 100;
constexpr int kMostLinesOfAHeader = 100;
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
                                     const std::optional<ColumnChoice>& columns, bool longer_names) {
    const std::optional<Columns> found = find_columns(row.cells, columns, longer_names);
    if (!found || is_time(row.cells[found->start]) || is_time(row.cells[found->end])) return std::nullopt;

    const auto is_data = [](const std::string& cell) { return is_time(cell) || cell.find('=') != std::string::npos; };
    if (longer_names && std::ranges::any_of(row.cells, is_data)) return std::nullopt;

    Dialect dialect = row.dialect;
    // A title may happen to hold the right words. Under a header comes a time, or nothing.
    for (std::string_view below = rest; !below.empty();) {
        const std::string_view line = take_line(below);
        if (key_of(line).empty() || line.starts_with('#')) continue;
        const Cells cells = split_line(line, row.dialect);
        const bool has_time = std::ranges::any_of(cells, is_time) || std::ranges::any_of(cells, is_missing);
        const bool doubtful = (row.dialect.separator == ' ' && row.dialect.starts.empty()) ||
                              ((columns || longer_names) && !cells.empty());
        if (doubtful && (cells.size() < 2 || !has_time)) return std::nullopt;
        dialect.joins_dates = split_line(line, {dialect.separator, true, {}, false}).size() != row.cells.size();
        break;
    }
    if (!columns || !column_number(columns->first)) row.require_unique(found->start);
    if (!columns || !column_number(columns->second)) row.require_unique(found->end);
    const auto lines = std::size_t(std::count(row.text.data(), rest.data(), '\n'));
    return TableLayout{{row.cells, *found, dialect}, rest, row.line + lines, row.cells.size()};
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
    return TableLayout{{{}, {used[0], used[1]}, row.dialect}, row.text, row.line, row.cells.size()};
}

/// Tries each separator on each of the first lines.
std::optional<TableLayout> first_that(
    const TextFile& file, std::string_view separators,
    const std::function<std::optional<TableLayout>(const LayoutGuess&, std::string_view)>& fits) {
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
        for (const char separator : separators) {
            if (text.starts_with(';') && separator != ';') continue;
            const Dialect dialect{separator,
                                  separator != ':' && (separator != '|' || text.find('"') != std::string_view::npos)};
            Cells cells = split_line(text, dialect);
            below = rest;
            for (int more = 0; cells.empty() && !below.empty() && more < kMostLinesOfAHeader; ++more) {
                const std::string_view last = take_line(below);
                cells = split_line({text.data(), last.data() + last.size()}, dialect);
            }
            const bool commented_header = separator == ' ' && cells.size() > 1 && cells[0] == "#" && !is_time(cells[1]);
            if (commented_header) cells.erase(cells.begin());
            if (auto layout = fits({file, from_here, line, dialect, cells}, below)) return layout;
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
    if (header.find("time") != std::string::npos && header.find("time") == header.rfind("time") &&
        header.find("start") == std::string::npos && (typed || both("create", "delete")))
        return "this seems to be a log of events, such as create and delete; export one row for each job, with its "
               "start and its end, or name those with --columns";
    return "";
}

/// Says why no table was found, and shows the line that has the most to offer: a name that was asked for, or times.
[[noreturn]] void no_columns(const TextFile& file, const std::optional<ColumnChoice>& columns) {
    if (const std::string other = other_kind_of_log(file.text); !other.empty() && !columns) file.fail("", other);
    const bool by_name = columns && !(column_number(columns->first) && column_number(columns->second));
    std::optional<LayoutGuess> shown;
    std::tuple<bool, bool, std::size_t> most;
    for (const std::string_view separators : {kSeparators, std::string_view(":")}) {
        if (std::get<0>(most) && (by_name || std::get<2>(most) > 2)) break;
        first_that(file, separators, [&](const LayoutGuess& row, std::string_view /*rest*/) {
            const auto times = std::ranges::count_if(row.cells, is_time);
            const bool apt = by_name ? times == 0 && row.cells.size() > 1 && row.dialect.separator != ' ' : times >= 2;
            const bool named =
                by_name && (named_column(row.cells, columns->first) || named_column(row.cells, columns->second));
            const bool clocks = separators == ":" && times < 4;
            const std::tuple merit(named || apt, named, row.text.starts_with('#') || clocks ? 0 : row.cells.size());
            if (!shown || merit > most) {
                shown.emplace(row);
                most = merit;
            }
            return std::nullopt;
        });
    }
    if (!shown) file.fail("", "there is no table in it");
    if (columns) {
        file.fail_at_line(shown->line, fmt::format("no header has both the columns {} and {}: {}",
                                                   in_quotes(columns->first), in_quotes(columns->second),
                                                   absent_columns(shown->cells, {columns->first, columns->second})));
    }
    // Names say more than the row under them.
    first_that(file, std::string(1, shown->dialect.separator), [&](const LayoutGuess& row, std::string_view /*rest*/) {
        if (row.line < shown->line && row.cells.size() == shown->cells.size() && row.dialect.separator != ' ' &&
            std::ranges::none_of(row.cells, is_time))
            shown.emplace(row);
        return std::nullopt;
    });
    file.fail(
        "",
        fmt::format("this is not JSON, SWF, two times, or a header with one start (arrival, start, submit) and one end "
                    "(departure, end, finish, duration, runtime); give --columns START,END, by name or by number. "
                    "The cells of line {} are {}",
                    shown->line, numbered_cells(shown->cells)));
}

}  // namespace

TableLayout find_table_layout(const TextFile& file, const std::optional<ColumnChoice>& columns) {
    const auto scan = [&](std::string_view separators, bool longer_names) {
        return first_that(file, separators, [&](const LayoutGuess& row, std::string_view rest) {
            const std::optional<TableLayout> headed = as_header(row, rest, columns, longer_names);
            return headed ? headed : as_first_row(row, columns);
        });
    };
    std::optional<TableLayout> layout = scan(kSeparators, false);
    if (!columns && (!layout || layout->table.header.empty())) layout = scan(kSeparators, true);
    // Times of day hold colons too, so these separate only where nothing else gives a row of times as early.
    if (columns && (!layout || !layout->table.header.empty())) {
        const std::optional<TableLayout> colons = scan(":", false);
        const bool data = colons && colons->table.header.empty() && layout && layout->table.dialect.separator == ' ';
        if (!layout || (data && colons->first_line < layout->first_line)) layout = colons;
    }
    if (!layout) no_columns(file, columns);

    // Above a table with no header, a line that looks like a row is no title, and must not be skipped in silence: it is
    // a damaged row, or a header whose names are unknown.
    const Dialect& dialect = layout->table.dialect;
    std::string_view above = file.text;
    for (std::size_t line = 1; layout->table.header.empty() && line < layout->first_line; ++line) {
        const std::string_view text = take_line(above);
        if (key_of(text).empty() || text.starts_with('#') || (text.starts_with(';') && dialect.separator != ';') ||
            text.starts_with("sep="))
            continue;
        Cells cells = split_line(text, dialect);
        const bool as_wide = cells.size() == layout->width;
        std::erase(cells, "");
        if (as_wide || cells.size() == 2 || (!cells.empty() && is_time(cells.front()))) {
            file.fail_at_line(line,
                              "this is neither a job nor a header with known names; mend it, or give --columns "
                              "START,END. Its cells are " +
                                  numbered_cells(cells));
        }
    }
    return std::move(*layout);
}

}  // namespace isdcu
