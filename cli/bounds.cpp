#include "isdcu/cli/bounds.hpp"

#include <fmt/core.h>

#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/text_report.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::cli {
namespace {

std::string proven_text(const ProvenRatio& bound) {
    return fmt::format("{} ({})", plain_ratio(bound.ratio), bound.source);
}

std::string lower_text(const Bounds& bounds) {
    return bounds.lower.source.empty() ? "none known" : proven_text(bounds.lower);
}

std::string upper_text(const Bounds& bounds) {
    if (!bounds.unbounded_by.empty()) return fmt::format("none, the ratio is unbounded ({})", bounds.unbounded_by);
    return bounds.upper ? proven_text(*bounds.upper) : "none known";
}

/// The best bound, and the paper's where it differs.
std::string with_the_papers(std::string (*text)(const Bounds&), const std::string& algorithm, const Scope& scope) {
    const std::string best = text(best_bounds(algorithm, scope));
    const std::string paper = text(paper_bounds(algorithm, scope));
    return best == paper || scope.mu ? best : fmt::format("{} [the paper: {}]", best, paper);
}

/// A game's jobs may all be short by chance, so it is set beside the bounds for short jobs only if they are lower.
Scope scope_to_show(const std::string& algorithm, Setting setting, const Instance& instance) {
    const Scope own = scope_of(instance, setting);
    Scope wide = own;
    wide.no_job_longer_than_tau = false;
    return upper_text(best_bounds(algorithm, own)) == upper_text(best_bounds(algorithm, wide)) ? wide : own;
}

std::string conditions_text(const Scope& scope) {
    if (scope.packing) return ", bin packing";
    if (scope.mu) return ", sizes, tau=1, longest over shortest job " + to_string(*scope.mu);
    return std::string(scope.sizes ? ", sizes" : "") + (scope.no_job_longer_than_tau ? ", no job longer than tau" : "");
}

/// The name "any" stands for every deterministic algorithm.
std::vector<std::pair<std::string, Scope>> cases_at(int g) {
    std::vector<std::string> names{"any"};
    for (const Algorithm& algorithm : builtin_algorithms()) {
        names.push_back(algorithm.name);
        if (!algorithm.argument.empty() && algorithm.argument != "NAME")
            names.push_back(algorithm.name + ":" + algorithm.argument);
    }
    std::vector<std::pair<std::string, Scope>> cases;
    for (const std::string& name : names) {
        for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
            if (name != "any" && setting != Setting::Clairvoyant && make_builtin(name)->traits().needs_foresight)
                continue;
            for (const bool short_jobs : {false, true}) cases.emplace_back(name, Scope{setting, g, short_jobs});
        }
    }
    return cases;
}

}  // namespace

std::string bounds_text(const std::string& algorithm, Setting setting, const Instance& instance) {
    const Scope scope = scope_to_show(algorithm, setting, instance);
    return fmt::format("known for {}, {}, g={}{}: lower bound {}, upper bound {}\n", printable(algorithm),
                       to_string(setting), instance.g, conditions_text(scope),
                       with_the_papers(lower_text, algorithm, scope), with_the_papers(upper_text, algorithm, scope));
}

std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio) {
    const std::optional<ProvenRatio> upper = best_bounds(algorithm, scope_of(instance, setting)).upper;
    if (!upper || ratio <= upper->ratio) return "";
    return fmt::format(
        "!!! RATIO {} IS ABOVE THE PROVEN UPPER BOUND {} FOR {} !!! Either the proof or this program is wrong: keep "
        "this game and report it.",
        to_string(ratio), proven_text(*upper), printable(algorithm));
}

std::vector<Guide> bound_guides(const std::string& algorithm, Setting setting, const Instance& instance) {
    const Scope scope = scope_to_show(algorithm, setting, instance);
    const Bounds bounds = best_bounds(algorithm, scope);
    std::vector<Guide> guides;
    if (!bounds.lower.source.empty())
        guides.push_back({"lower bound " + with_the_papers(lower_text, algorithm, scope), bounds.lower.ratio});
    if (bounds.upper)
        guides.push_back({"upper bound " + with_the_papers(upper_text, algorithm, scope), bounds.upper->ratio});
    return guides;
}

std::vector<JsonObject> bounds_json(int g) {
    std::vector<JsonObject> rows;
    for (const auto& [name, scope] : cases_at(g)) {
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

std::string bounds_table(int g) {
    std::vector<TextRow> rows{{"algorithm", "setting", "jobs", "lower bound", "upper bound"}};
    for (const auto& [name, scope] : cases_at(g)) {
        rows.push_back({name, std::string(to_string(scope.setting)), scope.no_job_longer_than_tau ? "short" : "any",
                        with_the_papers(lower_text, name, scope), with_the_papers(upper_text, name, scope)});
    }
    return aligned_table(rows, "lllll");
}

}  // namespace isdcu::cli
