#include "isdcu/adversary/search/finish.hpp"

#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/core/score.hpp"

namespace isdcu {

Deadline time_to_finish(const Deadline& deadline) {
    constexpr double kLeastSeconds = 0.3;
    return deadline.expired() || deadline.seconds_left() < kLeastSeconds ? Deadline(kLeastSeconds) : deadline;
}

AnnotatedTranscript shrunk_game(const SearchGoal& goal, const Witness& witness, Strategy& strategy, bool tosses_coins,
                                OptimumOptions options, std::optional<Ratio> above) {
    const Deadline deadline = options.deadline;
    const Witness small = witness.block
                              ? search::shrink_cycle(witness, goal.setting, strategy, deadline.share(0.6))
                              : search::shrink(witness, goal.setting, strategy,
                                               deadline.share(tosses_coins ? 0.3 : 0.6), tosses_coins, goal, above);
    options.hints = {small.offline};
    if (tosses_coins) options.deadline = deadline.share(0.3);
    strategy.seed_coins(goal.seed);
    AnnotatedTranscript transcript = score(play(small.instance, goal.setting, strategy), options);
    transcript.algorithm = goal.algorithm;
    transcript.seed = goal.seed;
    transcript.cycle = cycle_of(small, goal.setting, strategy);
    if (tosses_coins) add_estimate(transcript, strategy, deadline);
    return transcript;
}

AnnotatedTranscript search_transcript(const SearchGoal& goal, const SearchResult& result, Strategy& strategy,
                                      const OptimumOptions& options) {
    AnnotatedTranscript transcript = shrunk_game(goal, result.best, strategy, result.tosses_coins, options);
    transcript.adversary = "search";
    transcript.game.notes = result.notes;
    transcript.limits = {{"max_jobs", std::int64_t(goal.max_jobs)}};
    if (goal.max_length > 0) transcript.limits["max_length"] = goal.max_length;
    if (goal.max_size > 1) transcript.limits["max_size"] = goal.max_size;
    if (goal.min_length > 0) transcript.limits["min_length"] = goal.min_length;
    if (goal.billing != Billing::Units)
        transcript.limits[goal.billing == Billing::Packing ? "packing" : "usage_time"] = 1;
    return transcript;
}

}  // namespace isdcu
