#include "isdcu/results/formats/model_json.hpp"

#include <fmt/format.h>

#include <utility>

#include "isdcu/io/decimal.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/certificate_file.hpp"

namespace isdcu {

static_assert(kMaxJsonEntries == kMaxJobs && kMaxNumber == kMaxMagnitude);

void append_json(std::string& text, Job job) {
    fmt::format_to(std::back_inserter(text), "[{}, {}", job.arrival, job.departure);
    text += job.size == 1 ? "]" : fmt::format(", {}]", job.size);
}

void append_json(std::string& text, const Standing& standing) {
    fmt::format_to(std::back_inserter(text), "[{}, {}, {}]", standing.cost, standing.opt.lower, standing.opt.upper);
}

void append_json(std::string& text, Bracket bracket) {
    text += JsonObject().add("lower", bracket.lower).add("upper", bracket.upper).text();
}

void append_json(std::string& text, const Instance& instance) {
    text += JsonObject().add("tau", instance.tau).add("g", instance.g).add("jobs", instance.jobs).text();
}

void append_json(std::string& text, const Estimate& estimate) {
    JsonObject json;
    json.add("plays", estimate.plays).raw("mean", estimate_decimal(estimate.mean));
    text += json.raw("low", estimate_decimal(estimate.low)).raw("high", estimate_decimal(estimate.high)).text();
}

const JsonLists& game_lists() {
    static const JsonLists lists{{"jobs", {2, 1}}, {"placements", {}}, {"offline", {}}, {"progress", {3}}};
    return lists;
}

bool has_format(const TextFile& file, std::string_view format) {
    if (!trimmed(file.text).starts_with('{') || file.text.find(format) == std::string::npos) return false;
    JsonLists lists = game_lists();
    lists.emplace("settled", JsonShape{3});
    const JsonDocument document(file, lists, kMaxCertificateDepth);
    const std::optional<JsonValue> found = document.root().find("format");
    return found && found->string() == format;
}

Time read_tau(const JsonValue& value) {
    if (auto fault = tau_fault(value.integer())) value.fail(*fault);
    return value.integer();
}

int read_capacity(const JsonValue& value) {
    if (auto fault = capacity_fault(value.integer())) value.fail(*fault);
    return int(value.integer());
}

Setting read_setting(const JsonValue& value) {
    const std::optional<Setting> setting = parse_setting(value.string());
    if (!setting) value.fail(unknown_name("setting", value.string(), {"clairvoyant", "non-clairvoyant"}));
    return *setting;
}

Ratio read_ratio(const JsonValue& value) {
    const std::optional<Ratio> ratio = parse_ratio(value.string());
    if (!ratio) value.fail(fmt::format("expected a positive fraction p/q, found {}", in_quotes(value.string())));
    return *ratio;
}

std::vector<Job> read_jobs(const JsonValue& list) {
    const std::vector<std::int64_t>& times = list.list();
    std::vector<Job> jobs(times.size() / 3);
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        if (auto fault = size_fault(times[3 * index + 2], kMaxCapacity)) list.fail_at(index, *fault);
        jobs[index] = {times[3 * index], times[3 * index + 1], int(times[3 * index + 2])};
        if (auto fault = job_fault(jobs[index])) list.fail_at(index, *fault);
    }
    sort_into_release_order(jobs);
    return jobs;
}

Instance read_instance(const JsonValue& object) {
    Instance instance{read_tau(object.at("tau")), read_capacity(object.at("g")), read_jobs(object.at("jobs"))};
    if (auto fault = instance_fault(instance)) object.fail(*fault);
    return instance;
}

Assignment read_assignment(const JsonValue& list) {
    Assignment machines;
    machines.reserve(list.list().size());
    for (const std::int64_t machine : list.list()) {
        if (!std::in_range<MachineId>(machine)) {
            list.fail_at(machines.size(), fmt::format("machine number {} is beyond the limit of 2^31", machine));
        }
        machines.push_back(MachineId(machine));
    }
    return machines;
}

}  // namespace isdcu
