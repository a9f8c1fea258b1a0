#include "isdcu/core/offline/greedy.hpp"

#include <queue>
#include <set>

#include "isdcu/core/billing.hpp"

namespace isdcu::offline {

Assignment greedy_schedule(const Instance& instance) {
    using Timed = std::pair<Time, MachineId>;
    std::set<Timed> available;  // by expiry
    std::priority_queue<Timed, std::vector<Timed>, std::greater<>> departures;
    std::vector<Time> paid_until;
    std::vector<int> load;
    Assignment schedule;
    schedule.reserve(instance.jobs.size());
    for (const Job job : instance.jobs) {
        for (; !departures.empty() && departures.top().first <= job.arrival; departures.pop()) {
            const auto freed = std::size_t(departures.top().second);
            if (load[freed]-- == instance.g) available.emplace(paid_until[freed], freed);
        }
        while (!available.empty() && available.begin()->first <= job.arrival) available.erase(available.begin());

        std::size_t machine = load.size();
        if (available.empty()) {
            paid_until.push_back(kLongAgo);
            load.push_back(0);
        } else {
            auto choice = available.lower_bound({job.departure, 0});
            if (choice == available.end()) --choice;
            machine = std::size_t(choice->second);
            available.erase(choice);
        }
        bill_job(paid_until[machine], job, instance.tau);
        if (++load[machine] < instance.g) available.emplace(paid_until[machine], machine);
        departures.emplace(job.departure, machine);
        schedule.push_back(MachineId(machine));
    }
    return schedule;
}

}  // namespace isdcu::offline
