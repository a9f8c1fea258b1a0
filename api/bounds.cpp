#include "isdcu/api/bounds.hpp"

#include <fmt/format.h>

#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/text_report.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

// In the order of the enumerators.
constexpr std::array kClaimKeys{"lower", "upper", "unbounded", "estimate"};
constexpr std::array kJobKeys{"short", "any", "packing", "one-length", "usage-time"};
constexpr std::array kJobWords{"short jobs", "", "bin packing", "sizes, tau=1, mu=1", "sizes, tau=1"};
constexpr std::array kCitedKeys{"theorem", "corollary", "figure",      "section", "construction",
                                "article", "record",    "certificate", "mixture"};
constexpr std::array kCitedWords{"Theorem ", "Corollary ", "Figure ",      "section ", "",
                                 "",         "record ",    "certificate ", "mixture "};

std::string linear_text(Cost slope, std::string_view variable, Cost constant) {
    if (slope == 0) return std::to_string(constant);
    return fmt::format("{}{}{}", slope == 1 ? "" : std::to_string(slope), variable,
                       constant == 0 ? "" : fmt::format("{:+}", constant));
}

JsonObject source_json(const Citation& source) {
    const std::string_view kind = kCitedKeys.at(std::size_t(source.kind));
    return JsonObject().add("kind", kind).add("name", source.name).add("paper", source.in_the_paper);
}

std::string proven_text(const ProvenRatio& bound) {
    return fmt::format("{} ({})", plain_ratio(bound.ratio), source_text(bound.source));
}

/// What the bounds say of the worst ratio, as the end of a sentence. Empty if they say nothing.
std::string bounds_phrase(const Bounds& bounds) {
    if (!bounds.unbounded_by.empty()) return fmt::format("is unbounded ({})", source_text(bounds.unbounded_by));
    const bool has_lower = !bounds.lower.source.empty();
    if (!bounds.upper) return has_lower ? "is at least " + proven_text(bounds.lower) : "";
    if (!has_lower) return "is at most " + proven_text(*bounds.upper);
    if (bounds.lower.ratio == bounds.upper->ratio)
        return fmt::format("is exactly {} ({} and {})", plain_ratio(bounds.lower.ratio),
                           source_text(bounds.lower.source), source_text(bounds.upper->source));
    return fmt::format("is between {} and {}", proven_text(bounds.lower), proven_text(*bounds.upper));
}

/// For a narrow column: the name of a file is left out.
std::string brief_text(const std::optional<ProvenRatio>& bound) {
    if (!bound || bound->source.empty()) return "not known";
    if (bound->source.kind < Cited::Record) return proven_text(*bound);
    return fmt::format("{} ({})", plain_ratio(bound->ratio), kCitedKeys.at(std::size_t(bound->source.kind)));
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

std::string case_text(const Scope& scope) {
    if (scope.several_resources || scope.idle_timeout)
        return std::string(scope.several_resources ? ", several resources" : "") +
               (scope.idle_timeout ? ", an idle timeout" : "");
    if (scope.packing) return ", bin packing";
    if (scope.mu) return ", sizes, tau=1, longest over shortest job " + to_string(*scope.mu);
    return std::string(scope.sizes ? ", sizes" : "") + (scope.no_job_longer_than_tau ? ", no job longer than tau" : "");
}

std::vector<std::pair<std::string, Scope>> cases_at(int g, const std::string& only) {
    std::vector<std::string> names{std::string(kEveryDeterministic), std::string(kEveryRandomised)};
    for (const Algorithm& algorithm : builtin_algorithms()) {
        names.push_back(algorithm.name);
        if (!algorithm.argument.empty() && algorithm.argument != "NAME")
            names.push_back(algorithm.name + ":" + algorithm.argument);
    }
    std::vector<std::pair<std::string, Scope>> cases;
    for (const std::string& name : names) {
        if (!only.empty() && only != name && only != name + ":NAME") continue;
        const bool needs_foresight = find_builtin(name) != nullptr && make_builtin(name)->traits().needs_foresight;
        for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
            if (setting != Setting::Clairvoyant && needs_foresight) continue;
            for (const bool short_jobs : {false, true}) cases.emplace_back(name, Scope{setting, g, short_jobs});
        }
    }
    return cases;
}

/// The best ratio that any algorithm can have is at most the best guarantee.
Bounds bounds_of_case(const std::string& name, const Scope& scope, bool paper_only) {
    Bounds bounds = best_bounds(name, scope, paper_only);
    if (const auto best = find_builtin(name) == nullptr ? best_guarantee(scope, paper_only) : std::nullopt)
        bounds.upper = best->second;
    return bounds;
}

}  // namespace

std::string source_text(const Citation& source) {
    return kCitedWords.at(std::size_t(source.kind)) + std::string(source.name);
}

std::string formula_text(const Bound& row) {
    const Formula& formula = row.formula;
    if (row.claim == Claim::Unbounded) return "unbounded";
    if (row.claim == Claim::Estimate) return "~" + to_decimal(formula.at(row.g.least));
    const std::string_view variable = row.jobs == JobClass::UsageTime ? "mu" : "g";
    std::string text = linear_text(formula.slope, variable, formula.constant);
    const std::string below = linear_text(formula.slope_below, variable, formula.constant_below);
    if (formula.slope == 0 && formula.slope_below == 0) return plain_ratio(formula.at(1));
    if (below != "1") text = fmt::format("({})/({})", text, below);
    return formula.floor == 0 ? text : fmt::format("max({}, {})", formula.floor, text);
}

std::string conditions_text(const Bound& row) {
    std::string text;
    const auto add = [&](std::string_view words) { text += (text.empty() ? "" : ", ") + std::string(words); };
    if (row.setting) add(to_string(*row.setting));
    if (row.g.least > row.g.multiple_of || row.g.most == row.g.least)
        add(fmt::format("g{}={}", row.g.most == row.g.least ? "" : ">", row.g.least));
    if (row.g.most > row.g.least) add(fmt::format("g<={}", row.g.most.value_or(0)));
    if (row.g.multiple_of > 1) add(fmt::format("g a multiple of {}", row.g.multiple_of));
    if (row.jobs != JobClass::Any) add(kJobWords.at(std::size_t(row.jobs)));
    return text;
}

JsonObject bound_json(const Bound& row) {
    JsonObject json;
    json.add("algorithms", std::vector<std::string>(row.algorithms.begin(), row.algorithms.end()));
    json.add("claim", kClaimKeys.at(std::size_t(row.claim))).add("formula", formula_text(row));
    json.add("setting", row.setting ? to_string(*row.setting) : "either").add("least_g", row.g.least);
    if (row.g.most) json.add("most_g", *row.g.most);
    if (row.g.multiple_of > 1) json.add("g_multiple_of", row.g.multiple_of);
    return json.add("jobs", kJobKeys.at(std::size_t(row.jobs))).add("from", source_json(row.source));
}

std::string bounds_text(const std::string& algorithm, const Scope& of_the_game) {
    const Scope scope = scope_to_show(algorithm, of_the_game);
    const Bounds bounds = best_bounds(algorithm, scope);
    const std::string best = bounds_phrase(bounds);
    const std::string paper = bounds_phrase(best_bounds(algorithm, scope, true));
    const std::string subject =
        fmt::format("{} ({}, g={}{})", printable(algorithm), to_string(scope.setting), scope.g, case_text(scope));
    const bool is_builtin = find_builtin(algorithm) != nullptr;
    if (best.empty()) return is_builtin ? fmt::format("No bound is known on the worst ratio of {}.\n", subject) : "";
    std::string text = fmt::format("The worst ratio of {} {}.", subject, best);
    if (!bounds.upper && bounds.unbounded_by.empty() && is_builtin) text += " No upper bound is known.";
    if (paper != best && !paper.empty() && !scope.mu) text += fmt::format(" By the paper alone, it {}.", paper);
    return text + "\n";
}

std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio) {
    const std::optional<ProvenRatio> upper = best_bounds(algorithm, scope_of(instance, setting)).upper;
    const Algorithm* builtin = find_builtin(algorithm);
    // The bound on an algorithm that tosses coins is on its mean, which one play may pass.
    if (!upper || ratio <= upper->ratio || (builtin != nullptr && builtin->make({})->tosses_coins())) return "";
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
        const auto add = [&](const std::string& key, const std::optional<ProvenRatio>& bound) {
            if (!bound || bound->source.empty()) return;
            row.add(key, to_string(bound->ratio)).add(key + "_source", source_text(bound->source));
            row.add(key + "_from", source_json(bound->source));
        };
        for (const std::string prefix : {"", "paper_"}) {
            const Bounds bounds = bounds_of_case(name, scope, !prefix.empty());
            add(prefix + "lower", bounds.lower);
            add(prefix + "upper", bounds.upper);
            add(prefix + "estimate", bounds.estimate);
            if (prefix.empty() && !bounds.unbounded_by.empty())
                row.add("unbounded_by", source_text(bounds.unbounded_by))
                    .add("unbounded_from", source_json(bounds.unbounded_by));
        }
    }
    return rows;
}

std::string bounds_at_text(int g, const std::string& only) {
    const auto range = [](const Bounds& bounds) {
        return fmt::format("{} to {}", bounds.lower.source.empty() ? "?" : plain_ratio(bounds.lower.ratio),
                           bounds.upper ? plain_ratio(bounds.upper->ratio) : "?");
    };
    std::vector<TextRow> rows{{"algorithm", "setting", "jobs", "at least", "at most", "in the paper"}};
    for (const auto& [name, scope] : cases_at(g, only)) {
        const Bounds best = bounds_of_case(name, scope, false);
        const std::string papers = range(bounds_of_case(name, scope, true));
        const std::string lower =
            best.estimate ? "~" + to_decimal(best.estimate->ratio) + " (estimate)" : brief_text(best.lower);
        rows.push_back({name, std::string(to_string(scope.setting)), scope.no_job_longer_than_tau ? "short" : "any",
                        best.unbounded_by.empty() ? lower : "unbounded",
                        best.unbounded_by.empty() ? brief_text(best.upper) : "(" + source_text(best.unbounded_by) + ")",
                        papers != range(best) && best.unbounded_by.empty() ? papers : ""});
    }
    return aligned_table(rows, "llllll");
}

}  // namespace isdcu::api
