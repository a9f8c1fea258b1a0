#include "isdcu/adversary/search/search.hpp"

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/adversary/search/jobs/anneal_jobs.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/allocations.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"
#include "support/searches.hpp"

namespace isdcu::test {
namespace {

Ratio refereed_ratio(const Witness& witness, Setting setting, Strategy& strategy) {
    REQUIRE(!schedule_fault(witness.instance, witness.offline));
    return ratio_of(play(witness.instance, setting, strategy).cost, schedule_cost(witness.instance, witness.offline));
}

TEST_CASE("the evaluator agrees with the referee and with billing by ticks") {
    Random random(19);
    for (int trial = 0; trial < 200; ++trial) {
        Witness witness{random_instance(random), {}};
        const Instance& instance = witness.instance;
        while (witness.offline.size() < instance.jobs.size()) witness.offline.push_back(random.below(4));
        const search::ScheduledJobs entries = search::entries_of(witness);
        for (const Setting setting : kSettings) {
            for (const std::string& name : algorithms_in(setting)) {
                const std::unique_ptr<Strategy> strategy = make_builtin(name);
                const search::Space space{{instance.tau, instance.g, setting}, 8, 3 * instance.tau};
                search::OnlineRun online(space, *strategy);
                search::Evaluator evaluator(space, online);
                const Cost cost = play(instance, setting, *strategy).cost;
                CHECK(evaluator.offline_cost(entries) == cost_by_ticks(instance, witness.offline));
                CHECK(evaluator.online_cost(entries, cost) == cost);
                CHECK(evaluator.online_cost(entries, cost + 1) == search::Evaluator::kRejected);
            }
        }
    }
}

TEST_CASE("the hot loop allocates only while its few buffers grow") {
    for (const char* name : {"least-idle", "random-fit", "fit-first:best-fit"}) {
        const std::unique_ptr<Strategy> strategy = make_builtin(name);
        const search::Space space{{1 << 20, 2, Setting::Clairvoyant}, 12, 3 << 20};
        search::OnlineRun online(space, *strategy);
        Random random(1);
        online.effort().restart(50'000 * search::kWorkOfAStep, {});
        const std::size_t before = allocations();
        const search::Score best = search::anneal_jobs({}, space, online, random).score;
        const std::size_t after = allocations();
        CHECK(after < before + 50);
        CHECK(best.exceeds({3, 2}));
    }
}

TEST_CASE("the search finds bad instances within its limits") {
    for (const auto& [goal, least] : {std::pair{SearchGoal{"least-idle", kBlind, 1, 8, 1}, Ratio(7, 4)},
                                      {SearchGoal{"expire-earliest", kBlind, 1, 12, 1}, Ratio(2)},
                                      {SearchGoal{"best-fit", Setting::Clairvoyant, 3, 9, 6}, Ratio(18, 8)},
                                      {SearchGoal{"first-fit", kBlind, 5, 25, 9}, Ratio(5, 2)}}) {
        const SearchResult result = searched({goal}, {.max_steps = 1'000'000, .threads = 2, .floor_machines = 0});
        const Instance& instance = result.best.instance;
        CHECK(result.status.steps == 1'000'000);
        CHECK(result.status.best >= least);
        CHECK(refereed_ratio(result.best, goal.setting, *make_builtin(goal.algorithm)) == result.status.best);
        CHECK(instance.jobs.size() <= goal.max_jobs);
        for (const Job job : instance.jobs) CHECK(job.length() <= goal.max_length * instance.tau);
    }
}

TEST_CASE("a short search breaks no upper bound") {
    for (const char* name : {"fit-first", "move-to-front", "nearest-departure", "expire-latest", "worst-fit"}) {
        const Setting setting = make_builtin(name)->traits().needs_foresight ? kSeeing : kBlind;
        for (const int g : {1, 2, 3}) {
            const SearchResult result = searched({{name, setting, g, 120, 12}}, {.max_steps = 50'000});
            CAPTURE(name);
            CHECK(result.status.best >= Ratio(3, 2));
            CHECK(result.status.best <= best_bounds(name, {setting, g}).upper.value_or(ProvenRatio{}).ratio);
        }
    }
}

TEST_CASE("the floor of a search has the constructions for one rule, and those with copies") {
    const auto floor = [](const SearchGoal& goal) { return searched({goal}, {.deadline = Deadline(0)}).status.best; };
    CHECK(floor({"worst-fit", kBlind, 2, 840, 1}) >= Ratio(41, 12));
    CHECK(floor({"next-fit", kBlind, 4, 500, 1}) == Ratio(101, 2));
    CHECK(floor({"best-fit", kBlind, 2, 400, 1}) == Ratio(200, 101));
}

// A slow strategy gets short runs, so that generations pass quickly here.
class Slow final : public Strategy {
    MachineId place(const View& view) override { return inner_->place(view); }
    [[nodiscard]] Traits traits() const override { return {.slow = true}; }
    std::unique_ptr<Strategy> inner_ = make_builtin("first-fit");
};

TEST_CASE("neither the number of threads nor a stop at a checkpoint changes the search") {
    const SearchGoal goal{"first-fit", kBlind, 2, 14, 2, 5};
    const auto final_state = [&](const SearchCheckpoint& start, std::uint64_t steps, int threads) {
        std::string saved;
        StrategyPool strategies([] { return std::make_unique<Slow>(); });
        SearchOptions options{.max_steps = steps, .threads = threads};
        options.on_checkpoint = [&](const SearchCheckpoint& state) { saved = checkpoint_json(state); };
        search_bad_instance(start, strategies, options);
        return saved;
    };
    const std::string expected = final_state({goal}, 80'001, 1);
    CHECK(final_state({goal}, 80'001, 2) == expected);
    CHECK(final_state({goal}, 80'001, 5) == expected);
    const auto halfway = read_checkpoint({"half", final_state({goal}, 35'200, 2)});  // whole generations
    CHECK(final_state(halfway.value_or(SearchCheckpoint{}), 80'001, 3) == expected);
    CHECK(final_state({{"first-fit", kBlind, 2, 14, 2, 6}}, 80'001, 1).substr(200) != expected.substr(200));
}

TEST_CASE("with no time, a search is as good as each construction within its limits") {
    Random random(21);
    int compared = 0;
    for (int trial = 0; trial < 40; ++trial) {
        const Setting setting = random.one_in(2) ? kBlind : kSeeing;
        const std::vector<std::string> names = algorithms_in(setting);
        const SearchGoal goal{names[random.below(names.size())], setting,
                              random.one_in(3) ? 1 : int(random.between(2, 4)), std::size_t(random.between(3, 110)),
                              random.between(1, 9)};
        const std::unique_ptr<Strategy> strategy = make_builtin(goal.algorithm);
        if (strategy->tosses_coins()) continue;
        const SearchResult result = searched({goal}, {.deadline = Deadline(0)});
        CHECK(refereed_ratio(result.best, setting, *strategy) == result.status.best);
        CHECK(result.best.offline.size() <= goal.max_jobs);
        for (const Construction& construction : constructions()) {
            for (std::int64_t n = 1; n <= 110; ++n) {
                std::unique_ptr<Adversary> adversary;
                const ConstructionOptions options{n, goal.g, setting, goal.max_jobs};
                if (!error_of([&] { adversary = make_construction(construction.name, options); }).empty()) continue;
                const Game game = play(*adversary, *strategy);
                const Instance& instance = game.instance;
                if (instance.jobs.size() > goal.max_jobs || has_sizes(instance)) break;
                if (std::ranges::max(instance.jobs, {}, &Job::length).length() > goal.max_length * instance.tau) break;
                ++compared;
                CAPTURE(construction.name + " against " + goal.algorithm);
                CHECK(result.status.best >=
                      ratio_of(game.cost, schedule_cost(instance, game.suggested_offline.value_or(game.placements))));
            }
        }
    }
    CHECK(compared > 500);
}

TEST_CASE("with no time, a search for cycles repeats a construction") {
    const auto limit = [](SearchGoal goal) {
        goal.cyclic = true;
        const SearchResult result = searched({goal}, {.deadline = Deadline(0)});
        CHECK(!result.construction.empty());
        return cycle_of(result.best, goal.setting, *make_builtin(goal.algorithm)).value_or(Cycle{}).limit;
    };
    CHECK(limit({"expire-earliest", kBlind, 1, 200, 0}) == 7);  // theorem5 with n=13
    CHECK(limit({"expire-latest", kSeeing, 3, 200, 0}) == 3);
    CHECK(limit({"expire-latest", kSeeing, 3, 200, 4}) == 2);  // 3n/(n+2)
}

TEST_CASE("a search from an instance never does worse than it") {
    const Witness trap{{10, 1, {{0, 5}, {6, 11}, {7, 10}}}, {0, 1, 0}};
    const SearchGoal goal{"least-idle", kBlind, 1, 3, 1};
    CHECK(searched(start_from(goal, trap), {.max_steps = 1, .floor_machines = 0}).status.best == Ratio(3, 2));
    CHECK_CONTAINS(error_of([&] { start_from({"least-idle", kBlind, 1, 2, 1}, trap); }), "3 jobs");
}

TEST_CASE("a tau that is too long for crowds is searched by single jobs") {
    constexpr Time kTick = Time{1} << 51;
    const Witness trap{{10 * kTick, 1, {{0, 5 * kTick}, {6 * kTick, 11 * kTick}, {7 * kTick, 10 * kTick}}}, {0, 1, 0}};
    const SearchGoal goal{"least-idle", kBlind, 1, 8, 1};
    CHECK(searched(start_from(goal, trap), {.max_steps = 400'000, .floor_machines = 0}).status.best >= Ratio(3, 2));
}

TEST_CASE("a strategy's foul ends the search") {
    StrategyPool strategies([] {
        return std::make_unique<LambdaStrategy>(
            [](const View& view) { return view.machines.empty() ? kNewMachine : view.machines[0].id; });
    });
    CHECK_CONTAINS(error_of([&] { search_bad_instance({}, strategies, {.threads = 2, .floor_machines = 0}); }),
                   "is full");
}

TEST_CASE("shrinking drops idle jobs and makes the times small") {
    const Witness padded{{10'000, 1, {{500, 5500}, {6500, 11'500}, {7500, 10'500}, {12'000, 13'000}, {90'000, 90'001}}},
                         {0, 1, 0, 1, 2}};
    const Witness small = search::shrink(padded, kBlind, *make_builtin("least-idle"), {});
    CHECK(small.instance.jobs.size() == 3);
    CHECK(small.instance.tau <= 3);
    CHECK(small.instance.jobs[0].arrival == 0);
    CHECK(refereed_ratio(small, kBlind, *make_builtin("least-idle")) == Ratio(3, 2));
}

TEST_CASE("shrinking never lowers the ratio, even of an algorithm that measures time") {
    Random random(20);
    LambdaStrategy measuring([](const View& view) {
        const MachineId latest = view.best_available([](const Machine& machine) { return machine.expires; });
        const auto soon = [&](const Machine& machine) { return 3 * (machine.expires - view.time) < view.tau; };
        return std::any_of(view.machines.begin(), view.machines.end(), soon) ? kNewMachine : latest;
    });
    for (int trial = 0; trial < 60; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 12, .longest_tau = 1000});
        const Witness witness{instance, play_named(instance, Setting::Clairvoyant, "fit-first").placements};
        const Witness small = search::shrink(witness, kBlind, measuring, {});
        CHECK(refereed_ratio(small, kBlind, measuring) >= refereed_ratio(witness, kBlind, measuring));
        CHECK(small.instance.tau <= instance.tau);
    }
}

}  // namespace
}  // namespace isdcu::test
