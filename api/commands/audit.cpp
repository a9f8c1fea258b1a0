#include <fmt/format.h>

#include "isdcu/api/bounds.hpp"
#include "isdcu/api/commands/search_goal.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/game_in_words.hpp"
#include "isdcu/results/formats/model_json.hpp"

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

const AnnotatedTranscript& short_game(const Audit& audit) {
    return audit.worst_short ? *audit.worst_short : audit.worst;
}

/// The figures of a game, and what happens in it if that is worse than need be.
std::string game_text(const AnnotatedTranscript& game, const AuditResult& result, bool explained) {
    std::string text = fmt::format("  {}\n", score_text(game.game.cost, game.opt));
    if (result.audit.tosses_coins)
        text += fmt::format("  estimate: that was one play; {}\n",
                            game.estimate ? estimate_text(*game.estimate) : "there was no time to estimate the mean");
    if (const std::string stream = plain_stream_text(game.game.instance, result.tau_in_seconds); !stream.empty())
        text += fmt::format("  The jobs are a plain stream: {}.\n", stream);
    return explained ? fmt::format("{}  {}\n", text, spending_text(game.game)) : text;
}

std::string origin_text(const AnnotatedTranscript& game, const std::string& path) {
    return fmt::format("is from {}, with {}{}:\n", game.adversary, counted(std::ssize(game.game.placements), "job"),
                       path.empty() ? "" : ", and is saved in " + printable(path));
}

Scope short_scope(const AuditResult& result) {
    Scope scope = result.scope;
    scope.no_job_longer_than_tau = true;
    return scope;
}

std::string unavoidable_text(const AuditResult& result) {
    const Ratio lower = best_bounds("any", result.scope).lower.ratio;
    if (lower == 1) return "";
    const auto guarantee = best_guarantee(short_scope(result));
    const bool differs = guarantee && guarantee->second.ratio < lower;
    return fmt::format(
        "A ratio of up to {} is unavoidable: {} can force every {}algorithm that far.{}\n", plain_ratio(lower),
        differs ? "long jobs" : "some jobs", result.audit.tosses_coins ? "" : "deterministic ",
        differs ? fmt::format(" With short jobs, anything above {} is avoidable.", plain_ratio(guarantee->second.ratio))
                : "");
}

/// The worst game overall and the worst with short jobs, each beside the best guarantee for its kind.
std::string worst_games_text(const AuditResult& result, const AuditResult::Files& files) {
    const Audit& audit = result.audit;
    Scope overall = scope_of(audit.worst.game.instance, audit.worst.game.setting);
    overall.no_job_longer_than_tau = false;
    const auto above = [&](const AnnotatedTranscript& game, const Scope& scope) {
        const auto guarantee = best_guarantee(scope);
        return !guarantee || breaks_ratio(game, guarantee->second.ratio, audit.tosses_coins);
    };
    const auto comparison = [&](const AnnotatedTranscript& game, const Scope& scope) -> std::string {
        const auto guarantee = best_guarantee(scope);
        if (!guarantee)
            return fmt::format("No algorithm has a known guarantee {}.\n",
                               scope.idle_timeout ? "under an idle timeout" : "for jobs with such sizes");
        return fmt::format("That is {} the best guarantee known{}: {} never passes {} ({}).\n",
                           above(game, scope) ? "above" : "not above",
                           scope.no_job_longer_than_tau ? " for short jobs" : "", guarantee->first,
                           plain_ratio(guarantee->second.ratio), source_text(guarantee->second.source));
    };
    const Scope brief = short_scope(result);
    const bool short_is_bad = above(short_game(audit), brief);
    std::string text =
        "The worst game " + origin_text(audit.worst, files.worst) +
        game_text(audit.worst, result,
                  audit.smallest || above(audit.worst, overall) || (!audit.worst_short && short_is_bad)) +
        comparison(audit.worst, overall) + "The worst with short jobs, of at most one unit, ";
    text +=
        audit.worst_short
            ? origin_text(*audit.worst_short, files.worst_short) + game_text(*audit.worst_short, result, short_is_bad)
            : fmt::format("is that same game, with its ratio of {}.\n", to_decimal(ratio_in(audit.worst)));
    if (best_guarantee(overall)) text += comparison(short_game(audit), brief);
    return text + unavoidable_text(result);
}

std::string outcome_text(const AuditResult& result, const AuditResult::Files& files) {
    const Audit& audit = result.audit;
    const std::string limit = "--max-ratio " + to_string(result.max_ratio.value_or(0));
    if (audit.smallest)
        return fmt::format("It fails {}. The smallest such game found has {} jobs{}\n", limit,
                           audit.smallest->game.placements.size(),
                           files.smallest.empty() ? "." : ": " + printable(files.smallest));
    if (audit.inconclusive)
        return "The audit is inconclusive, as there was too little time to search an algorithm of this speed. Give it "
               "more --seconds.\n";
    return result.max_ratio ? fmt::format("No game was found that breaks {}.\n", limit) : "";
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
    if (!request.limits.jobs)
        options.goal.max_jobs =
            std::size_t(std::clamp(500 * std::int64_t{options.goal.g}, std::int64_t{1000}, kMaxSearchJobs));
    // A search with sizes is small by default, but an audit must not pass a policy for want of long jobs.
    if (!request.limits.max_length) options.goal.max_length = default_length(options.goal.g);
    require_a_unit(options.goal);
    options.one_setting = request.limits.setting.has_value();
    options.size = request.n.value_or(options.size);
    options.make_strategy = [&](const std::string& name) {
        return (name == request.player.name ? request.player : named_player(name)).make(options.goal.seed);
    };
    options.budget = search_budget(request.limits, context);
    options.max_steps = search_steps(request.limits);
    options.threads = request.player.threads_of(context.thread_count());
    options.max_ratio = request.max_ratio;
    options.on_trial = [&](const std::string& adversary) {
        context.on_progress(Auditing{adversary}, options.budget.deadline);
    };
    if (request.on_record) options.on_record = [&](const AnnotatedTranscript& game) { request.on_record({game}); };
    Audit audit = audit_algorithm(options);
    if (audit.needs_tau) warn_of_scale(context);
    Scope scope = scope_of_goal(options.goal);
    scope.tosses_coins = audit.tosses_coins;
    return {std::move(audit), request.max_ratio, scope, request.limits.tau, request.limits.tau_in_seconds};
}

std::string AuditResult::json(const Files& files) const {
    const AnnotatedTranscript& worst = audit.worst;
    JsonObject json;
    json.add("algorithm", worst.algorithm)
        .add("g", worst.game.instance.g)
        .add("ratio", to_string(ratio_in(worst)))
        .add("adversary", worst.adversary)
        .add("file", files.worst);
    const Instance& instance = worst.game.instance;
    if (tau) json.add("tau", *tau);
    if (!instance.more_g.empty()) json.add("capacity", instance.capacity().list(instance.capacity().resources()));
    if (instance.idle_timeout) json.add("idle_timeout", *instance.idle_timeout);
    if (worst.estimate) json.add("estimate", *worst.estimate);
    if (max_ratio) json.add("max_ratio", to_string(*max_ratio));
    json.add("passed", passed());
    if (audit.inconclusive) json.add("inconclusive", true);
    if (audit.needs_tau) json.add("needs_tau", true);
    JsonObject short_jobs;
    short_jobs.add("ratio", to_string(ratio_in(short_game(audit))));
    if (const auto guarantee = best_guarantee(short_scope(*this)))
        short_jobs.add("guarantee", to_string(guarantee->second.ratio));
    if (const auto& estimate = short_game(audit).estimate) short_jobs.add("estimate", *estimate);
    if (audit.worst_short) short_jobs.add("file", files.worst_short);
    json.line().add("short_jobs", short_jobs).line().add("not_tried", audit.not_tried).line();
    if (audit.smallest) {
        JsonObject smallest;
        smallest.add("jobs", audit.smallest->game.placements.size()).add("ratio", to_string(ratio_in(*audit.smallest)));
        if (audit.smallest->estimate) smallest.add("estimate", *audit.smallest->estimate);
        json.add("smallest", smallest.add("file", files.smallest)).line();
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
            left_out += fmt::format("left out: {}\n", trial.obstacle.substr(0, trial.obstacle.find(';')));
            continue;
        }
        TextRow& row = rows.emplace_back(TextRow{trial.adversary, std::string(to_string(trial.setting))});
        for (const std::optional<Ratio>& ratio : trial.ratios) row.push_back(ratio ? to_decimal(*ratio) : "-");
    }
    return "ratios forced, at least:\n\n" + aligned_table(rows, "ll" + std::string(audit.algorithms.size(), 'r')) +
           "\n" + left_out +
           (audit.tosses_coins ? "the first algorithm tosses coins, so its figures are estimates of a mean\n" : "");
}

std::string AuditResult::verdict(const Files& files) const {
    std::string text = worst_games_text(*this, files) + growth_text(audit.growth);
    if (!audit.not_tried.empty()) text += "Not tried, for lack of time:\n";
    for (const std::string& line : audit.not_tried) text += fmt::format("  {}\n", line);
    if (audit.needs_tau)
        text += "These games have units of any length, and this algorithm measures time, so it needs --tau.\n";
    return text + outcome_text(*this, files);
}

}  // namespace isdcu::api
