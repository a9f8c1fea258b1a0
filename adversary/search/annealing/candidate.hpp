// The search changes an instance together with an offline schedule for it. The algorithm's cost over that schedule's
// is then a true lower bound on the ratio, at the price of two linear passes and no call to the optimum.
#pragma once

#include <algorithm>
#include <vector>

#include "isdcu/adversary/games/witness.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::search {

/// Where the search may go.
struct Space {
    Rules rules;
    std::size_t max_jobs = 12;
    /// In ticks.
    Time max_length = 1;
    /// Whether it looks for cycles, and whether those may have jobs that run through every repeat.
    bool cyclic = false;
    bool lasting_jobs = false;
    bool tosses_coins = false;
    Size max_size = {};
    Time min_length = 1;
    /// The ticks in which lengths and prices are reckoned: tau, unless that is 1 and time is as fine as needed.
    Time unit = rules.tau;
    /// The user has given tau, so no block may drift.
    bool fixed_tau = false;
    /// The time that one game may take.
    double game_seconds = std::numeric_limits<double>::infinity();

    [[nodiscard]] bool has_sizes() const { return max_size != Size{}; }
    [[nodiscard]] std::size_t resources() const { return rules.capacity().resources(); }
    [[nodiscard]] bool admits(Size size) const { return Load().fits(size, max_size); }

    /// The nearest size that a job may have, given the amount for each resource. Every distinct size stays in memory,
    /// so those of the further resources lie on a grid of about a million points.
    template <class Amount>
    [[nodiscard]] Size size_near(Amount amount) const {
        const std::size_t count = resources();
        const Time first = amount(std::size_t{0});
        MoreAmounts more{};
        for (std::size_t resource = 1; resource < count; ++resource) {
            const Time most = max_size[resource];
            const Time steps = std::min(most, (Time{1} << (20 / (count - 1))) - 1);
            const Time wanted = std::clamp<Time>(amount(resource), 0, most);
            more[resource - 1] = most == 0 ? 0 : int((wanted * steps + most / 2) / most * most / steps);
        }
        return {int(std::clamp<Time>(first, more == MoreAmounts{} ? 1 : 0, max_size.first)), MoreSizes(more)};
    }
};

struct Score {
    /// 0 for what is outside the space.
    Cost cost = 0;
    Cost offline = 1;
    /// The jobs that were played, and the steps of the plan that released them.
    std::size_t jobs = 0;
    std::size_t steps = 0;
    /// The costs are sums over this many plays, or periods of a plan.
    Cost games = 1;
    /// Of a plan: the brief jobs that made an open machine pay for another unit.
    Cost renewals = 0;

    [[nodiscard]] bool valid() const { return cost > 0; }
    [[nodiscard]] Ratio ratio() const { return {cost, offline}; }
    [[nodiscard]] bool exceeds(const Score& other) const {
        return ratio_exceeds(cost, offline, other.cost, other.offline);
    }
    /// A higher ratio, or the same with fewer jobs.
    [[nodiscard]] bool beats(const Score& other) const {
        return exceeds(other) || (jobs < other.jobs && !other.exceeds(*this));
    }
};

template <class State>
struct Scored {
    State state = {};
    Score score = {};
};

/// A game that may be the result. If it has a block, the score is the block's.
using Candidate = Scored<Witness>;

struct ScheduledJob {
    Job job;
    /// In the offline schedule. Below Space::max_jobs.
    MachineId machine = 0;
};

/// In release order.
using ScheduledJobs = std::vector<ScheduledJob>;

inline Witness witness_of(const ScheduledJobs& entries, const Rules& rules) {
    Witness witness{rules.with({}), {}};
    for (const auto& [job, machine] : entries) {
        witness.instance.jobs.push_back(job);
        witness.offline.push_back(machine);
    }
    witness.offline = renumbered(witness.offline);
    return witness;
}

inline ScheduledJobs entries_of(const Witness& witness) {
    const Assignment machines = renumbered(witness.offline);
    ScheduledJobs entries;
    for (std::size_t job = 0; job < machines.size(); ++job)
        entries.push_back({witness.instance.jobs[job], machines[job]});
    return entries;
}

/// Sorts after some keys have changed. It is stable, allocates nothing, and is quick when few are out of place.
template <class Item, class Key = decltype([](const ScheduledJob& entry) { return entry.job.arrival; })>
void restore_order(std::vector<Item>& items, Key key = {}) {
    for (auto next = items.begin(); next != items.end(); ++next) {
        if (next == items.begin() || key(next[-1]) <= key(*next)) continue;
        const Item item = *next;
        auto slot = next;
        for (; slot != items.begin() && key(slot[-1]) > key(item); --slot) *slot = slot[-1];
        *slot = item;
    }
}

/// A time's phase is its remainder modulo tau. All units have the same length, so costs depend only on each time's
/// whole units and on the order of the phases. Moving phases without reordering them changes no offline cost, and no
/// choice of an algorithm that looks only at the order of events.
inline Time phase_of(Time time, Time tau) {
    const Time remainder = time % tau;
    return remainder < 0 ? remainder + tau : remainder;
}

/// Shifts the jobs so that the first arrives at 0, and fills `phases` with their distinct phases, ascending.
inline void collect_phases(ScheduledJobs& entries, Time tau, std::vector<Time>& phases) {
    const Time origin = entries.front().job.arrival;
    phases.clear();
    for (ScheduledJob& entry : entries) {
        phases.push_back((entry.job.arrival -= origin) % tau);
        phases.push_back((entry.job.departure -= origin) % tau);
    }
    std::sort(phases.begin(), phases.end());
    phases.erase(std::unique(phases.begin(), phases.end()), phases.end());
}

/// Gives the k-th of `phases` the new phase `place(k)`, in units of `new_tau`.
template <class Place>
void move_phases(ScheduledJobs& entries, Time tau, const std::vector<Time>& phases, Time new_tau, Place place) {
    for (ScheduledJob& entry : entries) {
        for (Time* time : {&entry.job.arrival, &entry.job.departure}) {
            const Time rank = std::lower_bound(phases.begin(), phases.end(), *time % tau) - phases.begin();
            *time = *time / tau * new_tau + place(rank);
        }
    }
}

}  // namespace isdcu::search
