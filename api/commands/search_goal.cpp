#include "isdcu/api/commands/search_goal.hpp"

namespace isdcu::api {

SearchGoal with_limits(SearchGoal goal, const SearchLimits& limits, const Context& context) {
    goal.setting = limits.setting.value_or(goal.setting);
    goal.g = checked_capacity(limits.g).value_or(goal.g);
    goal.max_jobs = std::size_t(limits.jobs.value_or(goal.max_jobs));
    goal.max_length = limits.max_length.value_or(goal.max_length);
    goal.seed = context.seed.value_or(goal.seed);
    goal.cyclic = goal.cyclic || limits.cyclic;
    if (limits.g) goal.more_g = limits.more_g;
    goal.max_size = int(checked("max-size", limits.max_size, 1, goal.g).value_or(goal.max_size));
    if (limits.max_size) goal.more_max_size = limits.more_max_size;
    const Size capacity = goal.rules().capacity();
    if (goal.largest().resources() != capacity.resources() || !Load().fits(goal.largest(), capacity))
        throw InputError("--max-size needs a size for each resource of -g, from 1 to its capacity");
    if (limits.idle_timeout) goal.idle_timeout = limits.idle_timeout;
    if (goal.cyclic && (goal.idle_timeout || capacity.resources() > 1))
        throw InputError("--cyclic is for one resource and no idle timeout; leave it out");
    if (goal.idle_timeout && (limits.packing || limits.usage_time))
        throw InputError("--idle-timeout needs units of --tau; leave out --packing and --usage-time");
    if (limits.packing && (limits.usage_time || limits.min_length || limits.max_length))
        throw InputError("--packing makes every job [0, 1); leave out --usage-time and the limits on length");
    if (limits.packing) {
        goal.billing = Billing::Packing;
        goal.max_length = 1;
    }
    if (limits.usage_time) goal.billing = Billing::UsageTime;
    goal.min_length =
        limits.min_length.value_or(std::max<std::int64_t>(goal.min_length, goal.billing == Billing::UsageTime ? 1 : 0));
    if (goal.cyclic && (!goal.allows_plans() || goal.max_size > 1))
        throw InputError(
            "--cyclic searches plans of brief jobs of size 1; leave out the options for sizes and the least length");
    if (!limits.max_length) goal.max_length = std::max(goal.max_length, goal.min_length);
    if (goal.min_length > goal.max_length) throw InputError("--min-length is above --max-length");
    return goal;
}

// Plans need many jobs, and the worst cases at g > 1 need long ones. With sizes, a few jobs fill a machine whatever g
// is.
SearchGoal new_goal(const Player& player, const SearchLimits& limits, const Context& context, Size default_g) {
    SearchGoal goal{player.name, player.setting(limits.setting), checked_capacity(limits.g).value_or(default_g.first)};
    goal.more_g = goal.more_max_size = limits.g ? limits.more_g : default_g.more;
    if (!goal.more_g.empty()) goal.max_size = goal.g;
    const std::int64_t g = goal.g;
    if (limits.max_size > 1 || !goal.more_g.empty()) {
        goal.max_jobs = 40;
    } else if (limits.cyclic || g > 1) {
        goal.max_jobs = std::size_t(std::min(500 * std::max<std::int64_t>(g, limits.cyclic ? 4 : 1), kMaxSearchJobs));
        goal.max_length = limits.cyclic ? 0 : default_length(goal.g);
    }
    if (!limits.packing && !limits.usage_time) goal.tau = limits.tau.value_or(0);
    return with_limits(goal, limits, context);
}

void require_a_unit(const SearchGoal& goal) {
    if (goal.idle_timeout > 0 && goal.tau == 0)
        throw InputError("--idle-timeout needs --tau, the length of a unit, as in: --tau 1h --idle-timeout 10m");
    require_a_payable_timeout(goal.idle_timeout, goal.tau);
}

void require_a_payable_timeout(Count idle_timeout, Time tau) {
    constexpr Cost kMostUnits = 1'000'000'000;
    if (idle_timeout && *idle_timeout > Wide{tau} * kMostUnits)
        throw InputError("--idle-timeout is too long: above 10^9 units, a cost could pass the limit of 2^60");
}

Scope scope_of_goal(const SearchGoal& goal) {
    return {.setting = goal.setting,
            .g = goal.g,
            .sizes = goal.has_sizes(),
            .several_resources = !goal.more_g.empty(),
            .idle_timeout = goal.idle_timeout.has_value()};
}

}  // namespace isdcu::api
