// Turns what a search found into a game.
#pragma once

#include "isdcu/adversary/games/annotated_transcript.hpp"
#include "isdcu/adversary/search/search.hpp"
#include "isdcu/core/offline/optimum.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// The deadline, or a moment from now if it is too near to shrink and score a result.
Deadline time_to_finish(const Deadline& deadline);

/// Shrinks the witness, plays it under the referee, and scores it. `above` is as in `shrink`.
AnnotatedTranscript shrunk_game(const SearchGoal& goal, const Witness& witness, Strategy& strategy, bool tosses_coins,
                                OptimumOptions options, std::optional<Ratio> above = std::nullopt);

/// The same, with the limits of the search.
AnnotatedTranscript search_transcript(const SearchGoal& goal, const SearchResult& result, Strategy& strategy,
                                      const OptimumOptions& options);

}  // namespace isdcu
