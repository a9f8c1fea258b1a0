// A strategy that ranks machines can be played on a fleet of any size without looking at each of them.
#pragma once

#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// The open machines that are not full: highest rank first, and the oldest among equals.
class MachineIndex {
public:
    MachineIndex() = default;
    MachineIndex(const MachineIndex&) = delete;
    MachineIndex& operator=(const MachineIndex&) = delete;
    virtual ~MachineIndex() = default;

    /// The first with room for this size that expires no earlier than this; kNewMachine if there is none.
    [[nodiscard]] virtual MachineId first(int size, Time expiry = kLongAgo) const = 0;
    /// How many have room, and one of those by its place. Both take linear time unless the size is 1.
    [[nodiscard]] virtual std::size_t count(int size) const = 0;
    [[nodiscard]] virtual MachineId at(int size, std::size_t place) const = 0;
};

class RankedStrategy : public Strategy {
public:
    /// It may change only when the machine's own state does.
    [[nodiscard]] virtual std::int64_t rank(const Machine& machine) const = 0;

    /// Must answer as `place` would. The departure is kNever unless the setting is clairvoyant.
    virtual MachineId place_by_rank(const MachineIndex& machines, Job job) { return machines.first(job.size); }

    /// False if this object has to be shown every machine after all.
    [[nodiscard]] virtual bool can_use_an_index() const { return true; }

    /// If not, it may be shown a stale expiry for a busy machine, which spares an update for every unit.
    bool reads_expiries = true;
};

/// Picks the available machine with the highest `Rule::rank_of`, the oldest among equals.
template <class Rule>
class GreatestRank : public RankedStrategy {
public:
    MachineId place(const View& view) final {
        return view.best_available([](const Machine& machine) { return Rule::rank_of(machine); });
    }

    [[nodiscard]] std::int64_t rank(const Machine& machine) const final { return Rule::rank_of(machine); }

private:
    GreatestRank() = default;
    friend Rule;
};

}  // namespace isdcu
