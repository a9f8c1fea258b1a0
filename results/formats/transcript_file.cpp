#include "isdcu/results/formats/transcript_file.hpp"

#include <cmath>
#include <utility>

namespace isdcu {
namespace {

std::vector<Standing> read_progress(const JsonValue& list) {
    const std::vector<std::int64_t>& values = list.list();
    std::vector<Standing> progress;
    progress.reserve(values.size() / 3);
    for (std::size_t at = 0; at < values.size(); at += 3)
        progress.push_back({values[at], {values[at + 1], values[at + 2]}});
    return progress;
}

/// They are listed in every transcript, so that no reader takes them for checked because `replay` passed them on.
std::vector<std::string> unchecked_keys(const AnnotatedTranscript& transcript) {
    std::vector<std::string> keys;
    for (const auto& [name, value] : transcript.limits) {
        if (!is_known_limit(name)) keys.push_back("limits." + name);
    }
    if (!transcript.value.empty()) keys.emplace_back("value");
    if (!transcript.game.notes.empty()) keys.emplace_back("notes");
    if (transcript.cycle && !transcript.cycle->checked) keys.emplace_back("cycle.limit");
    if (transcript.estimate && !transcript.estimate_repeats) keys.emplace_back("estimate");
    return keys;
}

JsonObject cycle_json(const Cycle& cycle) {
    JsonObject json;
    json.add("first", cycle.first).add("jobs", cycle.jobs).add("period", cycle.block.period);
    json.add("limit", to_string(cycle.limit)).add("start", cycle.block.start);
    if (cycle.block.drifts) json.add("drifts", true);
    return json.add("offline", cycle.offline);
}

Cycle read_cycle(const JsonValue& object, const Transcript& transcript) {
    const std::vector<Job>& jobs = transcript.game.instance.jobs;
    Cycle cycle;
    cycle.first = std::size_t(object.at("first").integer_from(0, kMaxJobs));
    cycle.jobs = std::size_t(object.at("jobs").integer_from(0, kMaxJobs));
    cycle.block.period = object.at("period").integer_from(1, kMaxMagnitude);
    cycle.limit = read_ratio(object.at("limit"));
    if (const auto start = object.find("start")) {
        cycle.block.start = start->integer_from(-kMaxMagnitude, kMaxMagnitude);
    } else if (!jobs.empty()) {
        const bool released = cycle.jobs > 0 && cycle.first < jobs.size();
        cycle.block.start =
            released ? jobs[cycle.first].arrival : jobs.back().arrival + transcript.game.instance.tau + 1;
    }
    if (const auto drifts = object.find("drifts")) cycle.block.drifts = drifts->boolean();
    const std::optional<JsonValue> offline = object.find("offline");
    cycle.offline = offline ? read_assignment(*offline) : transcript.offline;
    return cycle;
}

Estimate read_estimate(const JsonValue& object) {
    const auto scaled = [&](const std::string& key) {
        const double value = object.at(key).number();
        if (value < 0 || value > 1e14) object.at(key).fail("this is no ratio");
        return std::llround(value * Estimate::kOne);
    };
    return {object.at("plays").integer_from(kFewestEstimatePlays, kEstimatePlays), scaled("mean"), scaled("low"),
            scaled("high")};
}

}  // namespace

bool is_known_limit(std::string_view name) {
    return resource_limited_by(name) || name == "max_jobs" || name == "max_length" || name == "machines" ||
           name == "min_length" || name == "packing" || name == "usage_time" || name == "tau";
}

std::string transcript_json(const AnnotatedTranscript& transcript) {
    const Game& game = transcript.game;
    JsonObject json;
    const std::optional<Time> timeout = game.instance.idle_timeout;
    const int version = timeout || !game.instance.more_g.empty() ? 3 : has_sizes(game.instance) ? 2 : 1;
    json.add("format", kTranscriptFormat).add("version", version).line();
    json.add("adversary", transcript.adversary).add("algorithm", transcript.algorithm);
    json.add("setting", to_string(game.setting)).add("seed", transcript.seed).line();
    if (timeout) json.add("idle_timeout", *timeout).line();
    if (!transcript.limits.empty()) {
        JsonObject limits;
        for (const auto& [name, value] : transcript.limits) limits.add(name, value);
        json.add("limits", limits).line();
    }
    if (!transcript.value.empty()) json.add("value", transcript.value).line();
    if (!game.notes.empty()) json.add("notes", game.notes).line();
    if (const std::vector<std::string> keys = unchecked_keys(transcript); !keys.empty())
        json.add("unchecked", keys).line();
    json.add("instance", game.instance).line();
    json.add("placements", game.placements).add("cost", game.cost).line();
    json.add("offline", transcript.offline).add("opt", transcript.opt);
    if (transcript.unconfirmed_lower) json.add("unconfirmed_lower", *transcript.unconfirmed_lower);
    json.add("ratio", to_string(ratio_of(game.cost, transcript.opt.upper))).line();
    if (transcript.weighted_ratio) json.add("weighted_ratio", to_string(*transcript.weighted_ratio)).line();
    if (transcript.cycle) json.add("cycle", cycle_json(*transcript.cycle)).line();
    if (transcript.estimate) json.add("estimate", *transcript.estimate).line();
    return json.add("progress", transcript.progress).text() + "\n";
}

SavedTranscript read_transcript(const TextFile& file) {
    const JsonDocument document(file, game_lists());
    const JsonValue root = document.root();
    if (!root.find("format") && root.find("jobs")) root.fail("this is an instance, not a transcript; try compare");
    require_format(root, kTranscriptFormat, kTranscriptVersion);
    AnnotatedTranscript transcript;
    Game& game = transcript.game;
    transcript.adversary = root.at("adversary").string();
    transcript.algorithm = root.at("algorithm").string();
    if (auto seed = root.find("seed")) transcript.seed = seed->unsigned_integer();
    game.setting = read_setting(root.at("setting"));
    game.instance = read_instance(root.at("instance"));
    if (auto timeout = root.find("idle_timeout")) {
        game.instance.idle_timeout = timeout->integer();
        if (auto fault = instance_fault(game.instance)) timeout->fail(*fault);
    }
    game.placements = read_assignment(root.at("placements"));
    game.cost = root.at("cost").integer();
    transcript.offline = read_assignment(root.at("offline"));
    transcript.opt = {root.at("opt").at("lower").integer(), root.at("opt").at("upper").integer()};
    if (auto progress = root.find("progress")) transcript.progress = read_progress(*progress);
    if (auto claim = root.find("unconfirmed_lower")) transcript.unconfirmed_lower = claim->integer();
    if (auto value = root.find("value")) transcript.value = to_string(read_ratio(*value));
    if (auto limits = root.find("limits")) {
        for (const std::string& name : limits->keys()) transcript.limits[name] = limits->at(name).integer();
    }
    if (auto notes = root.find("notes")) {
        for (const JsonValue& note : notes->items()) game.notes.push_back(note.string());
    }
    if (auto cycle = root.find("cycle")) transcript.cycle = read_cycle(*cycle, transcript);
    if (auto estimate = root.find("estimate")) transcript.estimate = read_estimate(*estimate);
    return {std::move(transcript), read_ratio(root.at("ratio"))};
}

}  // namespace isdcu
