#include "isdcu/api/jobs/job_file.hpp"

#include "isdcu/core/billing.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/workloads/json_log.hpp"
#include "isdcu/workloads/swf.hpp"

namespace isdcu {
namespace {

JobFile from_log(const TextFile& file, JobLog log, const JobFileOptions& options) {
    if (!options.tau) file.fail("", "it does not say how long a unit is; give --tau, such as --tau 1h");
    if (!log.description.columns.empty()) log.require_jobs();  // an instance has no columns
    try {
        const Time tau = log.length_in_ticks(options.tau_in_seconds ? *options.tau : log.in_seconds(*options.tau));
        JobFile result{log.take_instance(tau), 0, log.places()};
        result.unit = log.in_seconds({1, 0});
        result.notes = log.description.notes;
        for (const auto& [reason, rows] : log.description.skipped) result.skipped += rows;
        result.in_seconds = options.tau_in_seconds || log.description.unit || log.description.has_dates;
        result.had_sizes = log.description.columns.size() > 2;
        result.log = std::move(log.description);
        if (auto fault = instance_fault(result.instance)) file.fail("", *fault);
        return result;
    } catch (const std::range_error& error) {
        file.fail("--tau", error.what());
    }
}

JobFile from_instance(const TextFile& file, JobFileOptions options) {
    const JsonDocument document(file, game_lists());
    const JsonValue root = document.root();
    const bool is_transcript = root.find("format").has_value();
    if (is_transcript) require_format(root, kTranscriptFormat, kTranscriptVersion);
    const JsonValue instance = is_transcript ? root.at("instance") : root;
    // A key such as "G" is more likely a slip than a stranger's, and ignoring it would give a wrong answer in silence.
    if (auto slip = instance.find("G")) slip->fail("keys are in lower case: write \"g\"");
    if (auto tau = instance.find("tau")) options.tau = options.tau.value_or(Decimal{read_tau(*tau), 0});
    if (auto g = instance.find("g")) {
        const Size capacity = read_capacities(*g);
        Cells written;
        for (const int amount : capacity.list(capacity.resources())) written.push_back(std::to_string(amount));
        if (options.g.empty()) options.table.g = written;
    }

    const std::size_t resources = options.table.g.size();
    const std::vector<Job> jobs = read_jobs(instance.at("jobs"), resources);
    Cells names = read_resource_names(instance, resources);
    names.resize(resources);
    JobLog log(file, options.table, "instance", "job");
    log.set_resources(names);
    std::size_t number = 0;
    bool had_sizes = resources > 1;
    std::vector<Decimal> sizes(resources);
    for (const Job job : jobs) {
        had_sizes = had_sizes || job.size != 1;
        log.read_row(number++, [&] {
            for (std::size_t resource = 0; resource < resources; ++resource)
                sizes[resource] = log.resources()[resource].amount({job.sizes()[resource], 0});
            log.add(log.in_seconds({job.arrival, 0}), log.in_seconds({job.departure, 0}), sizes);
        });
    }
    JobFile result = from_log(file, std::move(log), options);
    result.log.reset();
    result.had_sizes = had_sizes;
    if (is_transcript && root.find("idle_timeout"))
        result.notes.emplace_back("only the jobs of this game are read, and not its idle timeout");
    if (auto offline = root.find("offline"); offline && is_transcript) {
        Assignment schedule = read_assignment(*offline);
        if (!schedule_fault(result.instance, schedule)) result.offline = std::move(schedule);
    }
    return result;
}

/// Whether some key is followed by this text, blanks aside.
bool has_key_then(std::string_view text, std::string_view key, std::string_view wanted) {
    for (std::size_t at = text.find(key); at != std::string_view::npos; at = text.find(key, at + 1)) {
        std::size_t next = at + key.size();
        const auto follows = [&](char letter) {
            next = text.find_first_not_of(" \t\n", next);
            if (next == std::string_view::npos) return false;
            return text[next++] == letter;
        };
        if (std::ranges::all_of(wanted, follows)) return true;
    }
    return false;
}

JobFile from_json(const TextFile& file, const JobFileOptions& options) {
    const std::string_view text = file.text;
    const bool ours = has_key_then(text, "\"jobs\"", ":[[") || has_key_then(text, "\"format\"", ":\"isdcu-") ||
                      (has_key_then(text, "\"jobs\"", ":[]") && !has_key_then(text, "\"jobs\"", ":[{"));
    if (ours) return from_instance(file, options);
    if (std::optional<JobLog> log = read_json_log(file, options.table)) return from_log(file, std::move(*log), options);
    return from_instance(file, options);
}

// A table's title may be in brackets too.
bool looks_like_json(std::string_view text) {
    const std::size_t inside = text.find_first_not_of(" \t\n", 1);
    const bool nested =
        inside == std::string_view::npos || std::string_view("[]{").find(text[inside]) != std::string_view::npos;
    return text.starts_with('{') || (text.starts_with('[') && nested);
}

JobFile from_any_format(const TextFile& file, const JobFileOptions& options) {
    const std::string_view text = trimmed(file.text);
    if (text.empty()) file.fail("", "the file is empty");
    if (looks_like_json(text)) return from_json(file, options);
    const bool swf = !options.table.columns && looks_like_swf(file);
    return from_log(file, swf ? read_swf(file, options.table) : read_table(file, options.table), options);
}

}  // namespace

bool looks_like_serial_dates(const JobFile& file) {
    const Wide day = Decimal{1, 0}.scaled_to(file.decimal_places);
    const auto in_range = [day](Job job) { return job.arrival >= 32'874 * day && job.departure <= 58'441 * day; };
    return file.decimal_places > 0 && !file.instance.jobs.empty() && std::ranges::all_of(file.instance.jobs, in_range);
}

Time ticks_of(IdleTimeout timeout, const JobFile& file) try {
    const Decimal length = timeout.in_seconds ? timeout.length : timeout.length * file.unit;
    const Decimal ticks = length * Decimal{Decimal{1, 0}.scaled_to(file.decimal_places), 0};
    const Digits one = Decimal{1, 0}.scaled_to(ticks.places);
    Instance timed = file.instance;
    timed.idle_timeout = Time((ticks.digits + one - 1) / one);
    if (auto fault = instance_fault(timed)) throw std::range_error(*fault);
    return *timed.idle_timeout;
} catch (const std::range_error& error) {
    throw InputError("--idle-timeout " + to_string(timeout.length) + " is too long: " + error.what());
}

JobFile read_job_file(const TextFile& file, const JobFileOptions& options) {
    JobFileOptions settled = options;
    if (!options.g.empty()) settled.table.g = options.g;
    return from_any_format(file, settled);
}

JobFile read_job_frame(const TextFile& frame, const std::vector<FrameColumn>& columns, bool has_lengths,
                       JobFileOptions options) {
    if (!options.g.empty()) options.table.g = options.g;
    return from_log(frame, read_frame(frame, columns, has_lengths, options.table), options);
}

}  // namespace isdcu
