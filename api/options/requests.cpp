#include "isdcu/api/options/requests.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/cells.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/mixture_file.hpp"

namespace isdcu::api {
namespace {

constexpr double kLeastMemory = 16 << 20;

std::optional<Decimal> duration_of(const Options& options, const std::string& option) {
    try {
        return parse_duration(options.text(option).value_or(""));
    } catch (const std::range_error& error) {
        throw InputError(fmt::format("--{}: {}", option, error.what()));
    }
}

std::optional<double> seconds_of(const Options& options, const std::string& option) {
    if (!options.has(option)) return std::nullopt;
    const std::optional<Decimal> seconds = duration_of(options, option);
    if (!seconds || seconds->digits < 0) options.reject(option, "a number of seconds, 0 or more");
    return double(seconds->digits) / std::pow(10.0, seconds->places);
}

std::size_t memory_of(const Options& options) {
    if (!options.has("memory")) return OptimumOptions().memory_bytes;
    const std::string text = options.text("memory").value_or("");
    double amount = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
    std::string unit = ascii::lowered(trimmed(stop));
    if (unit.empty()) unit = "m";
    const std::size_t power = std::string_view("bkmgt").find(unit.front());
    const bool known =
        power != std::string_view::npos && (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib");
    const double bytes = known ? std::ldexp(amount, 10 * int(power)) : 0;
    if (error != std::errc{} || !std::isfinite(bytes) || bytes < kLeastMemory || bytes > double(kMaxMagnitude)) {
        options.reject("memory", "a size of 16M or more, such as 500M or 8G");
    }
    return std::size_t(bytes);
}

LogOptions table_options_of(const Options& options) {
    LogOptions table;
    if (const auto columns = options.text("columns")) {
        const Cells names = split_line(*columns, {});
        if (names.size() != 2 || names[0].empty() || names[1].empty() || names[0] == names[1]) {
            options.reject("columns", "two columns, such as Submit,End or 2,5");
        }
        table.columns = {names[0], names[1]};
    }
    if (const auto mark = options.choice("decimal", {"point", "comma"}))
        table.mark = *mark == 0 ? DecimalMark::Point : DecimalMark::Comma;
    if (const auto order = options.choice("dates", {"dmy", "mdy"}))
        table.order = *order == 0 ? DateOrder::DayFirst : DateOrder::MonthFirst;
    if (const auto zone = options.text("zone")) {
        table.zone = parse_zone(*zone);
        if (!table.zone) options.reject("zone", "UTC, or an offset such as +01:00");
    }
    if (auto path = options.text("records")) {
        // As jq writes a path, too.
        std::erase_if(*path, [](char letter) { return letter == '[' || letter == ']'; });
        table.records = path->substr(std::min(path->find_first_not_of('.'), path->size()));
    }
    table.sizes = options.per_resource("sizes");
    if (const auto unit = options.text("time-unit")) {
        table.time_unit = parse_time_unit(*unit);
        if (!table.time_unit) options.reject("time-unit", "ns, us, ms, s, min, h or d");
    }
    if (const auto step = options.text("round")) {
        const std::optional<Decimal> any = duration_of(options, "round");
        table.round = parse_decimal(*step);
        if (!table.round || table.round != any || table.round->digits <= 0)
            options.reject("round", "a positive number, in the file's unit");
    }
    table.skip_bad_rows = options.has("skip-bad-rows");
    table.split = options.has("split");
    return table;
}

std::uint64_t seed_of(const Options& options) {
    const std::string text = options.text("seed").value_or("0");
    std::uint64_t seed = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
    if (error != std::errc{} || *stop != '\0') options.reject("seed", "a whole number from 0 to 2^64-1");
    return seed;
}

/// A value may itself be a list, which is how the Python package repeats the option.
std::vector<IdleTimeout> idle_timeouts_of(const Options& options) {
    std::vector<IdleTimeout> timeouts;
    for (const std::string& list : options.all("idle-timeout")) {
        const Cells parts = split_line(list, {});
        for (const std::string& part : parts.empty() ? Cells{list} : parts) {
            Options one(options.command());
            one.add("idle-timeout", part);
            const std::optional<Decimal> length = duration_of(one, "idle-timeout");
            if (!length || length->digits < 0) one.reject("idle-timeout", "a length of 0 or more, such as 600 or 10m");
            timeouts.push_back({*length, !parse_decimal(part)});
        }
    }
    if (timeouts.size() > 1 && options.command() != "compare")
        options.reject("idle-timeout", "one length, as only compare takes several");
    return timeouts;
}

/// For a game, in which a suffix makes a tick a second.
Count idle_ticks_of(const Options& options) {
    const std::vector<IdleTimeout> timeouts = idle_timeouts_of(options);
    if (timeouts.empty()) return std::nullopt;
    if (timeouts[0].length.places > 0) options.reject("idle-timeout", "a whole number of ticks or of seconds");
    return Count(timeouts[0].length.digits);
}

void refuse_idle_timeout(const Options& options) {
    if (!options.has("idle-timeout")) return;
    throw InputError(fmt::format(
        "{} takes no --idle-timeout: its exact game keeps only the order of events, and a timeout needs their times; "
        "try search",
        options.command()));
}

Count first_of(std::optional<Size> amounts) {
    return amounts ? Count(amounts->first) : std::nullopt;
}

/// With a file to start from, -g is read with its sizes.
SearchLimits search_limits_of(const Options& options, bool from_a_file = false) {
    const std::optional<Size> g = from_a_file ? std::nullopt : options.amounts("capacity");
    const std::optional<Size> max_size = options.amounts("max-size");
    const JobFileOptions reading = job_file_options_of(options);
    return {.g = first_of(g),
            .setting = setting_of(options),
            .jobs = options.integer("jobs"),
            .max_length = options.integer("max-length"),
            .min_length = options.integer("min-length"),
            .max_size = first_of(max_size),
            .steps = options.integer("steps"),
            .cyclic = options.has("cyclic"),
            .packing = options.has("packing"),
            .usage_time = options.has("usage-time"),
            .tau = whole_tau(reading),
            .tau_in_seconds = reading.tau_in_seconds,
            .more_g = g.value_or(Size{}).more,
            .more_max_size = max_size.value_or(Size{}).more,
            .idle_timeout = from_a_file ? Count() : idle_ticks_of(options)};
}

std::optional<TextFile> file_of(const Options& options, const std::string& option) {
    return options.has(option) ? std::optional(read_text_file(options.text(option).value_or(""))) : std::nullopt;
}

}  // namespace

Context context_of(const Options& options) {
    Context context{.seconds = seconds_of(options, "seconds"),
                    .threads = options.integer("threads"),
                    .memory_bytes = memory_of(options)};
    if (options.has("seed")) context.seed = seed_of(options);
    return context;
}

Player player_of(const Options& options, const std::string& name, const std::string& python_path,
                 const std::atomic<bool>* stop) {
    if (!name.starts_with("exec")) return named_player(name);
    ExternalOptions external;
    external.timeout_seconds = seconds_of(options, "timeout").value_or(external.timeout_seconds);
    if (external.timeout_seconds == 0) options.reject("timeout", "a positive number of seconds");
    external.python_path = python_path;
    external.stop = stop;
    return named_player(name, external);
}

std::optional<Setting> setting_of(const Options& options) {
    const std::optional<std::string> name = options.text("setting");
    if (!name) return std::nullopt;
    const std::optional<Setting> setting = parse_setting(*name);
    if (!setting) throw InputError(unknown_name("setting", *name, {"clairvoyant", "non-clairvoyant"}));
    return setting;
}

JobFileOptions job_file_options_of(const Options& options) {
    JobFileOptions reading{.g = options.per_resource("capacity"), .table = table_options_of(options)};
    // Only sizes give a fraction or a suffix a meaning. A frame has its sizes in no option.
    const bool is_count = reading.g.size() == 1 && !options.has("sizes");
    if (is_count && (!options.in_python || reading.g[0].find_first_not_of("-0123456789") == std::string::npos))
        reading.g[0] = std::to_string(options.integer("capacity").value_or(1));
    if (options.has("tau")) {
        reading.tau = duration_of(options, "tau");
        if (!reading.tau || reading.tau->digits <= 0) {
            options.reject("tau", "a positive length, such as 3600, 90s, 1m or 1h");
        }
        reading.tau_in_seconds = !parse_decimal(options.text("tau").value_or(""));
    }
    return reading;
}

Count whole_tau(const JobFileOptions& reading) {
    const std::optional<Decimal>& tau = reading.tau;
    return tau && tau->places == 0 && tau->digits <= kMaxMagnitude ? Count(tau->digits) : std::nullopt;
}

JobFile read_jobs(const Options& options, const TextFile& file, const Context& context) {
    JobFile jobs = read_jobs(file, job_file_options_of(options), context);
    options.note_jobs(jobs);
    return jobs;
}

Proof verify(const Options& options, const TextFile& file, const Context& context) {
    options.found.mixture = has_format(file, kMixtureFormat);
    return verify(file, context);
}

PlayRequest play_request(const Options& options, const std::string& adversary, Player player) {
    const auto count = [&](const char* name) {
        return adversary.starts_with(kCertificatePrefix) ? Count() : options.integer(name);
    };
    const std::optional<Size> g = options.amounts("capacity");
    return {.adversary = adversary,
            .player = std::move(player),
            .n = count("size"),
            .g = first_of(g),
            .setting = setting_of(options),
            .jobs = count("jobs"),
            .more_g = g.value_or(Size{}).more,
            .idle_timeout = idle_ticks_of(options),
            .timeout_has_a_suffix =
                options.has("idle-timeout") && !parse_decimal(options.text("idle-timeout").value_or(""))};
}

CompareRequest compare_request(const Options& options) {
    return {.setting = setting_of(options), .idle_timeouts = idle_timeouts_of(options)};
}

ReplayRequest replay_request(const Options& options, std::optional<Player> player) {
    return {std::move(player), setting_of(options), options.integer("repeat"), idle_ticks_of(options)};
}

SearchRequest search_request(const Options& options, std::optional<Player> player, std::optional<TextFile> from) {
    SearchRequest request{std::move(player), search_limits_of(options, from || options.has("from")),
                          from ? std::move(from) : file_of(options, "from"), job_file_options_of(options),
                          file_of(options, "resume")};
    if (request.from && !request.resume && !request.limits.cyclic) {
        const JobFile jobs = read_job_file(*request.from, request.reading);
        options.note_jobs(jobs);
        for (const IdleTimeout& timeout : idle_timeouts_of(options))
            request.limits.idle_timeout = ticks_of(timeout, jobs);
    }
    return request;
}

AuditRequest audit_request(const Options& options, Player player) {
    const SearchLimits limits = search_limits_of(options);
    if (options.has("tau") && !limits.tau) options.reject("tau", "a whole number of ticks or of seconds, such as 1h");
    return {std::move(player), limits, options.integer("size"), options.fraction("max-ratio")};
}

SolveRequest solve_request(const Options& options, Player player) {
    refuse_idle_timeout(options);
    if (!options.has("machines")) options.reject("machines", "a whole number");
    return {std::move(player), options.integer("machines").value_or(1), options.integer("capacity"),
            setting_of(options), options.integer("max-length")};
}

ProveRequest prove_request(const Options& options) {
    refuse_idle_timeout(options);
    ProveRequest request{.ratio = options.fraction("ratio"),
                         .g = options.integer("capacity"),
                         .setting = setting_of(options),
                         .machines = options.integer("machines"),
                         .max_length = options.integer("max-length"),
                         .hindsight = options.has("hindsight"),
                         .jobs = options.integer("jobs"),
                         .max_optimum = options.integer("max-optimum"),
                         .resume = file_of(options, "resume"),
                         .randomised = options.has("randomised") || options.has("randomized")};
    options.found.mixture = request.randomised || (request.resume && has_format(*request.resume, kMixtureFormat));
    return request;
}

}  // namespace isdcu::api
