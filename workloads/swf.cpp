#include "isdcu/workloads/swf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/workloads/columns.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kStandardFields = 18;
constexpr Decimal kUnknown{-1, 0};

void split_fields(std::string_view line, std::vector<std::string_view>& fields) {
    const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
    fields.clear();
    line = trimmed(line.substr(0, line.find(';')));
    for (const auto* at = line.begin(); at != line.end(); at = std::find_if_not(at, line.end(), is_blank)) {
        const auto* start = std::exchange(at, std::find_if(at, line.end(), is_blank));
        fields.emplace_back(start, at);
    }
}

Decimal read_field(const std::vector<std::string_view>& fields, std::size_t number, std::string_view name) {
    const std::optional<Decimal> value = parse_decimal(fields[number - 1]);
    if (value && (value->digits >= 0 || value == kUnknown)) return *value;
    throw std::range_error(fmt::format("field {} ({}) is {}, which is {}", number, name, in_quotes(fields[number - 1]),
                                       value ? "negative" : "not a number"));
}

// Field 11 is 2, 3 or 4 on a line for one stretch of a job that was swapped out.
bool is_partial_run(const std::vector<std::string_view>& fields) {
    return fields.size() >= 11 && (fields[10] == "2" || fields[10] == "3" || fields[10] == "4");
}

/// The numbers of the jobs that have both partial runs and a line that sums them up.
std::unordered_set<std::string_view> summarised_jobs(std::string_view text) {
    std::array<std::unordered_set<std::string_view>, 2> numbers;
    std::vector<std::string_view> fields;
    for (const bool partial : {true, false}) {
        for (std::string_view rest = text; !rest.empty() && (partial || !numbers[1].empty());) {
            split_fields(take_line(rest), fields);
            if (!fields.empty() && is_partial_run(fields) == partial && (partial || numbers[1].contains(fields[0])))
                numbers[partial ? 1 : 0].insert(fields[0]);
        }
    }
    return std::move(numbers[0]);
}

/// The first of these fields that is known, else 0.
Decimal read_size(const std::vector<std::string_view>& fields, const std::vector<std::size_t>& numbers) {
    for (const std::size_t number : numbers) {
        if (number > fields.size()) continue;
        if (const Decimal size = read_field(fields, number, "size"); size.digits > 0) return size;
    }
    return {};
}

/// For each job's number, when its latest partial run ended.
using RunEnds = std::unordered_map<std::string_view, Decimal>;

void read_row(const std::vector<std::string_view>& fields, const std::vector<std::vector<std::size_t>>& size_fields,
              RunEnds& ends, JobLog& log) {
    if (fields.size() < 4) {
        throw std::range_error(fmt::format("a row needs at least 4 fields, and this has {}", fields.size()));
    }
    // A partial run with no submit time waits from the end of the one before. If that is unknown, so is this.
    const auto before = is_partial_run(fields) ? ends.extract(fields[0]) : RunEnds::node_type();
    const Decimal submit = read_field(fields, 2, "submit time");
    const Decimal wait = read_field(fields, 3, "wait time");
    const Decimal run = read_field(fields, 4, "run time");
    const Decimal ready = submit == kUnknown && before ? before.mapped() : submit;
    if (run == kUnknown || ready == kUnknown) {
        log.skip("unknown time");
        return;
    }
    const Decimal start = wait == kUnknown ? ready : ready + wait;
    if (is_partial_run(fields)) ends.emplace(fields[0], start + run);
    std::array<Decimal, kMaxResources> sizes;
    for (std::size_t resource = 0; resource < size_fields.size(); ++resource)
        sizes.at(resource) = read_size(fields, size_fields[resource]);
    log.add(log.in_seconds(start), log.in_seconds(start + run), std::span(sizes).first(size_fields.size()));
}

}  // namespace

bool looks_like_swf(const TextFile& file) {
    if (const std::string name = ascii::lowered(file.name); name.ends_with(".swf") || name.ends_with(".swf.gz"))
        return true;
    std::vector<std::string_view> fields;
    bool commented = false;
    for (std::string_view rest = file.text; !rest.empty() && fields.empty();) {
        const std::string_view line = trimmed(take_line(rest));
        // Other formats have such comments too, so only SWF's own header counts.
        const auto declares = [&](const char* key) {
            return line.starts_with(';') && trimmed(line.substr(1)).starts_with(key);
        };
        commented =
            commented || std::ranges::any_of(
                             std::array{"Version: 2", "MaxJobs:", "MaxRecords:", "MaxProcs:", "MaxNodes:"}, declares);
        split_fields(line, fields);
    }
    const auto is_numeric = [](std::string_view field) {
        return field.find_first_not_of("0123456789.-+eE") == std::string_view::npos;
    };
    if (!std::all_of(fields.begin(), fields.end(), is_numeric)) return false;
    return fields.size() == kStandardFields || (commented && fields.size() >= 4);
}

JobLog read_swf(const TextFile& file, const LogOptions& options) {
    JobLog log(file, options, "SWF");
    log.description.columns = {"submit time + wait time", "run time"};
    log.description.unit = options.time_unit.value_or(Decimal{1, 0});
    log.description.has_plain_numbers = true;
    std::vector<std::vector<std::size_t>> size_fields;
    Cells names;
    for (const std::string& size : options.sizes) {
        const std::optional<std::size_t> column = column_number(size);
        if (!column && size != "auto") file.fail("--sizes", "SWF has no names; give auto, or a field's number");
        size_fields.push_back(column ? std::vector{*column + 1} : std::vector<std::size_t>{5, 8});
        names.push_back(log.description.columns.emplace_back(column ? "field " + size : "processors"));
    }
    log.set_resources(names);

    const std::unordered_set<std::string_view> summarised = summarised_jobs(file.text);
    std::vector<std::string_view> fields;
    RunEnds ends;
    std::size_t fields_above = 0;
    bool has_processors = false;
    std::size_t line = 1;
    for (std::string_view rest = file.text; !rest.empty(); ++line) {
        split_fields(take_line(rest), fields);
        if (fields.empty()) continue;
        has_processors = has_processors || (fields.size() > 4 && fields[4] != "-1");
        if (rest.empty() && !file.text.ends_with('\n') && fields.size() < fields_above) {
            log.bad_row(line, "the file is cut short in the middle of this row");
        } else if (is_partial_run(fields) && summarised.contains(fields[0])) {
            log.skip("partial run");
        } else {
            log.read_row(line, [&] { read_row(fields, size_fields, ends, log); });
        }
        fields_above = fields.size();
    }
    if (has_processors && options.sizes.empty()) log.note("every job has size 1; --sizes auto takes its processors");
    return log;
}

}  // namespace isdcu
