// What is known about competitive ratios, by the paper and since. bounds_table.cpp holds it all.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/model.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu {

inline constexpr std::string_view kEveryDeterministic = "any";
inline constexpr std::string_view kEveryRandomised = "any-randomised";

/// The instances that a bound is wanted for.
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
    /// No bound is proved for these.
    bool several_resources = false;
    bool idle_timeout = false;
};

/// An estimate is the measured mean of an algorithm that tosses coins, and proves nothing.
enum class Claim : std::uint8_t { Lower, Upper, Unbounded, Estimate };

/// Two chains, in which each class lies within the next: jobs of size 1, and from Packing on, sizes with a tau of 1.
enum class JobClass : std::uint8_t { Short, Any, Packing, OneLength, UsageTime };

/// max(floor, (slope x + constant) / (slope_below x + constant_below)), where x is mu for UsageTime, and else g.
struct Formula {
    Cost slope = 0, constant = 0, slope_below = 0, constant_below = 1, floor = 0;

    [[nodiscard]] Ratio at(Ratio x) const {
        return std::max(Ratio(floor), (slope * x + constant) / (slope_below * x + constant_below));
    }
};

struct Capacities {
    int least = 1;
    std::optional<int> most = std::nullopt;
    int multiple_of = 1;
};

/// A script is a construction, and the last three are files of results/records.
enum class Cited : std::uint8_t { Theorem, Corollary, Figure, Section, Script, Article, Record, Certificate, Mixture };

struct Citation {
    Cited kind = Cited::Theorem;
    std::string_view name = {};
    bool in_the_paper = false;

    [[nodiscard]] bool empty() const { return name.empty(); }
};

struct Bound {
    /// NAME:* stands for NAME with any argument or none.
    std::vector<std::string_view> algorithms;
    Claim claim;
    Formula formula;
    /// None for both.
    std::optional<Setting> setting;
    Capacities g;
    /// An upper bound holds in every class within this one, and a lower bound in every class around it.
    JobClass jobs;
    Citation source;

    [[nodiscard]] bool names(std::string_view algorithm) const;
};

const std::vector<Bound>& bounds_table();

struct ProvenRatio {
    Ratio ratio;
    Citation source;
};

struct Bounds {
    /// 1, with no source, if none is known.
    ProvenRatio lower{1, {}};
    std::optional<ProvenRatio> upper = std::nullopt;
    /// Empty unless the ratio is shown to be unbounded.
    Citation unbounded_by = {};
    /// Only if it is above the lower bound.
    std::optional<ProvenRatio> estimate = std::nullopt;
};

/// An algorithm that is not built in gets the bounds that hold for every one of its kind.
Bounds best_bounds(std::string_view algorithm, const Scope& scope, bool paper_only = false);

/// The built-in algorithm with the lowest upper bound, and that bound.
std::optional<std::pair<std::string, ProvenRatio>> best_guarantee(const Scope& scope, bool paper_only = false);

Scope scope_of(const Instance& instance, Setting setting);

}  // namespace isdcu
