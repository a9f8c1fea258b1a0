#include "isdcu/results/formats/mixture_file.hpp"

#include "isdcu/results/formats/model_json.hpp"

namespace isdcu {
namespace {

constexpr int kMixtureVersion = 1;

JsonObject mixture_object(const Mixture& mixture) {
    JsonObject json;
    json.add("format", kMixtureFormat).add("version", kMixtureVersion);
    json.add("setting", to_string(mixture.clairvoyant ? Setting::Clairvoyant : Setting::NonClairvoyant));
    json.add("g", mixture.g)
        .add("tau", mixture.tau)
        .add("ratio", to_string(Ratio(mixture.numerator, mixture.denominator)));
    std::string lines;
    for (const WeightedInstance& instance : mixture.instances) {
        std::vector<Job> jobs;
        for (const auto [arrival, departure] : instance.jobs) jobs.push_back({arrival, departure});
        lines += lines.empty() ? "\n  " : ",\n  ";
        lines += JsonObject().add("weight", instance.weight).add("jobs", jobs).add("offline", instance.offline).text();
    }
    return json.line().raw("instances", "[" + lines + "]");
}

}  // namespace

std::string mixture_json(const Mixture& mixture) {
    return mixture_object(mixture).text() + "\n";
}

std::string mixture_checkpoint_json(const MixtureProgress& progress) {
    JsonObject search;
    if (progress.goal) search.add("ratio", to_string(*progress.goal));
    search.add("max_jobs", progress.max_jobs).add("max_length", progress.max_length).add("stages", progress.stages);
    return mixture_object(progress.best).line().add("search", search).text() + "\n";
}

MixtureProgress read_mixture(const TextFile& file) {
    const JsonDocument document(file, {{"jobs", {2}}, {"offline", {}}});
    const JsonValue root = document.root();
    require_format(root, kMixtureFormat, kMixtureVersion);
    const Ratio ratio = read_ratio(root.at("ratio"));
    MixtureProgress progress{{read_setting(root.at("setting")) == Setting::Clairvoyant, read_capacity(root.at("g")),
                              read_tau(root.at("tau")), ratio.numerator(), ratio.denominator()}};
    for (const JsonValue& item : root.at("instances").items()) {
        WeightedInstance& instance = progress.best.instances.emplace_back();
        instance.weight = item.at("weight").integer();
        const JsonValue jobs = item.at("jobs");
        const std::vector<std::int64_t>& times = jobs.list();
        for (std::size_t at = 0; at < times.size(); at += 2) instance.jobs.push_back({times[at], times[at + 1]});
        instance.offline = item.at("offline").list();
    }
    if (const std::optional<JsonValue> search = root.find("search")) {
        if (const std::optional<JsonValue> goal = search->find("ratio")) progress.goal = read_ratio(*goal);
        progress.max_jobs = std::size_t(search->at("max_jobs").integer_from(1, kMostMixtureJobs));
        progress.max_length = search->at("max_length").integer_from(0, kMostMixtureUnits);
        progress.stages = search->at("stages").unsigned_integer();
    }
    return progress;
}

}  // namespace isdcu
