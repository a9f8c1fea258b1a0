#include "isdcu/core/offline/hall_cuts/stretches.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kJobsInABlock = 128;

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

}  // namespace

Stretches::Stretches(const Instance& part, std::size_t jobs)
    : part_(part), latest_departure_(part.jobs.size() / kJobsInABlock + 1, kLongAgo) {
    for (std::size_t job = 0; job < part.jobs.size(); ++job) {
        Time& latest = latest_departure_[job / kJobsInABlock];
        latest = std::max(latest, part.jobs[job].departure);
    }
    std::vector<Stretch> cuts = 2 * part.jobs.size() < 3 * jobs ? std::vector<Stretch>() : every_cut();
    cuts.push_back({kNever, 0, part.jobs.size()});
    for (levels_.push_back(best_cuts(cuts, jobs)); levels_.back().size() > 1;) {
        std::vector<Stretch> above = best_cuts(levels_.back(), jobs *= 2);
        levels_.push_back(std::move(above));
    }
    for (std::size_t index = 0; index < count(0); ++index)
        raise_with_ancestors(0, index, packing_bound(instance(0, index)));
}

// A cut lies just after an arrival. Besides the units that the migration bound loses there, each machine that is needed
// counts as a quarter of one, since a better bound would have gained from its jobs.
std::vector<Stretches::Stretch> Stretches::every_cut() const {
    const std::size_t step = 1 + part_.jobs.size() / 200'000;
    std::vector<Stretch> cuts;
    std::vector<Time> times;
    for (std::size_t job = 1; job < part_.jobs.size(); job += step) {
        if (part_.jobs[job].arrival == part_.jobs[job - 1].arrival) continue;
        times.push_back(cuts.emplace_back(Stretch{part_.jobs[job - 1].arrival + 1, 0, job}).cut);
    }
    const std::vector<Cost> before = units_before(part_, times);
    std::ranges::reverse(times);
    for (Time& time : times) time = -(time + part_.tau);
    const std::vector<Cost> after = units_before(Mirror(part_).instance, times);
    const std::vector<DemandStep> demand = machine_demand(part_);
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        const int machines = (std::ranges::lower_bound(demand, cuts[index].cut, {}, &DemandStep::start) - 1)->machines;
        cuts[index].rest = after[cuts.size() - 1 - index];
        cuts[index].loss = machines - 4 * (before[index] + cuts[index].rest);
    }
    return cuts;
}

std::vector<Stretches::Stretch> Stretches::best_cuts(std::vector<Stretch>& cuts, std::size_t jobs) {
    std::vector<Stretch> chosen;
    for (auto first = cuts.begin(); first != cuts.end();) {
        const std::size_t begun = chosen.empty() ? 0 : chosen.back().jobs_before_cut;
        const auto after = [&](std::size_t count) {
            return std::ranges::lower_bound(first, cuts.end() - 1, begun + count, {}, &Stretch::jobs_before_cut);
        };
        const auto last = cuts.back().jobs_before_cut - begun < 3 * jobs / 2
                              ? cuts.end() - 1
                              : std::ranges::min_element(after(2 * jobs / 3), after(4 * jobs / 3), {}, &Stretch::loss);
        chosen.push_back({last->cut, last->loss, last->jobs_before_cut, last->rest});
        for (; first <= last; ++first) first->parent = chosen.size() - 1;
    }
    return chosen;
}

Instance Stretches::instance(std::size_t level, std::size_t index) const {
    const Stretch& stretch = levels_[level][index];
    const Time from = index == 0 ? kLongAgo : levels_[level][index - 1].cut + part_.tau;
    Instance instance = part_.with({});
    for (std::size_t number = 0; number < stretch.jobs_before_cut; ++number) {
        const Job job = part_.jobs[number];
        const Job shortened = job.during(std::max(job.arrival, from), std::min(job.departure, stretch.cut));
        if (shortened.length() > 0) instance.jobs.push_back(shortened);
        if (latest_departure_[number / kJobsInABlock] <= from) number += kJobsInABlock - 1;
    }
    return instance;
}

void Stretches::raise_with_ancestors(std::size_t level, std::size_t index, Cost bound) {
    Stretch& stretch = levels_[level][index];
    if (bound <= stretch.bound) return;
    const Cost gain = bound - std::exchange(stretch.bound, bound);
    if (level + 1 < levels())
        raise_with_ancestors(level + 1, stretch.parent, levels_[level + 1][stretch.parent].sum_of_pieces += gain);
}

void Stretches::raise(std::size_t level, std::size_t index, Cost bound) {
    raise_with_ancestors(level, index, bound);
    if (level > 0 || index < done_) return;
    for (; done_ < index; ++done_) sum_of_those_done_ += levels_[0][done_].bound;
    bound_with_the_rest_ =
        std::max(bound_with_the_rest_, sum_of_those_done_ + levels_[0][index].bound + levels_[0][index].rest);
}

}  // namespace isdcu::offline
