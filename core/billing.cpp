#include "isdcu/core/billing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_map>

#include "isdcu/core/departures.hpp"

namespace isdcu {

template <class Number>
Assignment renumbered(const std::vector<Number>& schedule) {
    Assignment result(schedule.size());
    std::vector<MachineId> small(schedule.size(), -1);
    std::unordered_map<Number, MachineId> others;
    MachineId next = 0;
    for (std::size_t job = 0; job < schedule.size(); ++job) {
        const Number old = schedule[job];
        MachineId& number = old >= 0 && std::size_t(old) < small.size() ? small[std::size_t(old)]
                                                                        : others.try_emplace(old, -1).first->second;
        if (number < 0) number = next++;
        result[job] = number;
    }
    return result;
}

template Assignment renumbered(const Assignment&);
template Assignment renumbered(const std::vector<std::int64_t>&);

std::optional<ScheduleFault> schedule_fault(const Instance& instance, const Assignment& schedule) {
    const std::size_t count = instance.jobs.size();
    if (schedule.size() != count) {
        return ScheduleFault{std::min(count, schedule.size()),
                             fmt::format("the schedule has {} entries for {} jobs", schedule.size(), count)};
    }
    const Assignment machines = renumbered(schedule);
    std::vector<Load> load(count == 0 ? 0 : std::size_t(std::ranges::max(machines)) + 1);
    const std::vector<JobEnd> departures = departures_of(instance);
    auto gone = departures.begin();
    for (std::size_t index = 0; index < count; ++index) {
        const Job job = instance.jobs[index];
        if (schedule[index] < 0) return ScheduleFault{index, fmt::format("{} is no machine number", schedule[index])};
        for (; gone->time <= job.arrival; ++gone) load[std::size_t(machines[gone->job])] -= gone->sizes(instance);
        if (!load[std::size_t(machines[index])].fits(job.sizes(), instance.capacity())) {
            return ScheduleFault{
                index,
                fmt::format("machine {} is full (g = {}) at time {}", schedule[index],
                            fmt::join(instance.capacity().list(instance.capacity().resources()), ","), job.arrival)};
        }
        load[std::size_t(machines[index])] += job.sizes();
    }
    return std::nullopt;
}

std::vector<Cost> cost_after_each_job(const Instance& instance, const Assignment& schedule,
                                      std::optional<Time> idle_timeout) {
    const Assignment machines = renumbered(schedule);
    Meter meter(instance.tau);
    std::vector<Cost> costs(machines.size());
    for (std::size_t job = 0; job < machines.size(); ++job)
        costs[job] = meter.add(with_timeout(instance.jobs[job], idle_timeout), machines[job]);
    return costs;
}

Cost schedule_cost(const Instance& instance, const Assignment& schedule) {
    return schedule.empty() ? 0 : cost_after_each_job(instance, schedule).back();
}

Cost online_cost(const Instance& instance, const Assignment& placements) {
    return placements.empty() ? 0 : cost_after_each_job(instance, placements, instance.idle_timeout).back();
}

Assignment split_into_rentals(const Instance& instance, const Assignment& schedule) {
    Assignment result = renumbered(schedule);
    std::vector<Time> paid_until(result.size(), kLongAgo);
    std::vector<MachineId> rental(result.size());
    MachineId next = 0;
    for (std::size_t job = 0; job < result.size(); ++job) {
        const auto machine = std::size_t(result[job]);
        if (paid_until[machine] <= instance.jobs[job].arrival) rental[machine] = next++;
        bill_job(paid_until[machine], instance.jobs[job], instance.tau);
        result[job] = rental[machine];
    }
    return result;
}

}  // namespace isdcu
