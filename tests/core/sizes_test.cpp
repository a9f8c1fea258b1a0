#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/adversary/search/search.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/builtin.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"
#include "support/searches.hpp"

namespace isdcu::test {
namespace {

Instance sized_instance(Random& random, const InstanceShape& shape) {
    Instance instance = random_instance(random, shape);
    instance.g = int(random.between(2, 12));
    const int largest = random.one_in(2) ? instance.g : instance.g / 2 + 1;
    for (Job& job : instance.jobs) job.size = int(random.between(1, largest));
    return instance;
}

TEST_CASE("code from before sizes still compiles, and means the same") {
    Job job{0, 5};
    auto& [arrival, departure] = job;
    departure = 7;
    CHECK(job == Job{0, 7, 1});
    const auto [number, time, tau, g, machines] = View{3, arrival, 10, 2, {}};
    const auto [until, machine] = RunningJob{9, 4};
    CHECK(Time(number + machines.size()) + time + tau + g + until + machine == 28);
}

TEST_CASE("with sizes the optimum equals brute force, and no method crosses it") {
    Random random(41);
    for (int trial = 0; trial < 250; ++trial) {
        const Instance instance = sized_instance(random, {.most_jobs = 9, .span = 4});
        INFO(describe(instance));
        const Cost expected = brute_force_optimum(instance);
        const Optimum optimum = find_optimum(instance);
        CHECK(optimum.bracket == Bracket{expected, expected});
        CHECK(cost_by_ticks(instance, optimum.schedule) == expected);
        CHECK(migration_cost(instance) <= packing_bound(instance));
        for (const auto make : {offline::layered_search, offline::column_generation, offline::ejection_chains}) {
            offline::Incumbent incumbent(instance, 0, play_named(instance, kBlind, "always-new").placements);
            const offline::Problem problem{instance, incumbent, {}, 1U << 28U};
            const std::unique_ptr<offline::Method> method = make(problem);
            for (int round = 0; round < 4 && method->run(round);) ++round;
            CHECK(incumbent.bracket().lower <= expected);
        }
    }
}

TEST_CASE("scaling the sizes and g together changes nothing, and no bound is broken") {
    Random random(42);
    for (int trial = 0; trial < 100; ++trial) {
        const Instance instance = sized_instance(random, {.most_jobs = 12, .longest_tau = 3});
        Instance scaled = instance;
        const int factor = random.one_in(2) ? 7 : kMaxCapacity / 12;
        scaled.g *= factor;
        for (Job& job : scaled.jobs) job.size *= factor;
        const Cost optimum = proved_optimum(instance);
        CHECK(proved_optimum(scaled) == optimum);
        for (const std::string& name : algorithms_in(kSeeing)) {
            const Game game = play_named(instance, kSeeing, name);
            CHECK(play_named(scaled, kSeeing, name).placements == game.placements);
            CHECK(cost_by_ticks(instance, game.placements) == game.cost);
            if (const auto upper = best_bounds(name, scope_of(instance, kSeeing)).upper)
                CHECK(ratio_of(game.cost, optimum) <= upper->ratio);
        }
    }
}

TEST_CASE("an index gives each algorithm the answers that a scan does") {
    Random random(43);
    for (int trial = 0; trial < 40; ++trial) {
        const InstanceShape shape{.most_jobs = 150, .span = 12, .longest_job = 6};
        const Instance instance = trial % 2 == 0 ? sized_instance(random, shape) : random_instance(random, shape);
        for (const Setting setting : kSettings) {
            for (const std::string& name : algorithms_in(setting)) {
                Unranked scanning(name);
                CHECK_MESSAGE(
                    play(instance, setting, scanning).placements == play_named(instance, setting, name).placements,
                    name);
            }
        }
    }
}

Ratio forced_by(const std::string& adversary, const ConstructionOptions& options, Strategy& strategy) {
    const Game game = play(*make_construction(adversary, options), strategy);
    return {game.cost, schedule_cost(game.instance, game.suggested_offline.value_or(game.placements))};
}

TEST_CASE("the adversaries with sizes force what they say") {
    Random random(44);
    LambdaStrategy erratic = erratic_strategy(random);
    for (int g = 43; g < 130; ++g) {
        CHECK(forced_by("five-thirds", {1, g}, *make_builtin("best-fit")) == Ratio(5, 3));
        CHECK(forced_by("five-thirds", {1, g}, erratic) >= Ratio(5, 3));
    }
    for (const char* name : {"first-fit", "best-fit"})
        CHECK(forced_by("seventeen-tenths", {1, 202}, *make_builtin(name)) == Ratio(17, 10));
    CHECK(forced_by("half-and-tiny", {4, 100}, *make_builtin("next-fit")) == Ratio(400, 54));
    CHECK(forced_by("half-and-tiny", {4, 101}, *make_builtin("next-fit")) == Ratio(200, 29));
}

TEST_CASE("the search changes sizes, and keeps to its limits") {
    const SearchGoal goal{"next-fit", kBlind, 20, 12, 3, 0, false, 20, 1};
    const SearchResult result = searched({goal}, {.max_steps = 500'000, .threads = 2, .floor_machines = 0});
    const Transcript found = search_transcript(goal, result, *make_builtin("next-fit"), {}, {.max_rounds = 4});
    CHECK(ratio_of(found.game.cost, found.opt.upper) > 2);
    CHECK(has_sizes(found.game.instance));
    for (const Job job : found.game.instance.jobs) CHECK(job.length() >= found.game.instance.tau);
}

}  // namespace
}  // namespace isdcu::test
