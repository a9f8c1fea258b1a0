// What a schedule carries from the past into the future, at one instant.
#pragma once

#include "isdcu/adversary/games/witness.hpp"

namespace isdcu::cycles {

/// An open machine. Times count from the instant.
struct MachineState {
    /// The end of its current unit.
    Time expiry = 0;
    /// When its jobs depart, and their sizes, ascending; kNever for one that runs through the whole block.
    std::vector<std::pair<Time, int>> departures;
    /// 0 while it runs a job, and always in an offline schedule.
    Time idle_for = 0;
    MachineId id = 0;

    [[nodiscard]] auto without_id() const { return std::tie(expiry, departures, idle_for); }
};

/// The state after the departures and expiries at `now`, and before the arrivals; oldest machine first. Each machine of
/// the schedule must be one rental.
std::vector<MachineState> state_at(const Instance& instance, const Assignment& rentals, const Block& block, Time now);

/// The same for an offline schedule, where neither age nor idleness matters. Equal states list machines in one order.
std::vector<MachineState> offline_state_at(const Instance& instance, const Assignment& rentals, const Block& block,
                                           Time now);

/// The distinct phases, from the instant, of the instant itself and of all that the states foresee; ascending.
std::vector<Time> phases_of(const std::vector<MachineState>& online, const std::vector<MachineState>& offline,
                            Time tau);

/// The number of jobs that arrive before this time.
std::size_t jobs_before(const Instance& instance, Time time);

}  // namespace isdcu::cycles
