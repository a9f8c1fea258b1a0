// Looks for a mixture with a high ratio. docs/games.md describes the method.
#pragma once

#include <functional>

#include "isdcu/adversary/mixtures/mixture.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu {

inline constexpr std::int64_t kMostMixtureJobs = 16;
inline constexpr std::int64_t kMostMixtureUnits = 1000;

struct MixtureProgress {
    /// It also holds the setting and g. At the start it may have no instance.
    Mixture best;
    /// The search ends when it has this.
    std::optional<Ratio> goal = std::nullopt;
    /// Of each instance. The length is in units, and 0 leaves it to the search.
    std::size_t max_jobs = kMostMixtureJobs;
    std::int64_t max_length = 0;
    std::uint64_t stages = 0;

    [[nodiscard]] Ratio ratio() const { return {best.numerator, best.denominator}; }
};

struct MixtureOptions {
    Deadline deadline;
    int threads = 1;
    std::size_t memory_bytes = 0;
    std::uint64_t seed = 0;
    /// These come one at a time. The second comes with each better mixture, and at the end.
    std::function<void(const MixtureProgress&)> on_status = {};
    std::function<void(const MixtureProgress&)> on_checkpoint = {};
};

/// A mixture that it starts from must be valid. Throws InputError if that is too large to search from.
MixtureProgress find_mixture(MixtureProgress start, const MixtureOptions& options);

}  // namespace isdcu
