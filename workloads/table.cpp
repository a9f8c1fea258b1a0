#include "isdcu/workloads/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "isdcu/io/ascii.hpp"
#include "isdcu/workloads/row_reader.hpp"
#include "isdcu/workloads/sacct.hpp"
#include "isdcu/workloads/table_layout.hpp"

namespace isdcu {
namespace {

std::string format_of(const Dialect& dialect) {
    if (!dialect.starts.empty()) return "table of fixed widths";
    const char separator = dialect.separator;
    return "table separated by " + (separator == ' '    ? "blanks"
                                    : separator == '\t' ? "tabs"
                                                        : fmt::format("'{}'", separator));
}

/// What database shells print under a table: (3 rows), 3 rows in set (0.00 sec), or Time: 0.4 ms.
bool is_footer(const Cells& row) {
    const std::string& first = row.front();
    if (first.starts_with("Time:") || first.starts_with("Completion time:")) return true;
    if (first.empty() || !ascii::is_digit(first[first.starts_with('(') ? 1 : 0])) return false;
    return first.starts_with('(') || first.find(" row") != std::string::npos ||
           (row.size() > 1 && row[1].starts_with("row"));
}

class TableReader {
public:
    TableReader(const TextFile& file, const LogOptions& options)
        : layout_(find_table_layout(file, options.columns)),
          last_line_(std::size_t(std::ranges::count(file.text, '\n')) + 1),
          log_(file, options, format_of(table_.dialect)) {
        table_.columns.sizes = size_columns(file, table_.header, options, log_);
        table_.for_each_row = [this](const RowVisit& visit) { visit_rows(visit, std::exchange(reports_next_, false)); };
        read_rows(table_, options, log_, [this] { reports_next_ = true; });
    }

    JobLog take_log() { return std::move(log_); }

private:
    void visit_rows(const RowVisit& visit, bool reports) {
        const auto take = [&](Cells& row, std::size_t line) {
            if (is_decoration(row)) {
                if (reports && std::ranges::any_of(row, is_time) && row != table_.header) log_.skip("comment");
            } else if (unquoted_.continue_in(row)) {
                if (reports) log_.skip("rest of a cell");
            } else if (const std::string fault = fit_width(row, line == last_line_); !fault.empty()) {
                if (reports) log_.bad_row(line, fault);
            } else {
                visit(row, line);
            }
        };
        for_each_row(layout_.rows, layout_.first_line, table_.dialect,
                     {[this](const Cells& row) { return !row.empty() && is_decoration(row); },
                      [this](const Cells& row) { return table_.has_times(row); }, take,
                      [&](std::size_t line, const std::string& cause) {
                          if (reports) log_.bad_row(line, cause);
                      }});
    }

    /// A comment, a ruled line, a footer, or the header again where files were joined. A name may begin as a comment
    /// does.
    [[nodiscard]] bool is_decoration(const Cells& row) const {
        const std::string& first = row.front();
        const bool spreadsheet_error =
            (first.ends_with('!') || first.ends_with('?')) && first.find(' ') == std::string::npos;
        if (first.starts_with(';') || (first.starts_with('#') && !is_missing(first) && !spreadsheet_error)) {
            if (first.size() == 1 && row.size() != layout_.width) return true;
            return !is_time(cell_at(row, table_.columns.start)) &&
                   (row.size() != layout_.width || !table_.has_times(row));
        }
        if (is_footer(row) &&
            !(is_time(cell_at(row, table_.columns.start)) && is_time(cell_at(row, table_.columns.end))) &&
            (row.size() < layout_.width || table_.dialect.separator == ' '))
            return true;
        const auto ruled = [](const std::string& cell) {
            const auto is_rule = [](char letter) {
                return letter == '-' || letter == '=' || letter == ':' || letter == '+';
            };
            return cell.size() != 1 && std::ranges::all_of(cell, is_rule);
        };
        return row == table_.header || std::ranges::all_of(row, ruled);
    }

    /// Returns the fault if the row may have its cells under the wrong headings.
    std::string fit_width(Cells& row, bool unfinished_last_line) const {
        const Dialect& dialect = table_.dialect;
        const Columns& columns = table_.columns;
        const bool blanks = dialect.separator == ' ' && dialect.starts.empty();
        std::size_t needed =
            std::max({columns.start + 1, columns.end + 1, blanks || unfinished_last_line ? layout_.width : 0});
        for (const std::size_t column : columns.sizes) needed = std::max(needed, column + 1);
        if (row.size() >= needed && row.size() <= layout_.width) {
            row.resize(layout_.width);
            return "";
        }
        if (row.size() >= needed) {
            // A header that ends with a bar has an empty last cell, so an empty cell more is no padding.
            const bool may_be_padded =
                dialect.quotes || (!unquoted_.exist() && !table_.header.empty() && !table_.header.back().empty());
            const bool padded = may_be_padded && std::all_of(row.begin() + std::ptrdiff_t(layout_.width), row.end(),
                                                             [](const std::string& cell) { return cell.empty(); });
            if (padded || unquoted_.rejoin(row)) return "";
        }
        return fmt::format("this row has {} cell(s) and the table has {}: {}", row.size(),
                           std::max(needed, layout_.width),
                           row.size() < needed ? "it is cut short, or is no job"
                                               : "a cell that holds the separator must be in quotes");
    }

    TableLayout layout_;
    Table& table_ = layout_.table;
    UnquotedCells unquoted_{table_};
    std::size_t last_line_;
    JobLog log_;
    /// Only the last pass reports what is wrong with a line.
    bool reports_next_ = false;
};

}  // namespace

JobLog read_table(const TextFile& file, const LogOptions& options) {
    return TableReader(file, options).take_log();
}

}  // namespace isdcu
