#include "isdcu/api/bounds.hpp"

#include <fmt/format.h>

#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/text_report.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

std::string proven_text(const ProvenRatio& bound) {
    return fmt::format("{} ({})", plain_ratio(bound.ratio), bound.source);
}

/// What the bounds say of the worst ratio, as the end of a sentence. Empty if they say nothing.
std::string bounds_phrase(const Bounds& bounds) {
    if (!bounds.unbounded_by.empty()) return fmt::format("is unbounded ({})", bounds.unbounded_by);
    const bool has_lower = !bounds.lower.source.empty();
    if (!bounds.upper) return has_lower ? "is at least " + proven_text(bounds.lower) : "";
    if (!has_lower) return "is at most " + proven_text(*bounds.upper);
    if (bounds.lower.ratio == bounds.upper->ratio)
        return fmt::format("is exactly {} ({} and {})", plain_ratio(bounds.lower.ratio), bounds.lower.source,
                           bounds.upper->source);
    return fmt::format("is between {} and {}", proven_text(bounds.lower), proven_text(*bounds.upper));
}

/// For a narrow column: a file or a remark in the source is left out.
std::string brief_text(ProvenRatio bound) {
    if (bound.source.empty()) return "not known";
    const bool names_a_file = bound.source.starts_with("record ") || bound.source.starts_with("certificate ") ||
                              bound.source.starts_with("mixture ");
    bound.source = bound.source.substr(0, bound.source.find(names_a_file ? ' ' : ','));
    return proven_text(bound);
}

/// A game's jobs may all be short by chance, so it is set beside the bounds for short jobs only if they are lower.
Scope scope_to_show(const std::string& algorithm, const Scope& own) {
    Scope wide = own;
    wide.no_job_longer_than_tau = false;
    const auto upper = [&](const Scope& scope) {
        return best_bounds(algorithm, scope).upper.value_or(ProvenRatio{}).ratio;
    };
    return upper(own) == upper(wide) ? wide : own;
}

std::string conditions_text(const Scope& scope) {
    if (scope.packing) return ", bin packing";
    if (scope.mu) return ", sizes, tau=1, longest over shortest job " + to_string(*scope.mu);
    return std::string(scope.sizes ? ", sizes" : "") + (scope.no_job_longer_than_tau ? ", no job longer than tau" : "");
}

/// The name "any" stands for every deterministic algorithm, and "any-randomised" for every one at all.
std::vector<std::pair<std::string, Scope>> cases_at(int g, const std::string& only) {
    std::vector<std::string> names{"any", "any-randomised"};
    for (const Algorithm& algorithm : builtin_algorithms()) {
        names.push_back(algorithm.name);
        if (!algorithm.argument.empty() && algorithm.argument != "NAME")
            names.push_back(algorithm.name + ":" + algorithm.argument);
    }
    std::vector<std::pair<std::string, Scope>> cases;
    for (const std::string& name : names) {
        if (!only.empty() && only != name && only != name + ":NAME") continue;
        for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
            if (!name.starts_with("any") && setting != Setting::Clairvoyant &&
                make_builtin(name)->traits().needs_foresight)
                continue;
            for (const bool short_jobs : {false, true})
                cases.emplace_back(name, Scope{.setting = setting,
                                               .g = g,
                                               .no_job_longer_than_tau = short_jobs,
                                               .tosses_coins = name == "any-randomised"});
        }
    }
    return cases;
}

}  // namespace

std::string bounds_text(const std::string& algorithm, const Scope& of_the_game) {
    const Scope scope = scope_to_show(algorithm, of_the_game);
    const Bounds bounds = best_bounds(algorithm, scope);
    const std::string best = bounds_phrase(bounds);
    const std::string paper = bounds_phrase(paper_bounds(algorithm, scope));
    const std::string subject =
        fmt::format("{} ({}, g={}{})", printable(algorithm), to_string(scope.setting), scope.g, conditions_text(scope));
    if (best.empty()) return fmt::format("No bound is known on the worst ratio of {}.\n", subject);
    std::string text = fmt::format("The worst ratio of {} {}.", subject, best);
    if (!bounds.upper && bounds.unbounded_by.empty()) text += " No upper bound is known.";
    if (paper != best && !paper.empty() && !scope.mu) text += fmt::format(" By the paper alone, it {}.", paper);
    return text + "\n";
}

std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio) {
    const std::optional<ProvenRatio> upper = best_bounds(algorithm, scope_of(instance, setting)).upper;
    if (!upper || ratio <= upper->ratio) return "";
    return fmt::format(
        "!!! RATIO {} IS ABOVE THE PROVEN UPPER BOUND {} FOR {} !!! Either the proof or this program is wrong: keep "
        "this game and report it.",
        to_string(ratio), proven_text(*upper), printable(algorithm));
}

std::vector<Guide> bound_guides(const std::string& algorithm, const Scope& of_the_game) {
    const Scope scope = scope_to_show(algorithm, of_the_game);
    const Bounds bounds = best_bounds(algorithm, scope);
    std::vector<Guide> guides;
    if (!bounds.lower.source.empty())
        guides.push_back({"lower bound " + proven_text(bounds.lower), bounds.lower.ratio});
    if (bounds.upper) guides.push_back({"upper bound " + proven_text(*bounds.upper), bounds.upper->ratio});
    return guides;
}

std::vector<JsonObject> bounds_json(int g, const std::string& only) {
    std::vector<JsonObject> rows;
    for (const auto& [name, scope] : cases_at(g, only)) {
        JsonObject& row = rows.emplace_back().add("algorithm", name).add("setting", to_string(scope.setting));
        row.add("short_jobs", scope.no_job_longer_than_tau);
        for (const std::string prefix : {"", "paper_"}) {
            const Bounds bounds = prefix.empty() ? best_bounds(name, scope) : paper_bounds(name, scope);
            if (!bounds.lower.source.empty())
                row.add(prefix + "lower", to_string(bounds.lower.ratio))
                    .add(prefix + "lower_source", bounds.lower.source);
            if (prefix.empty() && !bounds.unbounded_by.empty()) row.add("unbounded_by", bounds.unbounded_by);
            if (bounds.upper)
                row.add(prefix + "upper", to_string(bounds.upper->ratio))
                    .add(prefix + "upper_source", bounds.upper->source);
        }
    }
    return rows;
}

std::string bounds_table(int g, const std::string& only) {
    std::vector<TextRow> rows{{"algorithm", "setting", "jobs", "at least", "at most", "in the paper"}};
    for (const auto& [name, scope] : cases_at(g, only)) {
        const Bounds best = best_bounds(name, scope);
        const Bounds paper = paper_bounds(name, scope);
        const ProvenRatio upper = best.upper.value_or(ProvenRatio{});
        const bool improved =
            best.lower.ratio != paper.lower.ratio || upper.ratio != paper.upper.value_or(ProvenRatio{}).ratio;
        const std::string papers =
            fmt::format("{} to {}", paper.lower.source.empty() ? "?" : plain_ratio(paper.lower.ratio),
                        paper.upper ? plain_ratio(paper.upper->ratio) : "?");
        rows.push_back({name, std::string(to_string(scope.setting)), scope.no_job_longer_than_tau ? "short" : "any",
                        best.unbounded_by.empty() ? brief_text(best.lower) : "unbounded",
                        best.unbounded_by.empty() ? brief_text(upper) : "(" + best.unbounded_by + ")",
                        improved && best.unbounded_by.empty() ? papers : ""});
    }
    return aligned_table(rows, "llllll");
}

}  // namespace isdcu::api
