// The paper's theorems, as properties of random instances.
#include <algorithm>
#include <set>

#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/offline/optimum.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("Theorem 2: Algorithm 1 buys the fewest units that cover the load") {
    Random random(11);
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 7, .longest_tau = 4});
        INFO(describe(instance));
        CHECK(migration_cost(instance) == fewest_covering_units(instance));
        const Instance larger =
            random_instance(random, {.most_jobs = 40, .longest_tau = 20, .span = 8, .longest_job = 6});
        CHECK(migration_cost(larger) == algorithm1_by_ticks(larger));
    }
}

TEST_CASE("migration <= optimum <= every algorithm <= the best bounds known") {
    Random random(12);
    const std::set<std::string> unbounded{"always-new", "expire-earliest", "next-fit"};
    int bounds_checked = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance =
            random_instance(random, {.most_jobs = 20, .most_g = 5, .longest_job = 1 + trial % 2 * 7});
        INFO(describe(instance));
        const Cost optimum = proved_optimum(instance);
        CHECK(migration_cost(instance) <= optimum);
        for (const Setting setting : kSettings) {
            for (const std::string& name : algorithms_in(setting)) {
                const Cost cost = play_named(instance, setting, name).cost;
                CHECK(cost >= optimum);
                const std::optional<ProvenRatio> upper = best_bounds(name, scope_of(instance, setting)).upper;
                if (upper) CHECK(ratio_of(cost, optimum) <= upper->ratio);
                CHECK(upper.has_value() != unbounded.contains(name));
                bounds_checked += int(upper.has_value());
            }
        }
    }
    CHECK(bounds_checked > 3000);
}

// The paper's x_i, y_i and z_i, at t_i = i * tau - 1, so that the first job arrives after t_0.
struct Census {
    const Instance& instance;
    const Assignment& schedule;
    std::vector<std::pair<Time, MachineId>> units = units_by_ticks(instance, schedule);

    [[nodiscard]] Time t(int i) const { return i * instance.tau - 1; }
    [[nodiscard]] Cost machines_for(Cost jobs) const { return (jobs + instance.g - 1) / instance.g; }
    [[nodiscard]] Cost x(int i) const {
        return std::ranges::count_if(units, [&](auto unit) { return t(i - 1) < unit.first && unit.first <= t(i); });
    }
    [[nodiscard]] Cost y(int i) const {
        int most = 0;
        for (Time time = t(i - 1); time <= t(i); ++time) most = std::max(most, load_at(instance, time));
        return most;
    }
    [[nodiscard]] Cost z(int i) const {
        std::vector<int> crossed(schedule.size());
        for (std::size_t job = 0; job < schedule.size(); ++job) {
            if (instance.jobs[job].arrival < t(i) && t(i) < instance.jobs[job].departure)
                crossed[std::size_t(schedule[job])] = 1;
        }
        return std::ranges::count(crossed, 1);
    }
    [[nodiscard]] bool opens_a_machine(int i) const {
        MachineId opened = 0;
        for (std::size_t job = 0; job < schedule.size() && instance.jobs[job].arrival <= t(i); ++job) {
            if (schedule[job] != opened) continue;
            if (instance.jobs[job].arrival > t(i - 1)) return true;
            ++opened;
        }
        return false;
    }
};

TEST_CASE("Lemmas 1 and 2") {
    Random random(13);
    for (int trial = 0; trial < 100; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 14, .span = 4});
        INFO(describe(instance));
        const Optimum optimum = find_optimum(instance);
        const Census best{instance, optimum.schedule};
        for (const std::string& name : algorithms_in(Setting::Clairvoyant, true)) {
            const Game game = play_named(instance, Setting::Clairvoyant, name);
            const Census online{instance, game.placements};
            Cost for_y = 0;
            Cost for_z = 0;
            for (int i = 1; i <= 9; ++i) {
                CHECK(best.x(i - 1) + best.x(i) >= best.machines_for(best.y(i)));
                CHECK(best.x(i - 1) >= best.machines_for(online.z(i - 1)));
                if (online.opens_a_machine(i)) CHECK(online.x(i) <= online.machines_for(online.y(i)));
                for_y += best.machines_for(best.y(i));
                for_z += best.machines_for(online.z(i - 1));
            }
            CHECK(2 * optimum.bracket.upper >= for_y);
            CHECK(optimum.bracket.upper >= for_z);
        }
    }
}

Cost chromatic_number(const std::vector<unsigned>& arcs) {
    std::vector<Cost> colours(std::size_t{1} << arcs.size());
    for (std::size_t set = 1; set < colours.size(); ++set) {
        unsigned covered = 0;
        bool disjoint = true;
        for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
            if ((set >> arc & 1U) == 0) continue;
            disjoint = disjoint && (covered & arcs[arc]) == 0;
            covered |= arcs[arc];
        }
        colours[set] = disjoint ? 1 : std::ssize(arcs);
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            colours[set] = std::min(colours[set], colours[part] + colours[set ^ part]);
        }
    }
    return colours.back();
}

TEST_CASE("Theorem 1: on the reduction, the optimum is the chromatic number of the arcs") {
    Random random(14);
    for (int trial = 0; trial < 200; ++trial) {
        Instance instance{random.between(3, 20), 1, {}};
        std::vector<unsigned> arcs;  // the points of the circle that each covers
        for (int count = 0; count < 9; ++count) {
            const Time start = random.below(instance.tau);
            const Job job = instance.jobs.emplace_back(Job{start, start + random.between(1, instance.tau * 2 / 3)});
            unsigned& points = arcs.emplace_back(0);
            for (Time time = job.arrival; time < job.departure; ++time) points |= 1U << (time % instance.tau);
        }
        sort_into_release_order(instance.jobs);
        INFO(describe(instance));
        CHECK(proved_optimum(instance) == chromatic_number(arcs));
    }
}

TEST_CASE("shifting or scaling time changes nothing") {
    Random random(15);
    for (int trial = 0; trial < 100; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 14});
        const Time scale = random.between(1, 1'000'000'000'000);
        const Time shift = random.between(-kMaxMagnitude / 2, kMaxMagnitude / 2);
        Instance moved{instance.tau * scale, instance.g, {}};
        for (const Job job : instance.jobs)
            moved.jobs.push_back({job.arrival * scale + shift, job.departure * scale + shift});
        CHECK(proved_optimum(moved) == proved_optimum(instance));
        CHECK(migration_cost(moved) == migration_cost(instance));
        for (const Setting setting : kSettings) {
            for (const std::string& name : algorithms_in(setting)) {
                const Game game = play_named(instance, setting, name);
                const Game same = play_named(moved, setting, name);
                CHECK(same.placements == game.placements);
                CHECK(same.cost == game.cost);
            }
        }
    }
}

}  // namespace
}  // namespace isdcu::test
