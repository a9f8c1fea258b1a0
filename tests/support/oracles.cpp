#include "support/oracles.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace isdcu::test {
namespace {

Time horizon(const Instance& instance) {
    Time end = 0;
    for (const Job job : instance.jobs) end = std::max(end, job.departure);
    return end;
}

Instance on_machine(const Instance& instance, const std::function<bool(std::size_t)>& chosen) {
    Instance own = instance.with({});
    for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
        if (chosen(job)) own.jobs.push_back(instance.jobs[job]);
    }
    return own;
}

/// For the scarcest resource, if jobs may be split.
int machines_at(const Instance& instance, Time time) {
    int machines = 0;
    for (std::size_t resource = 0; resource < instance.capacity().resources(); ++resource) {
        while (std::int64_t{machines} * instance.capacity()[resource] < load_at(instance, time, resource)) ++machines;
    }
    return machines;
}

/// Nothing if the machine is overfull.
std::optional<std::vector<Time>> unit_starts(const Instance& own) {
    std::vector<Time> starts;
    for (Time time = 0, end = horizon(own); time < end; ++time) {
        const int needed = machines_at(own, time);
        if (needed > 1) return std::nullopt;
        if (needed > 0 && (starts.empty() || starts.back() + own.tau <= time)) starts.push_back(time);
    }
    return starts;
}

}  // namespace

int load_at(const Instance& instance, Time time, std::size_t resource) {
    int load = 0;
    for (const Job job : instance.jobs) load += job.arrival <= time && time < job.departure ? job.sizes()[resource] : 0;
    return load;
}

std::vector<std::pair<Time, MachineId>> units_by_ticks(const Instance& instance, const Assignment& schedule) {
    std::vector<std::pair<Time, MachineId>> units;
    for (MachineId machine = 0; machine < std::ssize(schedule); ++machine) {
        const auto starts =
            unit_starts(on_machine(instance, [&](std::size_t job) { return schedule[job] == machine; }));
        if (!starts) return {};
        for (const Time start : *starts) units.emplace_back(start, machine);
    }
    return units;
}

Cost cost_by_ticks(const Instance& instance, const Assignment& schedule) {
    const Cost units = std::ssize(units_by_ticks(instance, schedule));
    return units == 0 && !schedule.empty() ? -1 : units;
}

Cost brute_force_optimum(const Instance& instance) {
    const std::size_t sets = std::size_t{1} << instance.jobs.size();
    std::vector<Cost> best(sets);
    for (std::size_t set = 1; set < sets; ++set) {
        const auto starts = unit_starts(on_machine(instance, [&](std::size_t job) { return (set >> job & 1U) != 0; }));
        best[set] = starts ? std::ssize(*starts) : kMaxMagnitude;
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            best[set] = std::min(best[set], best[part] + best[set ^ part]);
        }
    }
    return best.back();
}

Cost algorithm1_by_ticks(const Instance& instance) {
    struct Open {
        Time expiry;
        int load;
    };
    std::vector<Open> machines;
    const auto latest_first = [](Open left, Open right) {
        return std::pair(left.expiry, left.load) > std::pair(right.expiry, right.load);
    };
    Cost cost = 0;
    for (Time time = 0; time < horizon(instance); ++time) {
        const auto stays = [time](Job job) { return job.arrival < time && time < job.departure; };
        int to_pack = int(std::count_if(instance.jobs.begin(), instance.jobs.end(), stays));
        std::sort(machines.begin(), machines.end(), latest_first);
        for (Open& machine : machines) to_pack -= machine.load = std::min(to_pack, instance.g);
        std::erase_if(machines, [time](Open machine) { return machine.expiry == time && machine.load == 0; });
        for (Open& machine : machines) {
            if (machine.expiry != time) continue;
            machine.expiry += instance.tau;
            ++cost;
        }
        for (const Job job : instance.jobs) {
            if (job.arrival != time) continue;
            std::sort(machines.begin(), machines.end(), latest_first);
            const auto free =
                std::find_if(machines.begin(), machines.end(), [&](Open open) { return open.load < instance.g; });
            if (free != machines.end()) {
                ++free->load;
            } else {
                machines.push_back({time + instance.tau, 1});
                ++cost;
            }
        }
    }
    return cost;
}

Cost fewest_covering_units(const Instance& instance) {
    // By how many units started at each of the last tau ticks.
    std::map<std::vector<int>, Cost> best{{std::vector<int>(std::size_t(instance.tau)), 0}};
    int most = 0;
    for (const Job job : instance.jobs) most = std::max(most, machines_at(instance, job.arrival));
    for (Time time = 0; time < horizon(instance); ++time) {
        std::map<std::vector<int>, Cost> next;
        for (const auto& [before, cost] : best) {
            std::vector<int> recent(before.begin() + 1, before.end());
            int open = 0;
            for (const int started : recent) open += started;
            for (recent.push_back(0); open <= most; ++open, ++recent.back()) {
                if (open < machines_at(instance, time)) continue;
                Cost& known = next.try_emplace(recent, kMaxMagnitude).first->second;
                known = std::min(known, cost + recent.back());
            }
        }
        best = std::move(next);
    }
    Cost fewest = kMaxMagnitude;
    for (const auto& [recent, cost] : best) fewest = std::min(fewest, cost);
    return fewest;
}

}  // namespace isdcu::test
