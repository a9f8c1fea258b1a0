#include <fmt/core.h>

#include "isdcu/api/commands/search_goal.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/model_json.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::api {
namespace {

std::vector<JsonObject> trials_json(const Audit& audit) {
    std::vector<JsonObject> rows;
    for (const Trial& trial : audit.trials) {
        JsonObject ratios;
        for (std::size_t column = 0; column < trial.ratios.size(); ++column) {
            if (const auto& ratio = trial.ratios[column]) ratios.add(audit.algorithms[column], to_string(*ratio));
        }
        rows.emplace_back()
            .add("adversary", trial.adversary)
            .add("setting", to_string(trial.setting))
            .add("ratios", ratios);
        if (!trial.obstacle.empty()) rows.back().add("left_out", trial.obstacle);
    }
    return rows;
}

Ratio ratio_in(const Transcript& transcript) {
    return ratio_of(transcript.game.cost, transcript.opt.upper);
}

std::string comparison_text(const AnnotatedTranscript& worst) {
    Scope scope = scope_of(worst.game.instance, worst.game.setting);
    scope.no_job_longer_than_tau = false;
    const auto guarantee = best_guarantee(scope);
    if (!guarantee) return "No algorithm has a known guarantee for jobs with such sizes.\n";
    const auto& [name, bound] = *guarantee;
    return fmt::format("That is {} the best guarantee known: {} never passes {} ({}).\n",
                       breaks_ratio(worst, bound.ratio) ? "above" : "not above", name, plain_ratio(bound.ratio),
                       bound.source);
}

std::string growth_text(const std::vector<Growth>& growth) {
    if (growth.size() < 2) return "";
    std::string steps;
    for (const auto& [jobs, ratio] : growth)
        steps += fmt::format("{}{} within {}", steps.empty() ? "" : ", ", to_decimal(ratio), jobs);
    const bool growing = growth.back().ratio > growth[growth.size() - 2].ratio * Ratio(21, 20);
    return fmt::format("By the number of jobs, the worst found was {}.\n{}\n", steps,
                       growing
                           ? "It was still growing, so more jobs may well be worse. That does not prove it unbounded."
                           : "It grew by 5% or less at the last step. A longer search may still find worse.");
}

}  // namespace

AuditResult audit(const AuditRequest& request, const Context& context) {
    AuditOptions options;
    options.goal = new_goal(request.player, request.limits, context);
    if (!request.limits.jobs) options.goal.max_jobs = std::max<std::size_t>(1000, options.goal.max_jobs);
    options.one_setting = request.limits.setting.has_value();
    options.size = checked("size", request.n, 1, kMaxMagnitude).value_or(options.size);
    options.make_strategy = [&](const std::string& name) {
        return (name == request.player.name ? request.player : named_player(name)).make(options.goal.seed);
    };
    options.deadline = search_deadline(request.limits, context);
    options.max_steps = search_steps(request.limits);
    options.threads = request.player.threads_of(context.thread_count());
    options.max_ratio = request.max_ratio;
    options.on_trial = [&](const std::string& adversary) { context.on_progress(adversary, options.deadline); };
    if (request.on_record) options.on_record = [&](const AnnotatedTranscript& game) { request.on_record({game}); };
    return {audit_algorithm(options), request.max_ratio};
}

std::string AuditResult::json(const std::string& path, const std::string& smallest_path) const {
    const AnnotatedTranscript& worst = audit.worst;
    JsonObject json;
    json.add("algorithm", worst.algorithm)
        .add("g", worst.game.instance.g)
        .add("ratio", to_string(ratio_in(worst)))
        .add("adversary", worst.adversary)
        .add("file", path);
    if (worst.estimate) json.add("estimate", *worst.estimate);
    if (max_ratio) json.add("max_ratio", to_string(*max_ratio));
    json.add("passed", passed()).line();
    if (audit.smallest) {
        JsonObject smallest;
        smallest.add("jobs", audit.smallest->game.placements.size()).add("ratio", to_string(ratio_in(*audit.smallest)));
        if (audit.smallest->estimate) smallest.add("estimate", *audit.smallest->estimate);
        json.add("smallest", smallest.add("file", smallest_path)).line();
    }
    std::vector<JsonObject> growth;
    for (const auto& [jobs, ratio] : audit.growth)
        growth.emplace_back().add("jobs", jobs).add("ratio", to_string(ratio));
    return json.add("growth", growth).line().add("trials", trials_json(audit)).text() + "\n";
}

std::string AuditResult::table() const {
    std::vector<TextRow> rows{{"adversary", "setting"}};
    for (const std::string& name : audit.algorithms) rows[0].push_back(name.size() > 24 ? "yours" : printable(name));
    std::string left_out;
    for (const Trial& trial : audit.trials) {
        if (!trial.obstacle.empty()) {
            left_out += fmt::format("left out: {}\n", trial.obstacle);
            continue;
        }
        TextRow& row = rows.emplace_back(TextRow{trial.adversary, std::string(to_string(trial.setting))});
        for (const std::optional<Ratio>& ratio : trial.ratios) row.push_back(ratio ? to_decimal(*ratio) : "-");
    }
    return "ratios forced, at least:\n\n" + aligned_table(rows, "ll" + std::string(audit.algorithms.size(), 'r')) +
           "\n" + left_out +
           (audit.worst.estimate ? "the first algorithm tosses coins, so its figures are estimates of a mean\n" : "");
}

std::string AuditResult::verdict(const std::string& path, const std::string& smallest_path) const {
    const AnnotatedTranscript& worst = audit.worst;
    std::string text =
        fmt::format("The worst game is from {}, with {} jobs{}:\n  {}\n", worst.adversary, worst.game.placements.size(),
                    path.empty() ? "" : ", and is saved in " + printable(path), score_text(worst.game.cost, worst.opt));
    if (worst.estimate) text += fmt::format("  estimate: that was one play; {}\n", estimate_text(*worst.estimate));
    text += comparison_text(worst) + growth_text(audit.growth);
    if (audit.smallest) {
        return text + fmt::format("It fails --max-ratio {}. The smallest such game found has {} jobs{}\n",
                                  to_string(max_ratio.value_or(0)), audit.smallest->game.placements.size(),
                                  smallest_path.empty() ? "." : ": " + printable(smallest_path));
    }
    return text +
           (max_ratio ? fmt::format("No game was found that breaks --max-ratio {}.\n", to_string(*max_ratio)) : "");
}

}  // namespace isdcu::api
