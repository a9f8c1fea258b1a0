// Turns moves on an OnlineState into integer times. Every new phase lies just after an existing one, so the phases of a
// game, and of a whole tree of games, form a tree. Each is given as many ticks as the games that follow it need.
#pragma once

#include <map>
#include <vector>

#include "isdcu/adversary/exact/online_state.hpp"
#include "isdcu/core/model.hpp"

namespace isdcu::exact {

/// A time whose phase has a name, but as yet no number.
struct SymbolicTime {
    Time round = 0;
    std::size_t phase = 0;
};

/// The phases of all the games, by name. Phase 0 is the start.
class PhaseTree {
public:
    /// `previous` is the last phase that this game made before. Games that branch off share what came before.
    std::size_t add_phase(std::size_t after, std::size_t previous);

    /// Gives the phases their numbers, and returns tau.
    Time settle();
    [[nodiscard]] Time time_of(SymbolicTime time) const { return time.round * tau_ + ticks_[time.phase]; }

private:
    std::vector<std::size_t> after_{0};
    std::vector<std::size_t> previous_{0};
    std::vector<Time> ticks_;
    Time tau_ = 1;
};

/// Follows one game. Each call mirrors OnlineState's method of the same name, and is given the online state from
/// before that change. It is copied where a game branches.
class GameClock {
public:
    explicit GameClock(PhaseTree& phases) : phases_(&phases) {}

    /// The time of an arrival, or of a departure that was undecided.
    SymbolicTime act(const OnlineState& online);
    /// After `act`. Returns the time of the departure.
    SymbolicTime insert_mark(Departure departure);
    /// After `act`. Returns the number of the machine.
    MachineId place(const OnlineState& online, std::size_t machine);
    /// Returns the number of the job.
    std::size_t end_job(std::size_t job);
    void pass_mark(const OnlineState& online);

private:
    SymbolicTime just_after(SymbolicTime time);

    PhaseTree* phases_;
    SymbolicTime now_;
    bool started_ = false;
    std::size_t newest_phase_ = 0;
    std::vector<SymbolicTime> marks_;  // when each next comes round
    std::vector<MachineId> machines_;
    std::vector<std::size_t> jobs_;
    MachineId opened_ = 0;
    std::size_t released_ = 0;
};

}  // namespace isdcu::exact
