// Sets a game beside the optimum, at its end and job by job.
#pragma once

#include "isdcu/core/offline/optimum.hpp"
#include "isdcu/core/record.hpp"

namespace isdcu {

/// Fills in `game`, `offline`, `opt` and `progress`. The algorithm's own schedule and the adversary's are the hints.
Transcript score(Game game, OptimumOptions options);

/// The standing after each job, given a schedule that costs opt.upper. Short games have each prefix solved. Long ones
/// get bounds that are cheap, and tightest at the `milestones`.
std::vector<Standing> track_progress(const Game& game, const Assignment& offline, Bracket opt,
                                     const Deadline& deadline);

/// The jobs that a table of the game shows: all of them, or an even sample that has the first and the last.
std::vector<std::size_t> milestones(std::size_t jobs);

}  // namespace isdcu
