#include "isdcu/workloads/columns.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

// Each in order of preference. When a job began to run beats when it was asked for.
const Stems kStarts{"arrival",   "start",      "started",  "starting", "begin", "submit",
                    "submitted", "submission", "creation", "created",  "create"};
const Stems kEnds{"departure",  "end",      "ended", "finish",  "finished", "completed",
                  "completion", "complete", "stop",  "stopped", "deletion", "deleted"};
const Stems kLengths{"duration", "run", "elapsedraw", "elapsed", "execution", "exec", "real", "wallclock", "length"};
const Stems kSizes{"tresallocatedcpu", "alloccpus",  "ncpus",  "cpus",  "cores", "size",    "ncores",     "numcpus",
                   "numcores",         "processors", "nprocs", "procs", "slots", "reqcpus", "requestcpus"};

bool is_among(std::string_view word, Stems words) {
    return std::ranges::find(words, word) != words.end();
}

/// In lower case. A word ends at punctuation, or where a capital follows a small letter.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words;
    char before = ' ';
    for (const char letter : name) {
        const auto is_letter = [](char any) {
            return ascii::is_lower(ascii::lower(any)) || ascii::is_digit(any) || (any & 0x80) != 0;
        };
        if (is_letter(letter) && (!is_letter(before) || (ascii::is_lower(before) && ascii::is_upper(letter))))
            words.emplace_back();
        if (is_letter(letter)) words.back() += ascii::lower(letter);
        before = letter;
    }
    return words;
}

/// The name without the words that only say that it is a time, or in which unit. So start_time_ms gives "start", and
/// StartedAt gives "started".
std::string stem_of(std::string_view name) {
    std::string stem;
    for (const std::string& word : words_of(name)) {
        const bool filler = is_among(word, {"time", "at", "on", "in", "timestamp", "ts", "date", "datetime", "utc",
                                            "epoch", "unix", "job", "task", "number"});
        if (!filler && (stem.empty() ? word != "day" : !parse_time_unit(word))) stem += word;
    }
    return stem.ends_with("time") || (stem.ends_with("date") && !stem.ends_with("update"))
               ? stem.substr(0, stem.size() - 4)
               : stem;
}

std::string_view last_part(std::string_view path) {
    // Slurm wraps numbers that may be unset, and MongoDB wraps dates.
    for (const std::string_view wrapper : {".number", ".value", ".$numberLong", ".$date"}) {
        if (path.ends_with(wrapper)) path.remove_suffix(wrapper.size());
    }
    return path.substr(path.rfind('.') + 1);
}

std::optional<Columns> usual_columns(const Cells& header) {
    const Column start = usual_column(header, kStarts);
    const Column end = usual_column(header, kEnds) ? usual_column(header, kEnds) : usual_column(header, kLengths);
    return start && end ? std::optional(Columns{*start, *end}) : std::nullopt;
}

/// Names that differ only in the usual word go together. Failing that, a sole start goes with a sole end.
std::optional<Columns> columns_with_longer_names(const Cells& header) {
    std::map<std::string, Cells> groups;
    std::array<std::vector<std::size_t>, 2> events;
    for (std::size_t column = 0; column < header.size(); ++column) {
        std::vector<std::string> words = words_of(header[column]);
        auto word = std::ranges::find_if(
            words, [](const std::string& one) { return is_among(one, kStarts) || is_among(one, kEnds); });
        if (word != words.end()) events[is_among(*word, kStarts) ? 0 : 1].push_back(column);
        if (word == words.end()) word = std::ranges::find(words, "duration");
        if (word == words.end()) continue;
        std::string rest;
        for (const std::string& other : words) rest += &other == &*word ? "" : other + " ";
        groups.try_emplace(stem_of(rest), header.size()).first->second[column] = *word;
    }
    std::vector<Columns> pairs;
    for (const auto& [rest, usual_words] : groups) {
        if (const std::optional<Columns> pair = usual_columns(usual_words)) pairs.push_back(*pair);
    }
    if (pairs.empty() && events[0].size() == 1 && events[1].size() == 1) return Columns{events[0][0], events[1][0]};
    return pairs.size() == 1 ? std::optional(pairs.front()) : std::nullopt;
}

/// How likely the cell is to be, or to name, the column that a user is looking for.
int likeness(const std::string& cell, const Cells& wanted) {
    const std::string key = key_of(cell);
    const auto has = [&](std::string_view part) { return key.find(part) != std::string::npos; };
    const auto resembles = [&](const std::string& name) { return name.size() > 2 && has(key_of(name).substr(0, 4)); };
    const bool timed = std::ranges::any_of(std::array{"time", "date", "stamp", "epoch"}, has) ||
                       cell.ends_with("_at") || kind_of(cell) != ColumnKind::Instant ||
                       (cell.size() >= 8 && is_time(cell));
    return 4 * int(std::ranges::any_of(wanted, resembles)) + 2 * int(names_an_event(cell)) + int(timed);
}

}  // namespace

ColumnKind kind_of(std::string_view name) {
    const std::string stem = stem_of(last_part(name));
    if (stem.starts_with("elapsed")) return ColumnKind::Elapsed;
    const bool length = is_among(stem, kLengths) || stem.starts_with("wall") || stem.starts_with("runtime") ||
                        stem.find("duration") != std::string::npos || stem_of(name) == "run";
    return length ? ColumnKind::Duration : ColumnKind::Instant;
}

std::string key_of(std::string_view name) {
    std::string key;
    for (const std::string& word : words_of(name)) key += word;
    return key;
}

Column column_number(const std::string& text) {
    if (text.empty() || text.size() > 6 || text.find_first_not_of("0123456789") != std::string::npos ||
        std::stoul(text) == 0)
        return std::nullopt;
    return std::stoul(text) - 1;
}

Column named_column(const Cells& header, const std::string& name) {
    if (const Column number = column_number(name)) return *number < header.size() ? number : std::nullopt;
    const std::string key = key_of(name);
    const auto found = std::ranges::find_if(header, [&](const std::string& cell) {
        return key_of(cell) == key || (cell.ends_with(".number") && key_of(cell) == key + "number");
    });
    return key.empty() || found == header.end() ? std::nullopt : Column(found - header.begin());
}

std::optional<Columns> find_columns(const Cells& header, const std::optional<ColumnChoice>& choice, bool longer_names) {
    std::optional<Columns> columns = choice ? std::nullopt : usual_columns(header);
    if (!choice && !columns && longer_names) columns = columns_with_longer_names(header);
    const Column start = choice ? named_column(header, choice->first) : std::nullopt;
    if (const Column end = choice ? named_column(header, choice->second) : std::nullopt; start && end)
        columns = {*start, *end};
    if (!columns || columns->start == columns->end) return std::nullopt;
    columns->end_kind = kind_of(header[columns->end]);
    return columns;
}

Column usual_column(const Cells& header, Stems stems) {
    // The ways to read each name, from the most literal. So of start_date and start_time, it takes the latter.
    std::vector<std::array<std::string, 3>> readings;
    for (const std::string& name : header) {
        const std::string key = key_of(name);
        readings.push_back(
            {key.substr(0, key.size() - (key.ends_with("time") ? 4 : 0)), stem_of(name), stem_of(last_part(name))});
    }
    for (const std::string_view stem : stems) {
        for (std::size_t way = 0; way < 3; ++way) {
            const auto found = std::ranges::find_if(readings, [&](const auto& ways) { return ways[way] == stem; });
            if (found != readings.end()) return std::size_t(found - readings.begin());
        }
    }
    return std::nullopt;
}

Column usual_size_column(const Cells& header) {
    return usual_column(header, kSizes);
}

Column id_column(const Cells& header) {
    for (const char* name : {"job id", "job id raw", "sluid", "original sluid", "id"}) {
        if (const Column column = named_column(header, name)) return column;
    }
    return std::nullopt;
}

bool name_one_event(std::string_view one, std::string_view other) {
    return stem_of(one) == stem_of(other);
}

bool names_an_event(std::string_view name) {
    return std::ranges::any_of(
               words_of(name),
               [](const std::string& word) { return is_among(word, kStarts) || is_among(word, kEnds); }) ||
           is_among(stem_of(name), kStarts) || is_among(stem_of(name), kEnds);
}

bool names_a_state(std::string_view name) {
    return is_among(stem_of(name),
                    {"state", "status", "phase", "st", "stat", "statecompact", "statecurrent", "currentstate",
                     "statusphase", "statusstate", "statename", "runstate", "runstatus", "buildstatus", "laststatus"});
}

std::string_view unfinished_state(std::string_view name, std::string_view cell) {
    // Elsewhere than in Slurm's columns, S may well be a success.
    if (cell.size() <= 2) {
        if (name != "ST" && name != "st" && name != "STATE" && name != "StateCompact") return "";
        return is_among(cell, {"R", "S", "ST", "SI"})     ? "still running"
               : is_among(cell, {"PD", "CF", "RH", "RD"}) ? "pending"
                                                          : "";
    }
    // sacct cuts a state to its column and adds a plus.
    const auto says = [&](std::string_view word) {
        return cell.ends_with('+')
                   ? ascii::alike(cell.substr(0, cell.size() - 1), word.substr(0, cell.size() - 1)) && cell.size() > 3
                   : ascii::alike(cell, word);
    };
    static constexpr std::array<std::string_view, 11> kRunning{"running",    "run",       "in_progress", "in progress",
                                                               "inprogress", "executing", "suspended",   "ususp",
                                                               "ssusp",      "paused",    "deferred"};
    static constexpr std::array<std::string_view, 7> kPending{"pending", "pend",        "psusp", "queued",
                                                              "waiting", "configuring", "held"};
    return std::ranges::any_of(kRunning, says) ? "still running" : std::ranges::any_of(kPending, says) ? "pending" : "";
}

std::optional<Decimal> unit_in_name(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    return words.size() < 2 ? std::nullopt : parse_time_unit(words.back());
}

std::string numbered_cells(const Cells& row, const Cells& wanted) {
    constexpr std::size_t kMostBytes = 600;
    constexpr std::size_t kLongestCell = 60;
    std::vector<std::pair<int, std::size_t>> ranked;
    for (std::size_t column = 0; column < row.size(); ++column)
        ranked.emplace_back(-likeness(row[column], wanted), column);
    std::ranges::sort(ranked);
    std::map<std::size_t, std::string> shown;
    for (std::size_t bytes = 0; bytes < kMostBytes && shown.size() < row.size();) {
        const std::size_t column = ranked[shown.size()].second;
        const std::string& cell = row[column];
        shown[column] = std::to_string(column + 1) + " " +
                        in_quotes(cell.size() > kLongestCell ? cell.substr(0, kLongestCell) + "..." : cell);
        bytes += shown[column].size() + 2;
    }
    std::string text;
    for (const auto& [column, cell] : shown) text += (text.empty() ? "" : ", ") + cell;
    if (shown.size() < row.size()) text += ", and " + std::to_string(row.size() - shown.size()) + " more";
    return row.empty() ? "none" : text;
}

std::string absent_columns(const Cells& header, const Cells& names) {
    std::string text;
    for (const std::string& name : names) {
        if (!named_column(header, name)) text += (text.empty() ? "there is no column " : " or ") + in_quotes(name);
    }
    return (text.empty() ? "these columns hold no times" : text) + "; the file has " + numbered_cells(header, names);
}

}  // namespace isdcu
