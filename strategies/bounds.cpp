#include "isdcu/strategies/bounds.hpp"

#include <algorithm>

#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu {
namespace {

enum class Kind : std::uint8_t { Lower, Upper, Unbounded };
enum class From : std::uint8_t { Paper, Elsewhere };
using Value = std::optional<Ratio>;

struct Row {
    /// None for every deterministic algorithm. NAME:* stands for NAME with any argument or none.
    std::vector<std::string_view> algorithms;
    Kind kind;
    From from;
    std::string_view source;
    std::string_view in_words;
    /// Nothing outside its conditions.
    Value (*value)(const Scope&);
    /// It is about games with sizes and a tau of 1.
    bool usage_time = false;

    [[nodiscard]] bool names(std::string_view algorithm) const {
        return std::ranges::any_of(algorithms, [&](std::string_view name) {
            return name == algorithm || (name.ends_with(":*") &&
                                         name.substr(0, name.size() - 2) == algorithm.substr(0, algorithm.find(':')));
        });
    }
};

Value when(bool holds, Ratio ratio) {
    return holds ? Value(ratio) : std::nullopt;
}

bool sees(const Scope& scope) {
    return scope.setting == Setting::Clairvoyant;
}

bool long_jobs(const Scope& scope) {
    return !scope.no_job_longer_than_tau;
}

Ratio theorems_8_and_9(const Scope& scope) {
    return scope.g == 2 ? Ratio(5, 2) : Ratio(std::max(scope.g, 2));
}

// The paper's come first, so that they win ties.
const std::vector<Row>& table() {
    using enum Kind;
    using enum From;
    using S = const Scope&;
    static const std::vector<Row> rows{
        {{}, Lower, Paper, "Theorem 3", "2 (g=1, non-clairvoyant)", [](S s) { return when(s.g == 1 && !sees(s), 2); }},
        {{}, Lower, Paper, "Theorem 4", "3/2 (g=1)", [](S s) { return when(s.g == 1, {3, 2}); }},
        {{},
         Lower,
         Paper,
         "Corollary 1",
         "g (non-clairvoyant)",
         [](S s) { return when(long_jobs(s) && !sees(s), s.g); }},
        {{}, Lower, Paper, "Corollary 2", "g", [](S s) { return when(long_jobs(s), s.g); }},
        {{"least-idle:*", "expire-latest"},
         Lower,
         Paper,
         "Figure 12",
         "2 (g=1)",
         [](S s) { return when(s.g == 1, 2); }},
        {{"expire-earliest"}, Unbounded, Paper, "Theorem 5", "unbounded", [](S) { return Value(1); }},
        {{"always-new"}, Unbounded, Paper, "section 3.3", "unbounded", [](S) { return Value(1); }},
        {{"fit-first:*"}, Upper, Paper, "Theorem 6", "2g+2", [](S s) { return Value(2 * Cost{s.g} + 2); }},
        {{"expire-latest"},
         Upper,
         Paper,
         "Theorem 7",
         "non-clairvoyant 2 (g=1), g+2",
         [](S s) { return when(!sees(s), s.g == 1 ? 2 : s.g + 2); }},
        {{"expire-latest"},
         Upper,
         Paper,
         "Theorem 8",
         "clairvoyant 2, 5/2 (g=2), g",
         [](S s) { return when(sees(s), theorems_8_and_9(s)); }},
        {{"least-idle:*"},
         Upper,
         Paper,
         "Theorem 9",
         "2, 5/2 (g=2), g",
         [](S s) { return Value(theorems_8_and_9(s)); }},
        {{"least-idle:*"},
         Upper,
         Paper,
         "Theorem 10",
         "3 if no job is longer than tau",
         [](S s) { return when(!long_jobs(s), 3); }},

        {{"least-idle:*"}, Upper, Elsewhere, "Theorem A", "max(2, g)", [](S s) { return Value(std::max(2, s.g)); }},
        {{"expire-latest"},
         Upper,
         Elsewhere,
         "Theorem A",
         "clairvoyant max(2, g)",
         [](S s) { return when(sees(s), std::max(2, s.g)); }},
        {{"first-fit", "best-fit"}, Upper, Elsewhere, "Theorem B", "g+2", [](S s) { return Value(s.g + 2); }},
        {{},
         Lower,
         Elsewhere,
         "certificate clairvoyant-g1-7-4",
         "7/4 (g=1)",
         [](S s) { return when(s.g == 1, {7, 4}); }},
        {{"first-fit", "best-fit"},
         Lower,
         Elsewhere,
         "Theorem 3, as it ignores departures",
         "2 (g=1)",
         [](S s) { return when(s.g == 1, 2); }},
        {{"first-fit"},
         Lower,
         Elsewhere,
         "record first-fit-g2-m4",
         "17/8 (g=2)",
         [](S s) { return when(s.g == 2 && long_jobs(s), {17, 8}); }},
        {{"fit-first"},
         Lower,
         Elsewhere,
         "record fit-first-g1",
         "399/200 (g=1)",
         [](S s) { return when(s.g == 1, {399, 200}); }},
        {{"least-idle", "first-fit"},
         Lower,
         Elsewhere,
         "short-crowds",
         "(5g+1)/(2g+2) with no job longer than tau",
         [](S s) { return when(s.g >= 3, {5 * Cost{s.g} + 1, 2 * Cost{s.g} + 2}); }},

        {{kEveryRandomised},
         Lower,
         Elsewhere,
         "Theorem C",
         "g (non-clairvoyant)",
         [](S s) { return when(long_jobs(s) && !sees(s), s.g); }},
        {{kEveryRandomised}, Lower, Elsewhere, "Theorem D", "3/2 (g=1)", [](S s) { return when(s.g == 1, {3, 2}); }},
        {{"random-fit"}, Lower, Elsewhere, "pinning", "g", [](S s) { return when(long_jobs(s), s.g); }},
        {{kEveryRandomised},
         Lower,
         Elsewhere,
         "mixture randomised-non-clairvoyant-g1",
         "34406/20803 (g=1, non-clairvoyant)",
         [](S s) { return when(s.g == 1 && !sees(s), {34406, 20803}); }},
        {{kEveryRandomised},
         Lower,
         Elsewhere,
         "mixture randomised-clairvoyant-g2",
         "153/104 (g=2)",
         [](S s) { return when(s.g == 2 && long_jobs(s), {153, 104}); }},

        {{}, Lower, Elsewhere, "five-thirds", "5/3 in bin packing", [](S s) { return when(s.g >= 43, {5, 3}); }, true},
        {{"first-fit", "best-fit"},
         Lower,
         Elsewhere,
         "seventeen-tenths",
         "17/10 in bin packing",
         [](S s) { return when(s.g % 101 == 0, {17, 10}); },
         true},
        {{"first-fit", "best-fit"},
         Upper,
         Elsewhere,
         "Dosa and Sgall",
         "17/10 in bin packing",
         [](S s) { return when(s.packing, {17, 10}); },
         true},
        {{"first-fit"},
         Upper,
         Elsewhere,
         "Ren et al.",
         "mu+3 with sizes and tau=1",
         [](S s) { return Value(s.mu.value_or(1) + 3); },
         true},
        {{"next-fit"},
         Upper,
         Elsewhere,
         "Kamali and Lopez-Ortiz",
         "2mu+1 with sizes and tau=1",
         [](S s) { return Value(2 * s.mu.value_or(1) + 1); },
         true},
        {{"next-fit"},
         Upper,
         Elsewhere,
         "Masoori et al.",
         "2 if mu=1",
         [](S s) { return when(s.mu.value_or(1) == 1, 2); },
         true},
        {{"move-to-front"},
         Upper,
         Elsewhere,
         "Murhekar et al.",
         "2mu+2 with sizes and tau=1",
         [](S s) { return Value(2 * s.mu.value_or(1) + 2); },
         true},
    };
    return rows;
}

Bounds bounds_from(std::string_view algorithm, const Scope& scope, bool paper_only) {
    const Algorithm* builtin = find_builtin(algorithm);
    const bool tosses_coins = scope.tosses_coins || (builtin != nullptr && builtin->make({})->tosses_coins());
    Bounds bounds;
    for (const Row& row : table()) {
        const bool applies =
            row.algorithms.empty() ? !tosses_coins : row.names(algorithm) || row.names(kEveryRandomised);
        if (!applies || (paper_only && row.from != From::Paper)) continue;
        // Sizes void the other upper bounds. A fixed mu voids the other lower ones, whose jobs differ in length without
        // limit.
        if (row.usage_time ? !scope.mu : row.kind == Kind::Upper ? scope.sizes : scope.mu.has_value()) continue;
        const Value value = row.value(scope);
        if (!value) continue;
        const ProvenRatio proven{*value, std::string(row.source)};
        if (row.kind == Kind::Unbounded) bounds.unbounded_by = row.source;
        if (row.kind == Kind::Lower && *value > bounds.lower.ratio) bounds.lower = proven;
        if (row.kind == Kind::Upper && (!bounds.upper || *value < bounds.upper->ratio)) bounds.upper = proven;
    }
    return bounds;
}

}  // namespace

Bounds best_bounds(std::string_view algorithm, const Scope& scope) {
    return bounds_from(algorithm, scope, false);
}

Bounds paper_bounds(std::string_view algorithm, const Scope& scope) {
    return bounds_from(algorithm, scope, true);
}

std::optional<std::pair<std::string, ProvenRatio>> best_guarantee(const Scope& scope) {
    std::optional<std::pair<std::string, ProvenRatio>> best;
    for (const Algorithm& algorithm : builtin_algorithms()) {
        const std::optional<ProvenRatio> upper = best_bounds(algorithm.name, scope).upper;
        // Of two equals the later is kept, which prefers least-idle to expire-latest.
        if (upper && (!best || upper->ratio <= best->second.ratio)) best = {algorithm.name, *upper};
    }
    return best;
}

std::vector<StatedBound> stated_bounds(std::string_view algorithm, bool upper) {
    std::vector<StatedBound> bounds;
    for (const From from : {From::Elsewhere, From::Paper}) {
        for (const Row& row : table()) {
            const bool named = algorithm.empty() ? row.algorithms.empty() : row.names(algorithm);
            if (named && row.from == from && upper != (row.kind == Kind::Lower))
                bounds.push_back(
                    {std::string(row.in_words), std::string(row.source), from == From::Paper, row.usage_time});
        }
    }
    return bounds;
}

Scope scope_of(const Instance& instance, Setting setting) {
    Scope scope{setting, instance.g, has_only_short_jobs(instance), has_sizes(instance)};
    if (!scope.sizes || instance.tau != 1) return scope;
    const auto [shortest, longest] = std::ranges::minmax(instance.jobs, {}, &Job::length);
    if (longest.length() <= kMaxMagnitude / 2) scope.mu = Ratio(longest.length(), shortest.length());
    scope.packing = scope.no_job_longer_than_tau && instance.jobs.front().arrival == instance.jobs.back().arrival;
    return scope;
}

}  // namespace isdcu
