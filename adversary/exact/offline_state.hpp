// The offline side of a game with no time grid: a few offline machines, each of which may close and be rented again.
//
// An offline machine's expiry is no mark. The adversary loses nothing by making every move just after a mark, since the
// algorithm cannot tell and the offline machines then last longer. So all that matters of such an expiry is its
// *reach*: the number of marks that come before it. This is what makes these games small.
#pragma once

#include <algorithm>
#include <bit>

#include "isdcu/adversary/exact/dominance.hpp"
#include "isdcu/adversary/exact/online_state.hpp"

namespace isdcu::exact {

inline constexpr std::size_t kMostOfflineMachines = 8;

class OfflineMachine {
public:
    OfflineMachine() = default;
    /// `jobs` has a bit for each of the online state's jobs that runs here.
    OfflineMachine(std::uint32_t jobs, int reach) : bits_(jobs << 8U | std::uint32_t(reach + 1)) {}

    [[nodiscard]] bool open() const { return bits_ != 0; }
    [[nodiscard]] std::uint32_t jobs() const { return bits_ >> 8U; }
    /// -1 when closed.
    [[nodiscard]] int reach() const { return int(bits_ & 255U) - 1; }

    [[nodiscard]] bool has_room(int g) const {
        for (std::uint32_t rest = jobs(); rest != 0 && g > 0; rest &= rest - 1) --g;
        return g > 0;
    }

    /// The units that a job here is certain to need after the current one.
    [[nodiscard]] int units_for(Departure departure) const { return departure.units_beyond(reach()); }

    [[nodiscard]] int units_owed(const OnlineState& online) const {
        int owed = 0;
        for (std::uint32_t rest = jobs(); rest != 0; rest &= rest - 1) {
            owed = std::max(owed, units_for(online.jobs()[std::size_t(std::countr_zero(rest))].departure));
        }
        return owed;
    }

    friend auto operator<=>(OfflineMachine, OfflineMachine) = default;

private:
    std::uint32_t bits_ = 0;
};

/// Each change mirrors OnlineState's method of the same name, and is given the online state from before that change.
struct OfflineState {
    std::array<OfflineMachine, kMostOfflineMachines> machines{};

    void insert_mark(Small mark) {
        for (OfflineMachine& machine : machines)
            machine = {machine.jobs(), machine.reach() + (machine.reach() >= mark ? 1 : 0)};
    }

    int place(std::size_t index, const OnlineState& online) {
        OfflineMachine& machine = machines[index];
        const bool opens = !machine.open();
        const int reach = opens ? online.marks() - (online.at_mark() ? 1 : 0) : machine.reach();
        machine = {machine.jobs() | 1U << online.jobs().size(), reach};
        return opens ? 1 : 0;
    }

    void end_job(std::size_t job) {
        const std::uint32_t earlier = (1U << job) - 1;
        for (OfflineMachine& machine : machines)
            machine = {(machine.jobs() & earlier) | (machine.jobs() >> 1U & ~earlier), machine.reach()};
    }

    int pass_mark(const OnlineState& online) {
        int bought = 0;
        for (OfflineMachine& machine : machines) {
            const bool renews = machine.reach() == 0 && machine.jobs() != 0;
            bought += renews ? 1 : 0;
            machine = {machine.jobs(), renews ? online.marks() - 1 : std::max(machine.reach() - 1, -1)};
        }
        if (const std::size_t job = online.next_to_depart(); job < online.jobs().size()) end_job(job);
        return bought;
    }

    [[nodiscard]] int units_owed(const OnlineState& online) const {
        int total = 0;
        for (const OfflineMachine machine : machines) total += machine.units_owed(online);
        return total;
    }

    /// Whether a job may go on a machine, and no earlier machine is the same.
    [[nodiscard]] bool is_choice(std::size_t index, int g) const {
        const auto* const machine = machines.begin() + index;
        return machine->has_room(g) && std::find(machines.begin(), machine, *machine) == machine;
    }

    /// Busy machines first, then idle ones by reach, then closed ones.
    void sort() { std::sort(machines.begin(), machines.end(), std::greater()); }

    /// Whether this state, with `spare` more units, can do whatever `other` can. Both are sorted.
    [[nodiscard]] bool can_imitate(const OfflineState& other, int spare) const {
        if (spare < 0) return false;
        std::size_t busy = 0;
        for (; busy < machines.size(); ++busy) {
            if (machines[busy].jobs() != other.machines[busy].jobs()) return false;
            if (machines[busy].jobs() == 0) break;
        }
        return exact::can_imitate(reaches(), other.reaches(), int(busy), spare, 1);
    }

    [[nodiscard]] Reaches reaches() const {
        Reaches packed = 0;
        for (std::size_t index = 0; index < machines.size(); ++index)
            packed |= Reaches(machines[index].reach() + 1) << (8 * index);
        return packed;
    }
};

}  // namespace isdcu::exact
