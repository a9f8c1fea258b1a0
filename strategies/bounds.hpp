// What is proved about competitive ratios, by the paper and since. One table holds it all.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/model.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu {

inline constexpr std::string_view kEveryRandomised = "any-randomised";

/// The instances that a bound speaks of.
struct Scope {
    Setting setting = Setting::NonClairvoyant;
    int g = 1;
    bool no_job_longer_than_tau = false;
    bool sizes = false;
    /// With sizes and a tau of 1: the longest job over the shortest.
    std::optional<Ratio> mu = std::nullopt;
    /// With that, whether all jobs run at once for one tick.
    bool packing = false;
    /// The algorithm is judged by its mean. A built-in one that tosses coins need not say so.
    bool tosses_coins = false;
};

struct ProvenRatio {
    Ratio ratio;
    std::string source;
};

struct Bounds {
    /// 1, with no source, if none is known.
    ProvenRatio lower{1, {}};
    std::optional<ProvenRatio> upper = std::nullopt;
    /// Where the ratio is shown to be unbounded; empty if it is not.
    std::string unbounded_by = {};
};

/// An algorithm that is not built in gets the bounds that hold for every one of its kind. Where the paper's bound is
/// as good as any, it is the source.
Bounds best_bounds(std::string_view algorithm, const Scope& scope);
Bounds paper_bounds(std::string_view algorithm, const Scope& scope);

/// The built-in algorithm with the lowest upper bound, and that bound.
std::optional<std::pair<std::string, ProvenRatio>> best_guarantee(const Scope& scope);

struct StatedBound {
    std::string in_words;
    std::string source;
    bool from_the_paper = false;
    /// It is about games with sizes and a tau of 1.
    bool with_sizes = false;
};

/// The upper bounds, or the lower ones, that name this algorithm; the paper's come last. An empty name is every
/// deterministic algorithm, and kEveryRandomised is every one at all.
std::vector<StatedBound> stated_bounds(std::string_view algorithm, bool upper);

Scope scope_of(const Instance& instance, Setting setting);

}  // namespace isdcu
