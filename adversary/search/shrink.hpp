// Makes a bad instance easy to read without lowering its ratio.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu::search {

/// A larger game is not worth changing job by job, or giving to the optimum while the search goes on.
inline constexpr std::size_t kMostJobsToPolish = 150;

/// Replaces the schedule by a cheaper one, if a short and repeatable run of the optimum finds it. Returns its cost.
Cost improve_schedule(Witness& witness, const Deadline& deadline);

/// Drops jobs, then makes the sizes, tau and the times small, within the goal's least length. If the goal has a tau,
/// that stays, and so does a plain stream. Every step is checked by playing the strategy, so it is safe for any
/// algorithm. No job becomes longer, in whole units, than the longest was. The work is bounded even if the time is not.
/// With `above`, the ratio may fall, as long as it stays above that.
Witness shrink(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline,
               bool tosses_coins = false, const SearchGoal& goal = {}, std::optional<Ratio> above = std::nullopt);

/// The same for a witness with a block, whose limit stays as it is.
Witness shrink_cycle(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline,
                     bool keeps_tau);

}  // namespace isdcu::search
