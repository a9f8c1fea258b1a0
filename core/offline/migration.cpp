#include "isdcu/core/offline/migration.hpp"

#include <algorithm>
#include <queue>

#include "isdcu/core/billing.hpp"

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

}  // namespace

std::vector<DemandStep> machine_demand(const Instance& instance) {
    std::vector<DemandStep> steps;
    std::priority_queue<Time, std::vector<Time>, std::greater<>> departures;
    auto next = instance.jobs.begin();
    while (next != instance.jobs.end() || !departures.empty()) {
        const Time now = std::min(next == instance.jobs.end() ? kNever : next->arrival,
                                  departures.empty() ? kNever : departures.top());
        while (!departures.empty() && departures.top() == now) departures.pop();
        for (; next != instance.jobs.end() && next->arrival == now; ++next) departures.push(next->departure);
        const int machines = (int(departures.size()) + instance.g - 1) / instance.g;
        if (steps.empty() || steps.back().machines != machines) steps.push_back({now, machines});
    }
    return steps;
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
    std::vector<Time> expiries;
    return cover_demand(machine_demand(instance), instance.tau, expiries);
}

}  // namespace isdcu
