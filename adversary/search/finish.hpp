// Turns what a search found into a game.
#pragma once

#include "isdcu/adversary/games/annotated_transcript.hpp"
#include "isdcu/adversary/search/search.hpp"
#include "isdcu/core/offline/optimum.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// Shrinks the witness, plays it under the referee, and scores it. `above` is as in `shrink`. If a slow strategy has no
/// time to play it again, the game is the one that it played before, and may lack its cycle or its estimate.
AnnotatedTranscript shrunk_game(const SearchGoal& goal, const Witness& witness, Strategy& strategy, bool tosses_coins,
                                const Budget& budget, OptimumOptions options,
                                std::optional<Ratio> above = std::nullopt);

/// The same, with the limits of the search.
AnnotatedTranscript search_transcript(const SearchGoal& goal, const SearchResult& result, Strategy& strategy,
                                      const Budget& budget, const OptimumOptions& options);

}  // namespace isdcu
