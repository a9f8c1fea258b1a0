#include "isdcu/api/jobs/log_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "isdcu/core/offline/part.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/text_report.hpp"

namespace isdcu::api {
namespace {

/// In seconds, or in the file's unit if that is not known.
struct Extent {
    double first = 0;
    double last = 0;
    double median = 0;
    double longest = 0;
};

Extent extent_of(const JobFile& file) {
    const std::vector<Job>& jobs = file.instance.jobs;
    if (jobs.empty()) return {};
    std::vector<Time> lengths;
    for (const Job job : jobs) lengths.push_back(job.length());
    const auto middle = lengths.begin() + std::ssize(lengths) / 2;
    std::ranges::nth_element(lengths, middle);
    const auto scaled = [&](Time ticks) { return double(ticks) / std::pow(10.0, file.decimal_places); };
    const double origin = file.log ? double(file.log->origin) : 0;
    return {origin + scaled(jobs.front().arrival),
            origin + scaled(std::ranges::max(jobs, {}, &Job::departure).departure), scaled(*middle),
            scaled(std::ranges::max(lengths))};
}

std::string unit_text(const JobFile& file, const LogDescription& log) {
    if (!log.has_plain_numbers) return log.has_dates ? "date-times" : "as each cell says";
    if (!log.unit) return file.in_seconds ? "s, assumed" : "the file's own";
    for (const char* name : {"ns", "us", "ms", "s", "min", "h"}) {
        if (parse_time_unit(name) == log.unit) return name;
    }
    return "d";
}

/// Nothing but the lengths can tell these apart, so each comes with its median. The nearest to ten minutes is first.
std::string finer_units(double median) {
    std::vector<std::pair<const char*, double>> units{{"ms", median / 1e3}, {"us", median / 1e6}, {"ns", median / 1e9}};
    std::ranges::sort(units, {}, [](const auto& unit) { return std::abs(std::log(unit.second / 600)); });
    return fmt::format("{} if a typical job takes {}, or {} if it takes {}", units[0].first,
                       duration_text(units[0].second), units[1].first, duration_text(units[1].second));
}

}  // namespace

Clock clock_of(const JobFile& file) {
    if (!file.log || !file.in_seconds || file.instance.jobs.empty()) return {};
    const Extent extent = extent_of(file);
    return {Time(Decimal{1, 0}.scaled_to(file.decimal_places)), extent.first > 3e8 && extent.last < 5e9,
            file.log->origin};
}

std::string unit_warning(const JobFile& file) {
    if (!file.log || file.log->unit || !file.log->has_plain_numbers || !file.in_seconds || file.instance.jobs.empty())
        return "";
    const Extent extent = extent_of(file);
    const auto advice = [](const char* sign, const std::string& unit) {
        return fmt::format(
            "plain numbers were taken as seconds, but {}; give --time-unit {}, or --time-unit s if they are seconds",
            sign, unit);
    };
    if (extent.first > 1e17) return advice("they look like nanoseconds since 1970", "ns");
    if (extent.first > 1e14) return advice("they look like microseconds since 1970", "us");
    if (extent.first > 1e11) return advice("they look like milliseconds since 1970", "ms");
    if (looks_like_serial_dates(file)) return advice("they look like a spreadsheet's day numbers", "d");
    if (extent.median > 7 * 86'400 || extent.longest > 3 * 365 * 86'400.0)
        return advice("then jobs last for weeks or years", finer_units(extent.median));
    const double tau = double(file.instance.tau) / std::pow(10.0, file.decimal_places);
    if (!file.log->has_dates &&
        (extent.last - extent.first < tau / 10 || (file.decimal_places > 0 && extent.median < 1 && tau >= 60)))
        return advice("then the jobs, or the whole log, are far shorter than one unit", "d, h or min");
    return "";
}

std::string job_file_text(const JobFile& file) {
    std::string text = fmt::format("{} jobs, {} rows skipped, tau={}, g={}", file.instance.jobs.size(), file.skipped,
                                   file.instance.tau, capacity_text(file.instance));
    if (file.decimal_places > 0)
        text += fmt::format(" (times {}multiplied by 10^{})",
                            file.log && file.log->origin != 0 ? "counted from the log's first day, and " : "",
                            file.decimal_places);
    if (!file.log) return text + "\n";

    const LogDescription& log = *file.log;
    const Extent extent = extent_of(file);
    const auto length = [&](double value) { return file.in_seconds ? duration_text(value) : fmt::format("{}", value); };
    text = fmt::format("read: {}; columns {}; unit: {}\n{}\n", printable(log.format),
                       printable(fmt::format("{}", fmt::join(log.columns, ", "))), unit_text(file, log), text);
    if (!file.instance.jobs.empty()) {
        const std::string dates =
            clock_of(file).dates
                ? fmt::format(", from {} to {}", date_time_text(Time(extent.first)), date_time_text(Time(extent.last)))
                : "";
        text += fmt::format("span {}{}; median length {}, longest {}; peak {} job(s) at once\n",
                            length(extent.last - extent.first), dates, length(extent.median), length(extent.longest),
                            offline::most_jobs_at_once(file.instance));
    }
    std::vector<std::string> reasons;
    for (const auto& [reason, rows] : log.skipped) reasons.push_back(fmt::format("{} {}", reason, rows));
    return reasons.empty() ? text : fmt::format("{}skipped: {}\n", text, fmt::join(reasons, ", "));
}

void add_log_summary(JsonObject& json, const JobFile& file) {
    if (!file.log) return;
    const Extent extent = extent_of(file);
    JsonObject skipped;
    for (const auto& [reason, rows] : file.log->skipped) skipped.add(reason, rows);
    std::vector<std::string> notes = file.log->notes;
    if (std::string warning = unit_warning(file); !warning.empty()) notes.push_back(std::move(warning));
    JsonObject read;
    read.add("format", file.log->format).add("columns", file.log->columns).add("unit", unit_text(file, *file.log));
    if (!file.log->records.empty()) read.add("records", file.log->records);
    for (const auto& [key, value] : {std::pair{"first", extent.first},
                                     {"last", extent.last},
                                     {"span", extent.last - extent.first},
                                     {"median_length", extent.median},
                                     {"longest_length", extent.longest}})
        read.raw(key, fmt::format("{}", value));
    json.line().add(
        "read",
        read.add("peak_jobs", offline::most_jobs_at_once(file.instance)).add("skipped", skipped).add("notes", notes));
}

}  // namespace isdcu::api
