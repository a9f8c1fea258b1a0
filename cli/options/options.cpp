#include "isdcu/cli/options/options.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <filesystem>
#include <iostream>

#include "isdcu/cli/options/installation.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/io/cells.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/strategies/human.hpp"

namespace isdcu::cli {
namespace {

constexpr double kLeastMemory = 16 << 20;

std::optional<Decimal> duration_of(const Arguments& arguments, const std::string& option) {
    try {
        return parse_duration(arguments.required(option));
    } catch (const std::range_error& error) {
        throw InputError(fmt::format("--{}: {}", option, error.what()));
    }
}

std::optional<double> seconds_of(const Arguments& arguments, const std::string& option) {
    if (!arguments.has(option)) return std::nullopt;
    const std::optional<Decimal> seconds = duration_of(arguments, option);
    if (!seconds || seconds->digits < 0) arguments.reject(option, "a number of seconds, 0 or more");
    return double(seconds->digits) / std::pow(10.0, seconds->places);
}

std::size_t memory_of(const Arguments& arguments) {
    if (!arguments.has("memory")) return OptimumOptions().memory_bytes;
    const std::string text = arguments.required("memory");
    double amount = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
    std::string unit(trimmed(stop));
    for (char& letter : unit) letter = char(std::toupper(static_cast<unsigned char>(letter)));
    if (unit.empty()) unit = "M";
    const std::size_t power = std::string_view("BKMGT").find(unit.front());
    const bool known =
        power != std::string_view::npos && (unit.size() == 1 || unit.substr(1) == "B" || unit.substr(1) == "IB");
    const double bytes = known ? std::ldexp(amount, 10 * int(power)) : 0;
    if (error != std::errc{} || !std::isfinite(bytes) || bytes < kLeastMemory || bytes > double(kMaxMagnitude)) {
        arguments.reject("memory", "a size of 16M or more, such as 500M or 8G");
    }
    return std::size_t(bytes);
}

ExternalOptions external_options_of(const Arguments& arguments) {
    ExternalOptions options;
    options.timeout_seconds = seconds_of(arguments, "timeout").value_or(options.timeout_seconds);
    if (options.timeout_seconds == 0) arguments.reject("timeout", "a positive number of seconds");
    if (const auto helper = beside_program({"python/isdcu", "../lib/python3/dist-packages/isdcu"}))
        options.python_path = helper->parent_path();
    return options;
}

LogOptions table_options_of(const Arguments& arguments) {
    LogOptions options;
    if (const auto columns = arguments.text("columns")) {
        const Cells names = split_line(*columns, {});
        if (names.size() != 2 || names[0].empty() || names[1].empty() || names[0] == names[1]) {
            arguments.reject("columns", "two columns, such as Submit,End or 2,5");
        }
        options.columns = {names[0], names[1]};
    }
    if (const auto mark = choice_of(arguments, "decimal", {"point", "comma"}))
        options.mark = *mark == 0 ? DecimalMark::Point : DecimalMark::Comma;
    if (const auto order = choice_of(arguments, "dates", {"dmy", "mdy"}))
        options.order = *order == 0 ? DateOrder::DayFirst : DateOrder::MonthFirst;
    if (const auto zone = arguments.text("zone")) {
        options.zone = parse_zone(*zone);
        if (!options.zone) arguments.reject("zone", "UTC, or an offset such as +01:00");
    }
    options.sizes = arguments.text("sizes");
    if (const auto unit = arguments.text("time-unit")) {
        options.time_unit = parse_time_unit(*unit);
        if (!options.time_unit) arguments.reject("time-unit", "ms, s, min, h or d");
    }
    if (const auto step = arguments.text("round")) {
        const std::optional<Decimal> any = duration_of(arguments, "round");
        options.round = parse_decimal(*step);
        if (!options.round || options.round != any || options.round->digits <= 0)
            arguments.reject("round", "a positive number, in the file's unit");
    }
    options.skip_bad_rows = arguments.has("skip-bad-rows");
    options.split = arguments.has("split");
    return options;
}

}  // namespace

std::vector<Option> general_options() {
    return {{"seconds", "S", "the time budget of the whole command"},
            {"seed", "N", "the seed of all random choices (default 0)"},
            {"threads", "N", "the number of threads (default: one for each core)"},
            {"json", "", "print one JSON object"},
            {"quiet,q", "", "print only the result"},
            {"verbose,v", "", "log more on stderr"},
            {"help,h", "", "show this help"},
            {"version", "", "show the version"}};
}

std::vector<Option> algorithm_options(const std::string& help, bool repeatable) {
    return {{"algorithm,a", "ALG", help, repeatable},
            {"timeout", "S", "how long an exec: algorithm may take over one answer (default 10)"}};
}

Option capacity_option() {
    return {"capacity,g", "G",
            "the jobs, or the total size, that a machine runs at once (default: the file's, else 1)"};
}

Option setting_option() {
    return {"setting", "SETTING", "clairvoyant or non-clairvoyant (default: the one needed, else the latter)"};
}

Option out_option(const std::string& what, std::string_view updates) {
    return output_option("out,o", "save " + what, updates);
}

Option memory_option() {
    return {"memory", "SIZE", "the memory limit, such as 500M or 8G; a bare number is in MB (default 2G)"};
}

std::vector<Option> job_file_options() {
    return {{"tau", "T", "the length of a unit: in the file's own unit, or such as 90s, 1m, 1h"},
            capacity_option(),
            {"columns", "START,END", "a log's two columns, by name, by number from 1, or by path into JSON records"},
            {"sizes", "COLUMN", "the column of each job's size, or auto; without it every size is 1"},
            {"split", "", "make several jobs of one that is larger than g"},
            {"time-unit", "UNIT", "what a plain number in the file counts: ms, s, min, h or d"},
            {"round", "STEP", "round every time to a multiple of STEP, in the file's unit"},
            {"skip-bad-rows", "", "skip, count and report rows that are damaged or end before they start"},
            {"decimal", "MARK", "point or comma, where a table leaves its decimal mark open"},
            {"dates", "ORDER", "dmy or mdy, where a table leaves the order of day and month open"},
            {"zone", "OFFSET", "the zone, such as +01:00, of those date-times in a table that have none"}};
}

std::vector<Option> search_limit_options(std::string_view default_jobs) {
    return {{"jobs", "N", fmt::format("the most jobs in an instance (default: {}; at most 50000)", default_jobs)},
            {"max-length", "L", "the longest job, in units (default: 4 at g=1, else 8 g)"},
            {"max-size", "S",
             "the largest size of a job (default 1; above that, a search has 40 jobs of 4 units by default)"}};
}

std::vector<Option> operator+(std::vector<Option> first, const std::vector<Option>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::optional<Ratio> fraction_of(const Arguments& arguments, const std::string& option) {
    if (!arguments.has(option)) return std::nullopt;
    const std::optional<Ratio> ratio = parse_ratio(arguments.required(option));
    if (!ratio || !has_small_terms(*ratio))
        arguments.reject(option, "a fraction such as 5/3, with terms from 1 to 10^9");
    return ratio;
}

std::optional<std::size_t> choice_of(const Arguments& arguments, const std::string& option,
                                     const std::array<std::string, 2>& choices) {
    if (!arguments.has(option)) return std::nullopt;
    const auto found = std::ranges::find(choices, arguments.required(option));
    if (found == choices.end()) arguments.reject(option, choices[0] + " or " + choices[1]);
    return found - choices.begin();
}

std::uint64_t seed_of(const Arguments& arguments) {
    const std::string text = arguments.text("seed").value_or("0");
    std::uint64_t seed = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (error != std::errc{} || *stop != '\0') arguments.reject("seed", "a whole number from 0 to 2^64-1");
    return seed;
}

api::Context context_of(const Arguments& arguments) {
    api::Context context{.seconds = seconds_of(arguments, "seconds"),
                         .stop = &interrupt_flag(),
                         .threads = arguments.integer("threads"),
                         .memory_bytes = memory_of(arguments),
                         .on_progress = show_progress,
                         .on_message = log_message};
    if (arguments.has("seed")) context.seed = seed_of(arguments);
    return context;
}

api::Player player_of(const Arguments& arguments, const std::optional<std::string>& given) {
    const std::string name = given ? *given : arguments.required("algorithm");
    if (name != "human")
        return api::named_player(name, name.starts_with("exec") ? external_options_of(arguments) : ExternalOptions());
    const std::string& command = arguments.command().name;
    if (command != "play" && command != "replay") throw InputError("human plays in play and replay, not in " + command);
    if (arguments.operand() == "-" || arguments.operand().ends_with(":-"))
        throw InputError("human answers on stdin, so the game must come from a file");
    return {name, [](std::uint64_t /*seed*/) { return make_human(std::cin, std::cerr); }, true};
}

api::SearchLimits search_limits_of(const Arguments& arguments) {
    return {.g = arguments.integer("capacity"),
            .setting = setting_of(arguments),
            .jobs = arguments.integer("jobs"),
            .max_length = arguments.integer("max-length"),
            .min_length = arguments.integer("min-length"),
            .max_size = arguments.integer("max-size"),
            .steps = arguments.integer("steps"),
            .cyclic = arguments.has("cyclic"),
            .packing = arguments.has("packing"),
            .usage_time = arguments.has("usage-time")};
}

std::optional<Setting> setting_of(const Arguments& arguments) {
    const std::optional<std::string> name = arguments.text("setting");
    if (!name) return std::nullopt;
    const std::optional<Setting> setting = parse_setting(*name);
    if (!setting) throw InputError(unknown_name("setting", *name, {"clairvoyant", "non-clairvoyant"}));
    return setting;
}

JobFileOptions job_file_options_of(const Arguments& arguments) {
    JobFileOptions options{.g = api::checked_capacity(arguments.integer("capacity")),
                           .table = table_options_of(arguments)};
    if (arguments.has("tau")) {
        options.tau = duration_of(arguments, "tau");
        if (!options.tau || options.tau->digits <= 0) {
            arguments.reject("tau", "a positive length, such as 3600, 90s, 1m or 1h");
        }
        options.tau_in_seconds = !parse_decimal(arguments.required("tau"));
    }
    return options;
}

std::optional<TextFile> file_of(const Arguments& arguments, const std::string& option) {
    return arguments.has(option) ? std::optional(read_text_file(arguments.required(option))) : std::nullopt;
}

JobFile read_jobs_operand(const Arguments& arguments, const api::Context& context) {
    const JobFileOptions options = job_file_options_of(arguments);
    return api::read_jobs(read_text_file(arguments.operand()), options, context);
}

std::string operand_title(const Arguments& arguments) {
    return std::filesystem::path(arguments.operand()).filename();
}

}  // namespace isdcu::cli
