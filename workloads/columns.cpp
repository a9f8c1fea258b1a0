#include "isdcu/workloads/columns.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace isdcu {
namespace {

using Stems = std::initializer_list<std::string_view>;

// Each in order of preference. When a job began to run beats when it was asked for.
const Stems kStarts{"arrival",   "start",      "started",  "starting", "begin", "submit",
                    "submitted", "submission", "creation", "created",  "create"};
const Stems kEnds{"departure",  "end",      "ended", "finish",  "finished", "completed",
                  "completion", "complete", "stop",  "stopped", "deletion", "deleted"};
const Stems kLengths{"duration", "run", "elapsedraw", "elapsed", "execution", "exec", "real", "wallclock", "length"};
const Stems kSizes{"alloccpus", "ncpus",      "cpus",   "cores", "size",  "ncores", "numcpus",
                   "numcores",  "processors", "nprocs", "procs", "slots", "reqcpus"};

bool is_among(std::string_view word, Stems words) {
    return std::ranges::find(words, word) != words.end();
}

/// In lower case. A word ends at punctuation, or where a capital follows a small letter.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words;
    unsigned char before = ' ';
    for (const char letter : name) {
        const auto code = static_cast<unsigned char>(letter);
        const auto is_letter = [](unsigned char any) { return std::isalnum(any) != 0 || any > 127; };
        if (is_letter(code) && (!is_letter(before) || (std::islower(before) != 0 && std::isupper(code) != 0)))
            words.emplace_back();
        if (is_letter(code)) words.back() += char(std::tolower(code));
        before = code;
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
        if (!filler && (stem.empty() || !parse_time_unit(word))) stem += word;
    }
    return stem.ends_with("time") ? stem.substr(0, stem.size() - 4) : stem;
}

std::string_view last_part(std::string_view path) {
    if (path.ends_with(".number")) path.remove_suffix(7);  // Slurm wraps numbers that may be unset
    return path.substr(path.rfind('.') + 1);
}

/// For each cell of a header, the ways to read it, from the most literal.
using Readings = std::vector<std::array<std::string, 3>>;

Readings readings_of(const Cells& header) {
    Readings readings;
    readings.reserve(header.size());
    for (const std::string& name : header) {
        std::string key = key_of(name);
        if (key.ends_with("time")) key.resize(key.size() - 4);
        const std::string stem = stem_of(name);
        readings.push_back({std::move(key), stem, last_part(name) == name ? stem : stem_of(last_part(name))});
    }
    return readings;
}

Column first_with(const Readings& readings, Stems stems) {
    for (const std::string_view stem : stems) {
        // Of start_date and start_time, the latter.
        for (std::size_t way = 0; way < 3; ++way) {
            const auto found = std::ranges::find_if(readings, [&](const auto& ways) { return ways[way] == stem; });
            if (found != readings.end()) return std::size_t(found - readings.begin());
        }
    }
    return std::nullopt;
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

std::optional<Columns> find_columns(const Cells& header, const std::optional<ColumnChoice>& choice) {
    const Readings readings = readings_of(header);
    const Column start = choice ? named_column(header, choice->first) : first_with(readings, kStarts);
    Column end = choice ? named_column(header, choice->second) : first_with(readings, kEnds);
    if (!choice && !end) end = first_with(readings, kLengths);
    if (!start || !end || start == end) return std::nullopt;
    Columns columns{*start,
                    *end,
                    kind_of(header[*end]),
                    named_column(header, "job id"),
                    named_column(header, "id"),
                    named_column(header, "job name")};
    if (!columns.job_id) columns.job_id = named_column(header, "job id raw");
    if (columns.end_kind == ColumnKind::Instant) columns.elapsed = first_with(readings, {"elapsedraw", "elapsed"});
    return columns;
}

Column usual_size_column(const Cells& header) {
    return first_with(readings_of(header), kSizes);
}

std::optional<Decimal> unit_in_name(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    return words.size() < 2 ? std::nullopt : parse_time_unit(words.back());
}

bool is_free_text(std::string_view name) {
    const std::string key = key_of(name);
    return std::ranges::any_of(std::array{"name", "comment", "line", "dir", "constraints", "command", "cmd", "extra"},
                               [&](const char* ending) { return key.ends_with(ending); });
}

}  // namespace isdcu
