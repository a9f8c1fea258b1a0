// The pieces of the Hall cuts and of window fitting, against brute force.
#include <cmath>

#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/hall_cuts/stretches.hpp"
#include "isdcu/core/offline/hall_cuts/window_pricing.hpp"
#include "isdcu/core/offline/optimum.hpp"
#include "isdcu/core/offline/window_fitting/overload_search.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

using offline::HallCut;
using offline::WindowShare;

Instance sometimes_sized(Random& random, int most_jobs) {
    Instance instance = random_instance(random, {.most_jobs = most_jobs, .span = 5});
    if (random.one_in(2)) return instance;
    instance.g = int(random.between(2, 12));
    for (Job& job : instance.jobs) job.size = int(random.between(1, instance.g));
    return instance;
}

/// Of machines that run nothing in particular, each a whole one or each a half.
std::vector<WindowShare> random_shares(const Instance& instance, double amount, Random& random) {
    std::vector<WindowShare> shares;
    for (const Job job : instance.jobs) {
        const Time start = job.arrival - random.below(instance.tau);
        if (!random.one_in(4)) shares.push_back({{start, start + random.between(1, 4) * instance.tau}, amount});
    }
    return offline::merged(shares);
}

/// Tries every set of jobs that run together.
bool breaks_halls_condition(const Instance& instance, const std::vector<WindowShare>& shares) {
    for (std::size_t set = 1; set < std::size_t{1} << instance.jobs.size(); ++set) {
        std::vector<Job> jobs;
        Job common{kLongAgo, kNever, 0};
        for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
            if ((set >> index & 1U) == 0) continue;
            const Job job = jobs.emplace_back(instance.jobs[index]);
            common = {job.arrival, std::min(common.departure, job.departure), common.size + job.size};
        }
        double room = 0;
        for (const WindowShare& share : shares) {
            const auto inside = [&](Job job) {
                return share.window.arrival <= job.arrival && job.departure <= share.window.departure;
            };
            room += std::ranges::any_of(jobs, inside) ? share.amount * instance.g : 0;
        }
        if (common.arrival < common.departure && room < common.size) return true;
    }
    return false;
}

TEST_CASE("whole machines break a cut that is found exactly when they break Hall's condition") {
    Random random(21);
    int broken = 0;
    for (int trial = 0; trial < 500; ++trial) {
        const Instance instance = sometimes_sized(random, 7);
        INFO(describe(instance));
        const std::vector<WindowShare> shares = random_shares(instance, 1, random);
        const std::vector<HallCut> cuts = offline::violated_cuts({instance}, shares, 1, random);
        CHECK(cuts.empty() != breaks_halls_condition(instance, shares));
        for (const HallCut& cut : cuts) CHECK(cut.rented(shares) < cut.rentals);
        broken += int(!cuts.empty());
    }
    CHECK((broken > 50 && broken < 470));
}

TEST_CASE("an optimal schedule meets every cut, with sizes rounded too, and any prices give a true bound") {
    Random random(22);
    int tight = 0;
    for (int trial = 0; trial < 400; ++trial) {
        const Instance instance = sometimes_sized(random, 8);
        INFO(describe(instance));
        std::vector<WindowShare> optimal;
        for (const Job window : offline::rental_windows(instance, find_optimum(instance).schedule))
            optimal.push_back({window, 1});
        std::vector<HallCut> cuts;
        std::vector<double> prices;
        for (const Instance& copy : offline::with_rounded_sizes(instance)) {
            for (const HallCut& cut : offline::violated_cuts({copy}, random_shares(instance, 0.5, random), 1, random)) {
                CHECK(cut.rented(optimal) >= cut.rentals);
                cuts.push_back(cut);
                prices.push_back(random.one_in(20) ? std::nan("") : double(random.between(-20, 300)) / 100);
            }
        }
        const Cost bound = offline::appraise_windows(cuts, prices, instance.tau).bound;
        const Cost optimum = brute_force_optimum(instance);
        CHECK(bound <= optimum);
        tight += int(bound == optimum);
    }
    CHECK(tight > 20);
}

TEST_CASE("at every level, the optima of the stretches sum to no more than that of the whole") {
    Random random(23);
    int tight = 0;
    int loose = 0;
    for (int trial = 0; trial < 600; ++trial) {
        const Instance instance = sometimes_sized(random, 9);
        INFO(describe(instance));
        offline::Stretches stretches(instance, std::size_t(random.between(1, 3)));
        const Cost optimum = brute_force_optimum(instance);
        for (std::size_t level = 0; level < stretches.levels(); ++level) {
            for (std::size_t index = 0; index < stretches.count(level); ++index) {
                const Instance stretch = stretches.instance(level, index);
                if (!stretch.jobs.empty()) stretches.raise(level, index, brute_force_optimum(stretch));
                CHECK(stretches.bound() <= optimum);
            }
            if (stretches.count(level) > 1) ++(stretches.bound() == optimum ? tight : loose);
        }
        CHECK(stretches.bound() == optimum);
    }
    CHECK(std::min(tight, loose) > 20);
}

TEST_CASE("from any windows the overload search ends with a legal schedule, and within the units that it counts") {
    Random random(24);
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance = sometimes_sized(random, 30);
        INFO(describe(instance));
        std::vector<Job> windows;
        for (const WindowShare& share : random_shares(instance, 1, random)) {
            if (random.one_in(3)) windows.push_back(share.window);
        }
        offline::OverloadSearch search(instance, windows, 3, random.next());
        for (int steps = 0; search.step(); ++steps) REQUIRE(steps < 100'000);
        const Cost cost = cost_by_ticks(instance, search.schedule());
        CHECK((cost > 0 && cost <= search.units()));
    }
}

}  // namespace
}  // namespace isdcu::test
