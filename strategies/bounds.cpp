#include "isdcu/strategies/bounds.hpp"

#include <algorithm>

namespace isdcu {
namespace {

ProvenRatio bound_for_every_algorithm(const Scope& scope) {
    const bool clairvoyant = scope.setting == Setting::Clairvoyant;
    if (scope.g > 1) return {scope.g, clairvoyant ? "Corollary 2" : "Corollary 1"};
    return clairvoyant ? ProvenRatio{{3, 2}, "Theorem 4"} : ProvenRatio{2, "Theorem 3"};
}

}  // namespace

PaperBounds paper_bounds(std::string_view algorithm, const Scope& scope) {
    PaperBounds bounds{bound_for_every_algorithm(scope), std::nullopt, {}};
    const Algorithm* builtin = find_builtin(algorithm);
    if (builtin == nullptr) return bounds;
    if (builtin->upper_bound != nullptr) bounds.upper = builtin->upper_bound(scope);
    bounds.unbounded_by = builtin->unbounded_by;
    if (scope.g == 1 && builtin->falls_to_figure12 && bounds.lower.ratio < 2) bounds.lower = {2, "Figure 12"};
    return bounds;
}

Scope scope_of(const Instance& instance, Setting setting) {
    const auto is_short = [&](Job job) { return job.length() <= instance.tau; };
    return {setting, instance.g, std::all_of(instance.jobs.begin(), instance.jobs.end(), is_short)};
}

Ratio near_optimal_ratio(int g) {
    return g == 2 ? Ratio(5, 2) : Ratio(std::max(g, 2));
}

}  // namespace isdcu
