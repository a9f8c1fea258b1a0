#include "isdcu/adversary/cycles/cycle.hpp"

#include <fmt/format.h>

#include "isdcu/adversary/cycles/state.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace cycles {
namespace {

using State = std::vector<MachineState>;

Cost units_begun_before(const Instance& instance, const Assignment& schedule, Time time) {
    Meter meter(instance.tau);
    for (std::size_t job = 0, count = jobs_before(instance, time); job < count; ++job)
        meter.add({instance.jobs[job].arrival, std::min(instance.jobs[job].departure, time)}, schedule[job]);
    return meter.total();
}

Cost units_begun_in(const Instance& instance, const Assignment& schedule, const Block& block) {
    return units_begun_before(instance, schedule, block.end()) - units_begun_before(instance, schedule, block.start);
}

/// Keeps of each time only its whole units and the rank of its phase, and of idle times only their order.
void keep_only_order(State& online, State& offline, Time tau) {
    const std::vector<Time> phases = phases_of(online, offline, tau);
    const auto rank = [&](Time& time) {
        if (time != kNever) time += std::ranges::lower_bound(phases, time % tau) - phases.begin() - time % tau;
    };
    const State before = online;
    for (MachineState& machine : online) {
        machine.idle_for =
            std::ranges::count_if(before, [&](const MachineState& other) { return other.idle_for < machine.idle_for; });
    }
    for (State* machines : {&online, &offline}) {
        for (MachineState& machine : *machines) {
            rank(machine.expiry);
            for (auto& [departure, size] : machine.departures) rank(departure);
        }
    }
}

void require_equal(std::string_view side, const State& first, const State& last, const Block& block) {
    if (std::ranges::equal(first, last, {}, &MachineState::without_id, &MachineState::without_id)) return;
    throw CheckFailure(
        fmt::format("{} state does not come round: its {} machine(s) open at time {} differ from the {} at time {}",
                    side, first.size(), block.start, last.size(), block.end()));
}

/// The start and the block, with the jobs that run through the block ending after all else that is in sight.
Witness far_from_the_end(const Witness& witness, const Block& block) {
    const std::size_t count = jobs_before(witness.instance, block.end());
    Witness cut{prefix_of(witness.instance, count),
                {witness.offline.begin(), witness.offline.begin() + std::ptrdiff_t(count)}};
    Time horizon = block.end();
    for (const Job job : cut.instance.jobs)
        horizon = std::max(horizon, block.lies_within(job) ? horizon : job.departure);
    const Time tau = cut.instance.tau;
    const Wide delay = (Wide{units_to_cover(horizon + 1 - block.end(), tau)} + 2) * tau;
    for (Job& job : cut.instance.jobs) {
        if (block.lies_within(job)) job.departure = Time(std::min<Wide>(job.departure + delay, kMaxMagnitude + 1));
    }
    if (auto fault = instance_fault(cut.instance)) throw CheckFailure("it cannot be repeated: " + *fault);
    // Those jobs run until the block ends in any case, so the schedule stays legal.
    cut.offline = split_into_rentals(cut.instance, cut.offline);
    return cut;
}

}  // namespace
}  // namespace cycles

BlockCosts block_costs(const Witness& witness, const Block& block, Setting setting, Strategy* strategy,
                       const Deadline& deadline) {
    const Witness far = cycles::far_from_the_end(witness, block);
    const Instance& instance = far.instance;
    if (strategy != nullptr && block.drifts && setting == Setting::Clairvoyant &&
        std::ranges::any_of(instance.jobs, [&](Job job) { return block.lies_within(job); }))
        throw CheckFailure("in a clairvoyant game, no job may run through a block that drifts");
    const Assignment placements =
        strategy != nullptr ? play(instance, setting, *strategy, deadline).placements : Assignment();
    const auto states_at = [&](Time now) {
        std::pair states{strategy != nullptr ? cycles::state_at(instance, placements, block, now) : cycles::State(),
                         cycles::offline_state_at(instance, far.offline, block, now)};
        if (block.drifts) cycles::keep_only_order(states.first, states.second, instance.tau);
        return states;
    };
    const auto [online_first, offline_first] = states_at(block.start);
    const auto [online_last, offline_last] = states_at(block.end());
    cycles::require_equal("the algorithm's", online_first, online_last, block);
    cycles::require_equal("the offline", offline_first, offline_last, block);
    const Cost offline = cycles::units_begun_in(instance, far.offline, block);
    if (offline == 0) throw CheckFailure("the offline schedule begins no unit in the block");
    return {strategy != nullptr ? cycles::units_begun_in(instance, placements, block) : 0, offline};
}

Witness with_a_pause(Witness game) {
    std::vector<Job>& jobs = game.instance.jobs;
    if (jobs.empty()) return game;
    const Time origin = jobs.front().arrival;
    if (origin != 0) game.placements.clear();  // a policy may read the clock
    for (Job& job : jobs) job = job.during(job.arrival - origin, job.departure - origin);
    const Time tau = game.instance.tau;
    game.block = {0, (units_to_cover(std::ranges::max(jobs, {}, &Job::departure).departure, tau) + 1) * tau};
    return game;
}

std::optional<Cycle> cycle_of(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline) {
    if (!witness.block) return std::nullopt;
    const Block block = *witness.block;
    try {
        const auto [online, offline] = block_costs(witness, block, setting, &strategy, deadline);
        const std::size_t first = cycles::jobs_before(witness.instance, block.start);
        return Cycle{first,           cycles::jobs_before(witness.instance, block.end()) - first,
                     block,           {online, offline},
                     witness.offline, keeps_no_memory(strategy, witness.instance, setting)};
    } catch (const Foul&) {
        throw;
    } catch (const CheckFailure&) {
        return std::nullopt;
    } catch (const OutOfTime&) {
        return std::nullopt;
    }
}

}  // namespace isdcu
