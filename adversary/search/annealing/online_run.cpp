#include "isdcu/adversary/search/annealing/online_run.hpp"

#include <fmt/format.h>

#include "isdcu/core/referee.hpp"

namespace isdcu::search {

OnlineRun::OnlineRun(const Space& space, Strategy& strategy)
    : rules_(space.rules),
      strategy_(strategy),
      reads_machines_(strategy.traits().reads_machines),
      effort_(strategy.traits().slow),
      placements_(space.max_jobs),
      paid_until_(space.max_jobs) {
    fleet_.reserve(space.max_jobs);
}

void OnlineRun::call_foul(const ScheduledJobs& entries, std::size_t job, std::string_view cause) const {
    Game so_far;
    so_far.setting = rules_.setting;
    so_far.instance = prefix_of(witness_of(entries, rules_).instance, job);
    so_far.placements = placements(job);
    so_far.cost = online_cost(so_far.instance, so_far.placements);
    const std::string place = entries.empty() ? "" : fmt::format("job {} at time {}: ", job, entries[job].job.arrival);
    throw Foul(Side::Algorithm, fmt::format("{}{}{}", place, cause, strategy_.last_exchange()), so_far);
}

}  // namespace isdcu::search
