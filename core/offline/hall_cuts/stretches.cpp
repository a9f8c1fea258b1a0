#include "isdcu/core/offline/hall_cuts/stretches.hpp"

#include <algorithm>

#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {
namespace {

/// The units that Algorithm 1 buys before each of `times`, which ascend.
std::vector<Cost> units_before(const Instance& instance, const std::vector<Time>& times) {
    std::vector<DemandStep> demand = packing_demand(instance);
    demand.push_back({kNever, 0});
    std::vector<Time> expiries;
    std::vector<Cost> totals;
    Cost total = 0;
    std::size_t step = 0;
    for (const Time time : times) {
        while (demand[step].start < time) {
            const Time end = std::min(time, demand[step + 1].start);
            total += cover_demand(std::array{demand[step], DemandStep{end, 0}}, instance.tau, expiries);
            demand[step].start = end;
            if (end == demand[step + 1].start) ++step;
        }
        totals.push_back(total);
    }
    return totals;
}

/// Just after an arrival in the middle third. Besides the units that the migration bound loses there, each machine that
/// is needed counts as a quarter of one, since the cuts would have gained from its jobs.
Time best_cut(const Instance& instance) {
    const std::size_t jobs = instance.jobs.size();
    std::vector<Time> cuts;
    for (std::size_t job = jobs / 3; job <= 2 * jobs / 3; ++job) cuts.push_back(instance.jobs[job].arrival + 1);
    std::vector<Time> mirrored;
    for (const Time cut : cuts) mirrored.push_back(-(cut + instance.tau));
    std::ranges::reverse(mirrored);
    const std::vector<Cost> before = units_before(instance, cuts);
    const std::vector<Cost> after = units_before(Mirror(instance).instance, mirrored);
    const std::vector<DemandStep> demand = machine_demand(instance);
    std::tuple<Cost, int, Time> best{kNever, 0, 0};
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
        const int machines = (std::ranges::lower_bound(demand, cuts[cut], {}, &DemandStep::start) - 1)->machines;
        best = std::min(best, {machines - 4 * (before[cut] + after[cuts.size() - 1 - cut]), machines, cuts[cut]});
    }
    return std::get<2>(best);
}

}  // namespace

std::optional<std::array<Instance, 2>> split_into_stretches(const Instance& instance) {
    const Time cut = best_cut(instance);
    const Time resume = cut + instance.tau;
    std::array<Instance, 2> stretches;
    stretches.fill({instance.tau, instance.g, {}});
    for (const Job job : instance.jobs) {
        if (job.arrival < cut) stretches[0].jobs.push_back({job.arrival, std::min(job.departure, cut), job.size});
        if (job.departure > resume)
            stretches[1].jobs.push_back({std::max(job.arrival, resume), job.departure, job.size});
    }
    const auto is_smaller = [&](const Instance& stretch) {
        return !stretch.jobs.empty() && stretch.jobs.size() <= instance.jobs.size() * 4 / 5;
    };
    return std::ranges::all_of(stretches, is_smaller) ? std::optional(std::move(stretches)) : std::nullopt;
}

}  // namespace isdcu::offline
