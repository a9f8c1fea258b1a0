// A strategy that ranks machines can be played on a fleet of any size without looking at each of them.
#pragma once

#include "isdcu/core/machine_index.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

class RankedStrategy : public Strategy {
public:
    /// It may change only when the machine's own state does.
    [[nodiscard]] virtual std::int64_t rank(const Machine& machine, Size capacity) const = 0;

    /// Must answer as `place` would. The departure is kNever unless the setting is clairvoyant.
    virtual MachineId place_by_rank(MachineIndex& machines, Job job) { return machines.first(job.sizes()); }

    /// False if this object has to be shown every machine after all.
    [[nodiscard]] virtual bool can_use_an_index() const { return true; }

    /// If not, it may be shown a stale expiry for a machine that will renew, which spares an update for every unit.
    [[nodiscard]] virtual bool reads_expiries() const {
        const Glance seen = glance({});
        return !seen.obstacle.empty() || seen.expiries;
    }

    /// If so, `rank` and the index are given the latest departure of a machine's jobs as its expiry, or kLongAgo if it
    /// is idle.
    bool sees_ends_as_expiries = false;
};

/// Picks the available machine with the highest `Rule::rank_of`, the oldest among equals.
template <class Rule>
class GreatestRank : public RankedStrategy {
public:
    MachineId place(const View& view) final {
        return view.best_available([&](const Machine& machine) { return Rule::rank_of(machine, view.capacity()); });
    }

    [[nodiscard]] std::int64_t rank(const Machine& machine, Size capacity) const final {
        return Rule::rank_of(machine, capacity);
    }

private:
    GreatestRank() = default;
    friend Rule;
};

}  // namespace isdcu
