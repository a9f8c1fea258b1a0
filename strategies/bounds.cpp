#include "isdcu/strategies/bounds.hpp"

#include <algorithm>

#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu {
namespace {

/// Every bound is tested here and nowhere else, so this is where a scope outside the model voids them all.
bool holds(const Bound& row, const Scope& scope) {
    using enum JobClass;
    if (scope.several_resources || scope.idle_timeout) return false;
    if (scope.g < row.g.least || scope.g > row.g.most.value_or(scope.g) || scope.g % row.g.multiple_of != 0)
        return false;
    // A fixed mu voids the bounds for size 1, whose jobs differ in length without limit.
    if (scope.mu.has_value() != (row.jobs >= Packing)) return false;
    const JobClass by_length = scope.no_job_longer_than_tau ? Short : Any;
    const JobClass jobs = !scope.mu ? by_length : scope.packing ? Packing : *scope.mu == 1 ? OneLength : UsageTime;
    return row.claim == Claim::Upper ? jobs <= row.jobs && (scope.mu || !scope.sizes) : jobs >= row.jobs;
}

/// Of two equals the earlier is kept.
void tighten(Bounds& bounds, const Bound& row, const Scope& scope) {
    const ProvenRatio found{row.formula.at(row.jobs == JobClass::UsageTime ? scope.mu.value_or(1) : scope.g),
                            row.source};
    if (row.claim == Claim::Unbounded) bounds.unbounded_by = row.source;
    if (row.claim == Claim::Lower && found.ratio > bounds.lower.ratio) bounds.lower = found;
    if (row.claim == Claim::Upper && (!bounds.upper || found.ratio < bounds.upper->ratio)) bounds.upper = found;
    if (row.claim == Claim::Estimate && found.ratio > bounds.estimate.value_or(bounds.lower).ratio)
        bounds.estimate = found;
}

}  // namespace

bool Bound::names(std::string_view algorithm) const {
    const std::string family = std::string(algorithm.substr(0, algorithm.find(':'))) + ":*";
    return std::ranges::any_of(algorithms, [&](std::string_view name) { return name == algorithm || name == family; });
}

Bounds best_bounds(std::string_view algorithm, const Scope& scope, bool paper_only) {
    const Algorithm* builtin = find_builtin(algorithm);
    const std::unique_ptr<Strategy> strategy = builtin != nullptr ? builtin->make({}) : nullptr;
    const bool tosses_coins =
        scope.tosses_coins || algorithm == kEveryRandomised || (strategy && strategy->tosses_coins());
    // An algorithm that plays alike in both settings has the bounds of both. Those of its own setting win ties.
    const bool alike = !paper_only && builtin != nullptr && !builtin->uses_clairvoyance;
    Bounds bounds;
    for (const bool own_setting : {true, false}) {
        for (const Bound& row : bounds_table()) {
            const bool named = row.names(algorithm) || row.names(kEveryRandomised) ||
                               (!tosses_coins && row.names(kEveryDeterministic));
            const bool in_setting = own_setting ? row.setting.value_or(scope.setting) == scope.setting : alike;
            if (named && in_setting && (row.source.in_the_paper || !paper_only) && holds(row, scope))
                tighten(bounds, row, scope);
        }
    }
    if (bounds.estimate && bounds.estimate->ratio <= bounds.lower.ratio) bounds.estimate.reset();
    return bounds;
}

std::optional<std::pair<std::string, ProvenRatio>> best_guarantee(const Scope& scope, bool paper_only) {
    std::optional<std::pair<std::string, ProvenRatio>> best;
    for (const Algorithm& algorithm : builtin_algorithms()) {
        const std::optional<ProvenRatio> upper = best_bounds(algorithm.name, scope, paper_only).upper;
        // Of two equals the later is kept, which prefers least-idle to expire-latest.
        if (upper && (!best || upper->ratio <= best->second.ratio)) best = {algorithm.name, *upper};
    }
    return best;
}

Scope scope_of(const Instance& instance, Setting setting) {
    Scope scope{setting, instance.g, has_only_short_jobs(instance), has_sizes(instance)};
    scope.several_resources = !instance.more_g.empty();
    scope.idle_timeout = instance.idle_timeout.has_value();
    if (!scope.sizes || instance.tau != 1 || instance.jobs.empty()) return scope;
    const auto [shortest, longest] = std::ranges::minmax(instance.jobs, {}, &Job::length);
    if (longest.length() <= kMaxMagnitude / 2) scope.mu = Ratio(longest.length(), shortest.length());
    scope.packing = scope.no_job_longer_than_tau && instance.jobs.front().arrival == instance.jobs.back().arrival;
    return scope;
}

}  // namespace isdcu
