#include "isdcu/adversary/mixtures/completion.hpp"

#include <bit>

#include "isdcu/core/billing.hpp"

namespace isdcu::mixtures {

Completion::Completion(const Rules& rules, const Jobs& jobs, std::size_t placed, const Rentals& fleet)
    : rules_(rules), jobs_(jobs), placed_(placed) {
    for (std::size_t job = placed; job < jobs.size(); ++job) {
        for (std::size_t earlier = 0; earlier < job; ++earlier)
            running_[job] |= unsigned(jobs[earlier].departure > jobs[job].arrival) << earlier;
    }
    for (const Rental rental : fleet) {
        if (rental == Rental{}) break;
        Time& paid_until = machines_.paid_until[machines_.count] = jobs[placed - 1].arrival + rental.ticks_left;
        machines_.jobs[machines_.count++] = rental.running;
        for (unsigned rest = rental.running; rest != 0; rest &= rest - 1)
            owed_ += extend_rental(paid_until, jobs[std::size_t(std::countr_zero(rest))].departure, rules.tau);
    }
}

bool Completion::is_available(const Machines& machines, std::size_t machine, std::size_t job) const {
    const unsigned running = machines.jobs[machine] & running_[job];
    return machines.paid_until[machine] > jobs_[job].arrival &&
           (running == 0 || (rules_.g > 1 && std::popcount(running) < rules_.g));
}

Cost Completion::greedy() const {
    Machines machines = machines_;
    Cost cost = owed_;
    for (std::size_t job = placed_; job < jobs_.size(); ++job) {
        const auto merit = [&](std::size_t machine) {
            const Time paid_until = machines.paid_until[machine];
            const bool fits = rules_.setting == Setting::Clairvoyant && paid_until >= jobs_[job].departure;
            return fits ? kMaxMagnitude - paid_until : paid_until;
        };
        std::size_t chosen = machines.count;
        for (std::size_t machine = 0; machine < machines.count; ++machine) {
            if (is_available(machines, machine, job) && (chosen == machines.count || merit(machine) > merit(chosen)))
                chosen = machine;
        }
        if (chosen == machines.count) ++machines.count;
        machines.jobs[chosen] |= 1U << job;
        cost += bill_job(machines.paid_until[chosen], jobs_[job], rules_.tau);
    }
    return cost;
}

Cost Completion::least(Cost bound) {
    bound_ = bound;
    try_placements(placed_, owed_);
    return bound_;
}

void Completion::try_placements(std::size_t job, Cost cost) {
    if (cost >= bound_) return;
    if (job == jobs_.size()) {
        bound_ = cost;
        best_ = chosen_;
        return;
    }
    const std::size_t count = machines_.count;
    for (std::size_t machine = 0; machine <= count; ++machine) {
        if (machine < count && !is_available(machines_, machine, job)) continue;
        const Time paid_until = machines_.paid_until[machine];
        machines_.count = std::max(count, machine + 1);
        machines_.jobs[machine] ^= 1U << job;
        chosen_[job] = MachineId(machine);
        try_placements(job + 1, cost + bill_job(machines_.paid_until[machine], jobs_[job], rules_.tau));
        machines_.jobs[machine] ^= 1U << job;
        machines_.paid_until[machine] = paid_until;
    }
    machines_.count = count;
}

}  // namespace isdcu::mixtures
