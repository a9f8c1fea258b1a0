#include "isdcu/core/offline/migration.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <deque>
#include <map>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/departures.hpp"

namespace isdcu {
namespace {

using Expiry = std::vector<Time>::iterator;

/// Only those before `sorted` are out of place, and most steps renew one machine or none.
void restore_order(Expiry first, Expiry sorted, Expiry last) {
    if (sorted - first > 8) {
        std::sort(first, last);
        return;
    }
    for (; sorted != first; --sorted) std::rotate(sorted - 1, sorted, std::upper_bound(sorted, last, *(sorted - 1)));
}

/// The sizes of the running jobs in one resource.
class SizeTally {
public:
    SizeTally(int g, bool whole_jobs) : g_(g), whole_jobs_(whole_jobs) {}

    void add(int size, int count) {
        total_ += std::int64_t{size} * count;
        if (!whole_jobs_ || size == 0) return;
        const auto entry = counts_.try_emplace(size, 0).first;
        entry->second += count;
        if (entry->second == 0) counts_.erase(entry);
    }

    // Martello and Toth's bound. No two jobs above g/2 share a machine, and one above g - k leaves no room for a job of
    // size k or more. Jobs above g/3 go at most two to a machine.
    [[nodiscard]] int machines() const {
        std::int64_t best = (total_ + g_ - 1) / g_;
        if (counts_.size() > kMostDistinctSizes) return int(best);
        std::int64_t large = 0;
        std::int64_t halves = 0;
        std::int64_t weight = total_;  // as k grows, jobs below it weigh nothing and those above g - k weigh g
        auto top = counts_.rbegin();
        for (const auto& [size, count] : counts_) {
            halves += 3 * size > g_ ? count * (3 * size > 2 * g_ ? 2 : 1) : 0;
            if (2 * size > g_) {
                large += count;
                continue;
            }
            for (; top->first > g_ - size; ++top) weight += (g_ - top->first) * top->second;
            best = std::max(best, (weight + g_ - 1) / g_);
            weight -= size * count;
        }
        return int(std::max({best, large, (halves + 1) / 2}));
    }

private:
    static constexpr std::size_t kMostDistinctSizes = 200;

    std::int64_t g_;
    bool whole_jobs_;
    std::int64_t total_ = 0;
    std::map<std::int64_t, std::int64_t> counts_;
};

std::vector<DemandStep> demand_of(const Instance& instance, bool whole_jobs) {
    boost::container::static_vector<SizeTally, kMaxResources> tallies;
    for (std::size_t resource = 0; resource < instance.capacity().resources(); ++resource)
        tallies.emplace_back(instance.capacity()[resource], whole_jobs);
    const auto add = [&](Size size, int count) {
        tallies.front().add(size.first, count);
        for (std::size_t resource = 1; resource < tallies.size(); ++resource)
            tallies[resource].add(size[resource], count);
    };
    std::vector<DemandStep> steps;
    const std::vector<JobEnd> departures = departures_of(instance);
    auto next = instance.jobs.begin();
    for (auto gone = departures.begin(); gone->time != kNever;) {
        const Time now = std::min(next == instance.jobs.end() ? kNever : next->arrival, gone->time);
        for (; gone->time == now; ++gone) add(gone->sizes(instance), -1);
        for (; next != instance.jobs.end() && next->arrival == now; ++next) add(next->sizes(), 1);
        int machines = 0;
        for (const SizeTally& tally : tallies) machines = std::max(machines, tally.machines());
        if (steps.empty() || steps.back().machines != machines) steps.push_back({now, machines});
    }
    return steps;
}

/// The same as cover_demand from nothing, in constant time for each machine that a step changes. Every expiry is at
/// most a unit ahead, so a machine that is opened or renewed expires last, and two queues stay in order by themselves.
Cost cover_from_nothing(const std::vector<DemandStep>& demand, Time tau) {
    std::deque<Time> busy;
    std::deque<Time> idle;  // none expires after a busy one
    Cost bought = 0;
    Time skipped = 0;  // the whole units of long steps, which are cut out of the time line
    for (std::size_t step = 0; step + 1 < demand.size(); ++step) {
        const Time start = demand[step].start - skipped;
        const int needed = demand[step].machines;
        for (std::deque<Time>* machines : {&busy, &idle}) {
            while (!machines->empty() && machines->front() <= start) machines->pop_front();
        }
        for (; std::ssize(busy) > needed; busy.pop_front()) idle.push_back(busy.front());
        for (; std::ssize(busy) < needed && !idle.empty(); idle.pop_back()) busy.push_front(idle.back());
        for (; std::ssize(busy) < needed; ++bought) busy.push_back(start + tau);
        if (const Time length = demand[step + 1].start - demand[step].start; length > tau) {
            const Cost whole = (length - 1) / tau;
            bought += whole * needed;
            skipped += whole * tau;
            idle.clear();
        }
        for (; !busy.empty() && busy.front() < demand[step + 1].start - skipped; busy.pop_front(), ++bought)
            busy.push_back(busy.front() + tau);
    }
    return bought;
}

}  // namespace

std::vector<DemandStep> machine_demand(const Instance& instance) {
    return demand_of(instance, false);
}

std::vector<DemandStep> packing_demand(const Instance& instance) {
    return demand_of(instance, has_sizes(instance));
}

Cost cover_demand(std::span<const DemandStep> demand, Time tau, std::vector<Time>& expiries) {
    Cost bought = 0;
    std::size_t closed = 0;  // expiries before this index have passed
    const auto sink_last = [&] {
        for (std::size_t at = expiries.size() - 1; at > closed && expiries[at - 1] > expiries[at]; --at) {
            std::swap(expiries[at - 1], expiries[at]);
        }
    };
    for (std::size_t step = 0; step + 1 < demand.size(); ++step) {
        const Time start = demand[step].start;
        const Time end = demand[step + 1].start;
        const auto needed = std::size_t(demand[step].machines);
        while (closed < expiries.size() && expiries[closed] <= start) ++closed;
        // The `needed` machines that expire last stay busy through the step. The others are idle, and close.
        for (; expiries.size() - closed < needed; ++bought) {
            expiries.push_back(start + tau);
            sink_last();
        }
        const auto busy = expiries.end() - std::ptrdiff_t(needed);
        auto renewed = busy;
        for (; renewed != expiries.end() && *renewed < end; ++renewed) bought += extend_rental(*renewed, end, tau);
        restore_order(busy, renewed, expiries.end());
    }
    expiries.erase(expiries.begin(), expiries.begin() + std::ptrdiff_t(closed));
    return bought;
}

Cost migration_cost(const Instance& instance) {
    return cover_from_nothing(machine_demand(instance), instance.tau);
}

Cost packing_bound(const Instance& instance) {
    return cover_from_nothing(packing_demand(instance), instance.tau);
}

}  // namespace isdcu
