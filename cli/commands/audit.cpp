#include "isdcu/adversary/audit/audit.hpp"

#include <fmt/core.h>

#include "isdcu/cli/bounds.hpp"
#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/drawing.hpp"
#include "isdcu/cli/log.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/player.hpp"
#include "isdcu/cli/search_start.hpp"
#include "isdcu/cli/status_line.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/model_json.hpp"
#include "isdcu/results/formats/text_report.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::cli {
namespace {

std::string trials_table(const Audit& audit) {
    std::vector<TextRow> rows{{"adversary", "setting"}};
    for (const std::string& name : audit.algorithms) rows[0].push_back(printable(name));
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

Audit run_trials(const Arguments& arguments, std::optional<Ratio> limit, const Deadline& deadline) {
    StatusLine line(arguments, deadline);
    AuditOptions options;
    options.goal = new_goal(arguments);
    if (!arguments.has("jobs")) options.goal.max_jobs = std::max<std::size_t>(1000, options.goal.max_jobs);
    options.one_setting = arguments.has("setting");
    options.size = arguments.integer("size", 1, kMaxMagnitude).value_or(options.size);
    options.make_strategy = [&](const std::string& name) {
        return make_player(name, options.goal.seed, arguments).strategy;
    };
    options.deadline = deadline;
    options.max_steps = steps_of(arguments);
    options.threads = threads_of(arguments);
    options.max_ratio = limit;
    options.on_trial = [&](const std::string& adversary) { line.show(adversary); };
    return audit_algorithm(options);
}

Ratio ratio_in(const Transcript& transcript) {
    return ratio_of(transcript.game.cost, transcript.opt.upper);
}

std::string audit_json(const Audit& audit, std::optional<Ratio> limit, const std::string& path,
                       const std::string& smallest_path) {
    const AnnotatedTranscript& worst = audit.worst;
    JsonObject json;
    json.add("algorithm", worst.algorithm)
        .add("g", worst.game.instance.g)
        .add("ratio", to_string(ratio_in(worst)))
        .add("adversary", worst.adversary)
        .add("file", path);
    if (worst.estimate) json.add("estimate", *worst.estimate);
    if (limit) json.add("max_ratio", to_string(*limit));
    json.add("passed", !audit.smallest).line();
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

std::string verdict_text(const Audit& audit, std::optional<Ratio> limit, const std::string& path,
                         const std::string& smallest_path) {
    const AnnotatedTranscript& worst = audit.worst;
    std::string text =
        fmt::format("The worst game is from {}, with {} jobs, and is saved in {}:\n  {}\n", worst.adversary,
                    worst.game.placements.size(), printable(path), score_text(worst.game.cost, worst.opt));
    if (worst.estimate) text += fmt::format("  estimate: that was one play; {}\n", estimate_text(*worst.estimate));
    text += comparison_text(worst) + growth_text(audit.growth);
    if (audit.smallest) {
        return text + fmt::format("It fails --max-ratio {}. The smallest such game found has {} jobs: {}\n",
                                  to_string(limit.value_or(0)), audit.smallest->game.placements.size(),
                                  printable(smallest_path));
    }
    return text + (limit ? fmt::format("No game was found that breaks --max-ratio {}.\n", to_string(*limit)) : "");
}

int run_audit(const Arguments& arguments) {
    const std::optional<Ratio> limit = fraction_of(arguments, "max-ratio");
    const Deadline deadline = search_deadline_of(arguments);
    const std::string path = arguments.text("out").value_or(unused_json_path("worst-game"));
    if (!arguments.has("out")) require_safe_outputs(arguments, {{"the worst game", path}});
    const Audit audit = run_trials(arguments, limit, deadline);
    const AnnotatedTranscript& worst = audit.worst;
    const Game& game = worst.game;
    const Ratio ratio = ratio_in(worst);
    const bool passed = !audit.smallest;

    const std::string stem =
        is_stream(path) ? "worst-game" : path.substr(0, path.size() - (path.ends_with(".json") ? 5 : 0));
    const std::string smallest_path = unused_json_path(stem + "-smallest");
    if (arguments.has("json")) {
        fmt::print("{}", audit_json(audit, limit, path, smallest_path));
    } else {
        if (!arguments.has("quiet"))
            fmt::print("{}{}\n", trials_table(audit), bounds_text(worst.algorithm, game.setting, game.instance));
        fmt::print("{}", verdict_text(audit, limit, path, smallest_path));
    }
    std::vector<Output> outputs = game_pictures(arguments, [&] { return worst; });
    outputs.insert(outputs.begin(), {path, [&] { return transcript_json(worst); }});
    if (audit.smallest)
        outputs.push_back({smallest_path, [&] { return transcript_json(audit.smallest.value_or(worst)); }});
    const int status = write_outputs(outputs);

    const std::string alarm = broken_bound_alarm(worst.algorithm, game.setting, game.instance, ratio);
    if (!alarm.empty()) log_error(alarm);
    if (limit && !passed) {
        log_error(fmt::format("the {} is above --max-ratio {}",
                              worst.estimate ? estimate_text(*worst.estimate) : "ratio " + ratio_text(ratio),
                              to_string(*limit)));
    }
    const bool cut_short = limit && deadline.interrupted();
    if (cut_short) log_error("the audit was interrupted, so it cannot vouch for --max-ratio");
    return std::max(status, passed && alarm.empty() && !cut_short ? 0 : 1);
}

}  // namespace

Command audit_command() {
    const std::vector<Option> options{
        capacity_option(),
        {"setting", "SETTING", "only clairvoyant, or only non-clairvoyant"},
        {"max-ratio", "P/Q", "exit with status 1 if a game has a higher ratio, or a mean that is surely higher"},
        {"size,n", "N", "the size of the constructions (default 10)"},
        {"steps", "K", "end each search after K evaluations, which makes the audit repeatable"},
        out_option("the worst game (default: worst-game.json, numbered if that exists)")};
    return {"audit",
            "",
            "try every construction, and searches of several sizes, on an algorithm",
            {"audit -a 'exec:python3 examples/policy.py' -g 2", "audit -a first-fit --max-ratio 2/1 -o worst.json"},
            algorithm_options() + search_limit_options("500 g and at least 1000") + options + picture_options(),
            run_audit};
}

}  // namespace isdcu::cli
