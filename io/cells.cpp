#include "isdcu/io/cells.hpp"

#include <csv.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/date_time.hpp"

namespace isdcu {
namespace {

/// Between blanks, the time of day after a date and whatever follows it belong to the date's cell.
bool continues(const std::string& cell, const std::string& word) {
    // So do the words of Mon Mar 23 09:00:00 CET 2026, up to the year.
    if (ascii::is_upper(cell.front()) &&
        (cell.size() == 3 || (cell.size() > 6 && cell.size() < 30 && cell[3] == ' '))) {
        const std::string weekday_and_month = (cell + " " + word).substr(0, 7);
        return parse_date_time(weekday_and_month + " 1 2000", {}) && !parse_date_time(cell, {});
    }
    const auto marks =
        std::ranges::count_if(cell, [](char letter) { return letter == '-' || letter == '/' || letter == '.'; });
    if (!ascii::is_digit(cell.front()) || marks < 2) return false;
    if (cell.find(':') != std::string::npos) return word == "AM" || word == "PM" || word == "UTC";
    return ascii::is_digit(word.front()) && word.find(':') < 3;
}

class RowParser {
public:
    explicit RowParser(const Dialect& dialect)
        : blanks_(dialect.separator == ' '), joins_dates_(blanks_ && dialect.joins_dates) {
        csv_init(&parser_, 0);
        csv_set_delim(&parser_, static_cast<unsigned char>(dialect.separator));
        csv_set_quote(&parser_, dialect.quotes ? '"' : '\0');
    }
    RowParser(const RowParser&) = delete;
    RowParser& operator=(const RowParser&) = delete;
    ~RowParser() { csv_free(&parser_); }

    /// False while a quoted cell goes on in the next line.
    bool feed(std::string_view line) {
        if (std::exchange(complete_, false)) cells.clear();
        line_.assign(line).push_back('\n');
        if (blanks_) std::ranges::replace(line_, '\t', ' ');
        if (csv_parse(&parser_, line_.data(), line_.size(), on_cell, on_row, this) != line_.size())
            throw std::bad_alloc();
        return complete_;
    }

    Cells cells;

private:
    static void on_cell(void* text, std::size_t size, void* self) {
        RowParser& parser = *static_cast<RowParser*>(self);
        const std::string cell(trimmed({static_cast<const char*>(text), size}));
        if (parser.blanks_ && cell.empty()) return;
        if (parser.joins_dates_ && !parser.cells.empty() && continues(parser.cells.back(), cell)) {
            parser.cells.back() += " " + cell;
        } else {
            parser.cells.push_back(cell);
        }
    }

    static void on_row(int /*terminator*/, void* self) { static_cast<RowParser*>(self)->complete_ = true; }

    csv_parser parser_{};
    bool blanks_;
    bool joins_dates_;
    bool complete_ = false;
    std::string line_;
};

/// False if the line needs a RowParser.
bool split_plain(std::string_view line, const Dialect& dialect, Cells& cells) {
    const std::vector<std::size_t>& starts = dialect.starts;
    if (starts.empty() && (dialect.separator == ' ' || (dialect.quotes && line.find('"') != std::string_view::npos)))
        return false;
    // The cells keep their storage from row to row.
    std::size_t count = 0;
    const auto add = [&](std::size_t from, std::size_t end) {
        if (count == cells.size()) cells.emplace_back();
        cells[count++] = trimmed(line.substr(0, end).substr(std::min(from, line.size())));
    };
    for (std::size_t column = 0, pushed = 0; column < starts.size(); ++column) {
        const std::size_t from = starts[column] + pushed;
        const std::size_t gap = column + 1 < starts.size() ? starts[column + 1] + pushed - 1 : line.size();
        const std::size_t end = std::max(gap, std::min(line.find(' ', gap), line.size()));
        add(from, end);
        pushed += end - gap;
    }
    for (std::size_t from = 0; starts.empty() && from <= line.size();) {
        const std::size_t end = std::min(line.find(dialect.separator, from), line.size());
        add(from, end);
        from = end + 1;
    }
    cells.resize(count);
    return true;
}

/// Reads a row that goes on past its first line. Returns why it is none, or nothing.
std::string read_quoted_lines(RowParser& parser, std::string_view& text, std::size_t& line,
                              const std::function<bool(std::string_view)>& swallows) {
    while (!text.empty()) {
        const std::string_view next = take_line(text);
        ++line;
        if (swallows(next))
            return "a quotation mark opens a cell here, which would swallow the row on line " + std::to_string(line);
        if (parser.feed(next)) return "";
    }
    return "a quotation mark opens a cell here and never closes it";
}

}  // namespace

Cells split_line(std::string_view line, const Dialect& dialect) {
    if (Cells cells; split_plain(line, dialect, cells)) return cells;
    RowParser parser(dialect);
    return parser.feed(line) ? parser.cells : Cells{};
}

std::vector<std::size_t> ruler_starts(std::string_view line) {
    std::vector<std::size_t> starts;
    if (line.find_first_not_of("- ") != std::string_view::npos) return starts;
    for (std::size_t at = line.find("--"); at != std::string_view::npos; at = line.find("--", line.find(' ', at)))
        starts.push_back(at);
    if (starts.size() < 2) starts.clear();
    return starts;
}

void for_each_row(std::string_view text, std::size_t line, const Dialect& dialect, const RowVisitor& visitor) {
    std::optional<RowParser> parser(dialect);
    const auto unquoted = [&](std::string_view own) {
        std::string plain(own);
        std::erase(plain, '"');
        return split_line(plain, dialect);
    };
    for (Cells cells; !text.empty(); ++line) {
        const std::string_view first = take_line(text);
        const std::size_t first_line = line;
        if (trimmed(first).empty()) continue;
        if (!split_plain(first, dialect, cells)) {
            if (!parser->feed(first)) {
                const Cells alone = unquoted(first);
                const bool comment = visitor.is_comment(alone);
                const bool whole = visitor.is_row(alone);
                const std::string_view after = text;
                const std::string fault =
                    comment ? "" : read_quoted_lines(*parser, text, line, [&](std::string_view next) {
                        return whole && visitor.is_row(unquoted(next));
                    });
                if (!fault.empty()) visitor.stray_quote(first_line, fault);
                if (comment || !fault.empty()) {
                    parser.emplace(dialect);
                    text = after;
                    line = first_line;
                    continue;
                }
            }
            cells = parser->cells;
        }
        if (!std::ranges::all_of(cells, &std::string::empty)) visitor.row(cells, first_line);
    }
}

std::string csv_text(const std::vector<Cells>& rows) {
    std::string text;
    for (const Cells& row : rows) {
        for (std::string cell : row) {
            if (cell.find_first_of("=+-@\t\r") == 0) cell.insert(0, "'");
            if (cell.find_first_of(",;\"\n\r") != std::string::npos) {
                std::string quoted(csv_write(nullptr, 0, cell.data(), cell.size()), '\0');
                csv_write(quoted.data(), quoted.size(), cell.data(), cell.size());
                cell = std::move(quoted);
            }
            text += cell + ',';
        }
        text.back() = '\n';
    }
    return text;
}

}  // namespace isdcu
