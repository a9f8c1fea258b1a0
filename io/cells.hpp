// Splits the text of a table into rows of cells, with libcsv.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "isdcu/io/text_file.hpp"

namespace isdcu {

using Cells = std::vector<std::string>;

struct Dialect {
    /// A space stands for any run of blanks.
    char separator = ',';
    /// Slurm never quotes, and its job names may begin with a quotation mark.
    bool quotes = true;
    /// Where the cells begin, in a table of fixed widths. A cell that overflows pushes the rest along, as in printf.
    std::vector<std::size_t> starts = {};
    /// Between blanks, whether a date and the time of day after it are one cell.
    bool joins_dates = true;
};

/// Cells are trimmed. Text that is no whole row gives none. A quoted cell may hold line breaks.
Cells split_line(std::string_view line, const Dialect& dialect);

/// Where the runs of dashes begin, if the line is nothing but two or more of those between blanks.
std::vector<std::size_t> ruler_starts(std::string_view line);

struct RowVisitor {
    /// These two judge a line's cells when quotation marks are ignored, so that a stray one cannot swallow rows.
    std::function<bool(const Cells&)> is_comment;
    std::function<bool(const Cells&)> is_row;
    /// Each row that is not blank, and the number of its first line.
    std::function<void(Cells&, std::size_t)> row;
    /// A line that opens a quotation which is not meant. If this returns, reading goes on with the next line.
    std::function<void(std::size_t, const std::string&)> stray_quote;
};

/// `text` begins at `line` of the file.
void for_each_row(std::string_view text, std::size_t line, const Dialect& dialect, const RowVisitor& visitor);

/// For a spreadsheet: quoted where needed, and never read as a formula.
std::string csv_text(const std::vector<Cells>& rows);

}  // namespace isdcu
