#include "isdcu/results/formats/proof_checkpoint_file.hpp"

#include "isdcu/results/formats/model_json.hpp"

namespace isdcu {
namespace {

constexpr int kProofVersion = 1;

}  // namespace

void add_proof_progress(JsonObject& json, const ProofProgress& progress) {
    const ProofGoal& goal = progress.goal;
    json.add("ratio", to_string(goal.ratio)).add("setting", to_string(goal.setting)).add("g", goal.g);
    json.add("machines", goal.machines).add("max_length", goal.max_length).add("hindsight", goal.hindsight).line();
    std::vector<JsonObject> exhausted;
    for (const ProofLimits limits : progress.exhausted) {
        JsonObject& entry = exhausted.emplace_back().add("max_optimum", limits.optimum);
        if (limits.jobs != kAnyJobs) entry.add("max_jobs", limits.jobs);
    }
    json.add("exhausted", exhausted).add("positions", progress.positions);
}

std::string proof_checkpoint_json(const ProofProgress& progress) {
    JsonObject json;
    add_proof_progress(json.add("format", kProofCheckpointFormat).add("version", kProofVersion).line(), progress);
    std::vector<std::vector<std::int64_t>> settled;
    for (const auto& entry : progress.settled) settled.emplace_back(entry.begin(), entry.end());
    return json.line().add("settled", settled).text() + "\n";
}

ProofProgress read_proof_checkpoint(const TextFile& file) {
    const JsonDocument document(file, {{"settled", {3}}});
    const JsonValue root = document.root();
    require_format(root, kProofCheckpointFormat, kProofVersion);
    ProofProgress progress{{read_ratio(root.at("ratio")), read_setting(root.at("setting")), read_capacity(root.at("g")),
                            int(root.at("machines").integer_from(1, kMostProofMachines)),
                            int(root.at("max_length").integer_from(1, kMostProofUnits)),
                            root.at("hindsight").boolean()}};
    if (!has_small_terms(progress.goal.ratio)) root.at("ratio").fail("its terms are above 10^9");
    for (const JsonValue& entry : root.at("exhausted").items()) {
        const auto jobs = entry.find("max_jobs");
        progress.exhausted.push_back({jobs ? int(jobs->integer_from(1, kMostProofJobs)) : kAnyJobs,
                                      int(entry.at("max_optimum").integer_from(1, kMostProofUnits))});
    }
    progress.positions = root.at("positions").unsigned_integer();
    const JsonValue settled = root.at("settled");
    const std::vector<std::int64_t>& words = settled.list();
    for (std::size_t at = 0; at < words.size(); at += 3)
        progress.settled.push_back({words[at], words[at + 1], words[at + 2]});
    return progress;
}

}  // namespace isdcu
