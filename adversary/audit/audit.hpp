// The games of `audit`: each construction and searches of several sizes, against the user's algorithm and the paper's.
#pragma once

#include "isdcu/adversary/games/annotated_transcript.hpp"
#include "isdcu/adversary/search/search.hpp"

namespace isdcu {

struct AuditOptions {
    /// Names the user's algorithm, and the limits of the largest search. Its setting is also that of the constructions
    /// that play in either.
    SearchGoal goal;
    /// Leaves out the constructions of the other setting.
    bool one_setting = false;
    /// Of the constructions.
    std::int64_t size = 10;
    /// Makes an algorithm by name, the user's or one of the paper's.
    std::function<std::unique_ptr<Strategy>(const std::string&)> make_strategy;
    /// With no cutoff, every construction is played, even if the deadline has passed.
    Budget budget = {};
    /// For each search.
    std::optional<std::uint64_t> max_steps = std::nullopt;
    int threads = 1;
    /// The ratio that the algorithm is to keep to.
    std::optional<Ratio> max_ratio = std::nullopt;
    /// Given the adversary whose games are about to be played.
    std::function<void(const std::string&)> on_trial = {};
    /// Given each game of the user's algorithm that is its worst so far, before any shrinking.
    std::function<void(const AnnotatedTranscript&)> on_record = {};
};

struct Trial {
    std::string adversary;
    Setting setting = Setting::NonClairvoyant;
    /// For each algorithm that can play in the setting. For one that tosses coins, a mean over plays.
    std::vector<std::optional<Ratio>> ratios = {};
    /// Why it was not played at this size, if so.
    std::string obstacle = {};
};

/// The highest ratio found within this many jobs.
struct Growth {
    std::size_t jobs = 0;
    Ratio ratio = 0;
};

struct Audit {
    /// The user's comes first.
    std::vector<std::string> algorithms;
    std::vector<Trial> trials;
    /// Of the user's algorithm, shrunk.
    AnnotatedTranscript worst;
    /// The worst game with no job longer than tau, unless that is `worst`.
    std::optional<AnnotatedTranscript> worst_short;
    std::vector<Growth> growth;
    /// The smallest game found that breaks `max_ratio`, if the worst does.
    std::optional<AnnotatedTranscript> smallest;
    /// What was left out for lack of time.
    std::vector<std::string> not_tried;
    /// No game breaks `max_ratio`, but there was too little time for that to mean anything.
    bool inconclusive = false;
    bool tosses_coins = false;
    /// The goal has no tau, and the algorithm's choices depend on the scale of time.
    bool needs_tau = false;
};

/// One play of an algorithm that tosses coins proves nothing about its mean, so there the estimate decides.
bool breaks_ratio(const AnnotatedTranscript& transcript, Ratio limit, bool tosses_coins);

/// Throws Foul if the algorithm misbehaves.
Audit audit_algorithm(const AuditOptions& options);

}  // namespace isdcu
