#include "isdcu/results/formats/model_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
    const std::size_t resources = instance.capacity().resources();
    JsonObject json;
    json.add("tau", instance.tau);
    if (resources == 1) {
        text += json.add("g", instance.g).add("jobs", instance.jobs).text();
        return;
    }
    json.add("g", instance.capacity().list(resources));
    if (!instance.resources.empty()) json.add("resources", instance.resources);
    std::string jobs;
    for (const Job job : instance.jobs) {
        fmt::format_to(std::back_inserter(jobs), "{}[{}, {}, [{}]]", jobs.empty() ? "" : ", ", job.arrival,
                       job.departure, fmt::join(job.sizes().list(resources), ", "));
    }
    text += json.raw("jobs", "[" + jobs + "]").text();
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

Size read_capacities(const JsonValue& value) {
    if (!value.is_list()) return {read_capacity(value)};
    std::vector<int> amounts;
    for (const JsonValue& amount : value.items()) amounts.push_back(read_capacity(amount));
    if (amounts.empty() || amounts.size() > kMaxResources)
        value.fail(fmt::format("there must be from 1 to {} resources, not {}", kMaxResources, amounts.size()));
    return Size::of(amounts);
}

std::vector<std::string> read_resource_names(const JsonValue& instance, std::size_t resources) {
    const std::optional<JsonValue> list = instance.find("resources");
    if (!list || (resources == 1 && !list->is_list())) return {};
    std::vector<std::string> names;
    for (const JsonValue& name : list->items()) names.push_back(name.string());
    if (names.size() != resources)
        list->fail(fmt::format("it has {} name(s), and g has {} resource(s)", names.size(), resources));
    return resources == 1 ? std::vector<std::string>() : names;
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

std::vector<Job> read_jobs(const JsonValue& list, std::size_t resources) {
    const std::size_t stride = 2 + resources;
    if (!list.list().empty() && list.stride() != stride)
        list.fail_at(0, fmt::format("it has {} size(s), and g has {} resource(s)", list.stride() - 2, resources));
    std::vector<Job> jobs(list.list().size() / stride);
    std::vector<int> sizes(resources);
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        const auto numbers = std::span(list.list()).subspan(index * stride, stride);
        for (std::size_t resource = 0; resource < resources; ++resource) {
            const std::int64_t size = numbers[2 + resource];
            if (resources > 1 && size < 0)
                list.fail_at(index, fmt::format("its size {} in resource {} is negative", size, resource + 1));
            if (auto fault = size_fault(resources > 1 && size == 0 ? 1 : size, kMaxCapacity))
                list.fail_at(index, *fault);
            sizes[resource] = int(size);
        }
        jobs[index] = Job{numbers[0], numbers[1]}.with(resources == 1 ? Size{sizes[0]} : Size::of(sizes));
        if (auto fault = job_fault(jobs[index])) list.fail_at(index, *fault);
    }
    sort_into_release_order(jobs);
    return jobs;
}

Instance read_instance(const JsonValue& object) {
    const Time tau = read_tau(object.at("tau"));
    const Size g = read_capacities(object.at("g"));
    Instance instance{tau, g.first, read_jobs(object.at("jobs"), g.resources()), g.more,
                      read_resource_names(object, g.resources())};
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
