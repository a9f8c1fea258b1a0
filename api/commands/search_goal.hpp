// From the options of `search` and `audit` to the goal of a search.
#pragma once

#include "isdcu/api/api.hpp"

namespace isdcu::api {

/// The limits, with `goal` for those left out.
SearchGoal with_limits(SearchGoal goal, const SearchLimits& limits, const Context& context);

/// The same, with the defaults that go with g.
SearchGoal new_goal(const Player& player, const SearchLimits& limits, const Context& context, int default_g = 1);

/// A limit on steps takes the place of the default limit on time.
inline Deadline search_deadline(const SearchLimits& limits, const Context& context) {
    return limits.steps ? context.deadline(kForever) : context.deadline();
}

inline std::uint64_t search_steps(const SearchLimits& limits) {
    return checked("steps", limits.steps, 1, kMaxMagnitude) ? std::uint64_t(limits.steps.value_or(0))
                                                            : SearchOptions().max_steps;
}

}  // namespace isdcu::api
