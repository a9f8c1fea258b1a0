// From the options of `search` and `audit` to the goal of a search.
#pragma once

#include "isdcu/api/api.hpp"

namespace isdcu::api {

/// The limits, with `goal` for those left out.
SearchGoal with_limits(SearchGoal goal, const SearchLimits& limits, const Context& context);

/// In units. Pinning then comes within an eighth of g.
inline std::int64_t default_length(std::int64_t g) {
    return g == 1 ? SearchGoal().max_length : std::min(8 * g, kMaxSearchLength);
}

/// The same, with the defaults that go with g.
SearchGoal new_goal(const Player& player, const SearchLimits& limits, const Context& context, Size default_g = {});

/// Throws InputError if the goal has an idle timeout, and no tau to measure it by.
void require_a_unit(const SearchGoal& goal);

Scope scope_of_goal(const SearchGoal& goal);

/// A limit on steps takes the place of the default limit on time. With --seconds 0 there is no cutoff, as that asks for
/// the constructions.
inline Budget search_budget(const SearchLimits& limits, const Context& context) {
    constexpr double kOvertime = 0.8;
    const Deadline deadline = limits.steps ? context.deadline(kForever) : context.deadline();
    return {deadline, deadline.later(context.seconds == 0 ? kForever : kOvertime)};
}

inline void warn_of_scale(const Context& context) {
    context.on_message(
        Message::Warning,
        "warning: this algorithm's choices depend on the scale of time, so it needs --tau, such as --tau "
        "1h; without it, a unit may be of any length");
}

inline std::optional<std::uint64_t> search_steps(const SearchLimits& limits) {
    return checked("steps", limits.steps, 1, kMaxMagnitude);
}

/// Throws InputError if the timeout could make the cost of a game overflow, before its jobs are known.
void require_a_payable_timeout(Count idle_timeout, Time tau);

}  // namespace isdcu::api
