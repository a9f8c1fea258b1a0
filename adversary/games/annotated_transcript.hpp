#pragma once

#include "isdcu/adversary/games/coins.hpp"
#include "isdcu/adversary/games/witness.hpp"

namespace isdcu {

/// A transcript, and what is known beyond its one game. Transcript itself is installed, and cannot gain members.
struct AnnotatedTranscript : Transcript {
    AnnotatedTranscript() = default;
    // NOLINTNEXTLINE(google-explicit-constructor): any transcript is one, with no annotations
    AnnotatedTranscript(Transcript plain) : Transcript(std::move(plain)) {}

    std::optional<Cycle> cycle;
    std::optional<Estimate> estimate;
    /// Whether `replay` can make the same estimate, as it can for a built-in algorithm.
    bool estimate_repeats = false;
    /// Over all the instances of the mixture that this game is from.
    std::optional<Ratio> weighted_ratio;
};

/// The key in `limits` of the largest size in a resource.
inline std::string size_limit_name(std::size_t resource) {
    return resource == 0 ? "max_size" : "max_size_" + std::to_string(resource + 1);
}

inline std::optional<std::size_t> resource_limited_by(std::string_view name) {
    for (std::size_t resource = 0; resource < kMaxResources; ++resource) {
        if (name == size_limit_name(resource)) return resource;
    }
    return std::nullopt;
}

/// For a scored game of a strategy that tosses coins.
inline void add_estimate(AnnotatedTranscript& transcript, Strategy& strategy, const Budget& budget) {
    transcript.estimate = estimate_ratio(transcript.game.instance, transcript.game.setting, transcript.opt.upper,
                                         strategy, transcript.seed, budget);
    transcript.estimate_repeats = !strategy.traits().slow;
}

}  // namespace isdcu
