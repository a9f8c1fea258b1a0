#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/adversary/search/plans/plan_evaluator.hpp"
#include "isdcu/adversary/search/plans/plan_moves.hpp"
#include "isdcu/adversary/search/search.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/builtin.hpp"
#include "support/games.hpp"
#include "support/searches.hpp"

namespace isdcu::test {
namespace {

constexpr Time kSearchTau = 1 << 22;

// It declares nothing, so a clairvoyant crowd must be played again from the start.
class Undeclared final : public Strategy {
public:
    explicit Undeclared(const std::string& name) : inner_(make_builtin(name)) {}
    void start(const Rules& /*rules*/) override { next_ = 0; }
    MachineId place(const View& view) override { return counted(view, inner_->place(view)); }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return counted(view, inner_->place_with_foresight(view, foresight));
    }

private:
    MachineId counted(const View& view, MachineId choice) {
        if (view.job != next_++) throw CheckFailure("a job came out of turn");
        return choice;
    }

    std::unique_ptr<Strategy> inner_;
    std::size_t next_ = 0;
};

search::Plan random_plan(const search::Space& space, Random& random, bool periodic) {
    search::PlanMutator mutator(space, random.one_in(2), random);
    search::Plan plan;
    while (!well_formed(plan)) plan = mutator.fresh(periodic);
    for (int move = 0; move < 12; ++move) {
        search::Plan changed = plan;
        mutator.mutate(changed);
        if (well_formed(changed)) plan = changed;
    }
    return plan;
}

TEST_CASE("a plan's jobs are legal, and cost each side what the referee says") {
    Random random(31);
    int played = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const Setting setting = random.one_in(2) ? kBlind : kSeeing;
        const std::vector<std::string> names = algorithms_in(setting);
        const std::string& name = names[random.below(names.size())];
        const Time tau = random.one_in(3) ? kSearchTau : search::kLeastTauForPlans - 1 + random.logarithmic(100'000);
        const search::Space space{{tau, int(random.between(1, 5)), setting}, 300, random.between(1, 3) * tau};
        const bool hidden = random.one_in(2) && make_builtin(name)->glance({}).obstacle.empty();
        const std::unique_ptr<Strategy> strategy = hidden ? std::make_unique<Undeclared>(name) : make_builtin(name);
        search::OnlineRun online(space, *strategy);
        search::PlanEvaluator evaluator(space, online);
        search::Plan plan = random_plan(space, random, random.one_in(2));
        plan.jobs = 200;
        const search::Score score = evaluator.evaluate(plan, space.max_jobs);
        if (!score.valid()) continue;
        ++played;
        const Witness witness = search::witness_of(evaluator.entries(score), space.rules);
        REQUIRE(instance_fault(witness.instance).value_or("") == "");
        REQUIRE(!schedule_fault(witness.instance, witness.offline));
        CHECK(schedule_cost(witness.instance, witness.offline) == score.offline);
        CHECK(play_named(witness.instance, setting, name).cost == score.cost);
        CHECK(std::ranges::max(witness.instance.jobs, {}, &Job::length).length() <= space.max_length);
    }
    CHECK(played > 700);
}

TEST_CASE("each further block of a checked cycle costs each side just what the check says") {
    Random random(32);
    std::array<int, 2> cycles{};
    for (int trial = 0; trial < 500; ++trial) {
        const Setting setting = random.one_in(3) ? kSeeing : kBlind;
        const std::vector<std::string> names = algorithms_in(setting);
        const std::string& name = names[random.below(names.size())];
        if (!make_builtin(name)->glance({}).obstacle.empty()) continue;
        const search::Space space{{kSearchTau, int(random.between(1, 3)), setting}, 200, 3 * kSearchTau, true, true};
        const std::unique_ptr<Strategy> strategy = make_builtin(name);
        search::OnlineRun online(space, *strategy);
        Witness witness = search::PlanEvaluator(space, online).cyclic_game(random_plan(space, random, true));
        if (!witness.block) continue;
        Block& block = *witness.block;
        block.drifts = !cycle_of(witness, setting, *strategy);
        if (!cycle_of(witness, setting, *strategy)) continue;
        ++cycles[block.drifts ? 1 : 0];
        const BlockCosts each = block_costs(witness, block, setting, strategy.get());
        const Assignment placements = play(witness.instance, setting, *strategy).placements;
        const Witness few = repeated(witness, block, placements, 12);
        const Witness more = repeated(witness, block, placements, 19);
        REQUIRE(!schedule_fault(more.instance, more.offline));
        // A job that runs through them all may end on either side of an expiry.
        const Cost slack =
            block.drifts ? std::ranges::count_if(witness.instance.jobs, [&](Job job) { return block.lies_within(job); })
                         : 0;
        CHECK(std::abs(play(more.instance, setting, *strategy).cost - play(few.instance, setting, *strategy).cost -
                       7 * each.online) <= slack);
        CHECK(std::abs(schedule_cost(more.instance, more.offline) - schedule_cost(few.instance, few.offline) -
                       7 * each.offline) <= slack);
    }
    CHECK(cycles[0] > 50);
    CHECK(cycles[1] > 2);
}

TEST_CASE("crowds take least-idle past 2 with short jobs, on any number of threads") {
    const SearchGoal goal{"least-idle", kBlind, 5, 400, 1};
    const auto found = [&](int threads) {
        return searched({goal}, {.max_steps = 1'500'000, .threads = threads, .floor_machines = 0});
    };
    const SearchResult result = found(2);
    CHECK(result.status.best > 2);
    CHECK(found(3).best.instance == result.best.instance);
}

TEST_CASE("a ramp and a sweep give Theorem 5's ratio, which is foreseen from a few periods") {
    for (const Setting setting : kSettings) {
        const search::Space space{{kSearchTau, 1, setting}, 420, kSearchTau};
        const std::unique_ptr<Strategy> strategy = make_builtin("expire-earliest");
        search::OnlineRun online(space, *strategy);
        search::PlanEvaluator evaluator(space, online);
        const search::Plan plan{{{.rented = 1, .once = true, .kind = search::StepKind::Ramp, .again = 19},
                                 {.slot = 100, .rented = 1, .keep = 0, .kind = search::StepKind::Sweep, .again = 1}},
                                search::kMostSlotsPerUnit};
        const search::Score foreseen = evaluator.evaluate(plan, space.max_jobs);
        const search::Score played = evaluator.play_out(plan, space.max_jobs, 1'000'000);
        CHECK(foreseen.jobs < 100);
        CHECK(foreseen.ratio() > 10);
        CHECK(!foreseen.exceeds(played));
        CHECK(played.ratio() >= Ratio(21, 2));
    }
}

/// It is sound on a small fleet, and counts as slow.
class BigFleet final : public Strategy {
    MachineId place(const View& view) override {
        const bool big = view.machines.size() > 12;
        return view.best_available([&](const Machine& machine) { return big ? -machine.expires : machine.idle_since; });
    }
    [[nodiscard]] Traits traits() const override { return {.slow = true}; }
};

TEST_CASE("the search finds a flaw that only a large fleet shows, with no construction to help") {
    StrategyPool strategies([] { return std::make_unique<BigFleet>(); });
    for (const std::uint64_t seed : {0U, 1U, 2U}) {
        const SearchGoal goal{"big fleet", kBlind, 3, 700, 1, seed};
        CHECK(search_bad_instance({goal}, strategies, {.max_steps = 80'000, .threads = 2, .floor_machines = 0})
                  .status.best > 10);
    }
}

TEST_CASE("short-crowds costs 5g+1 against 2g+2") {
    for (const int g : {3, 4, 7, 16}) {
        for (const std::int64_t n : {1, 3}) {
            for (const char* name : {"least-idle", "first-fit"}) {
                const Game game = play(*make_construction("short-crowds", {n, g}), *make_builtin(name));
                CHECK(game.cost == n * (5 * g + 1));
                CHECK(schedule_cost(game.instance, game.suggested_offline.value_or(game.placements)) ==
                      n * (2 * g + 2));
                CHECK(std::ranges::max(game.instance.jobs, {}, &Job::length).length() <= game.instance.tau);
            }
        }
    }
}

TEST_CASE("an estimate's interval holds a mean that is known") {
    // The last job costs one more unit on the first machine, and nothing on the second: a mean of 2.5.
    const Instance instance{10, 1, {{0, 6}, {5, 6}, {7, 12}}};
    int held = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        const Estimate estimate =
            estimate_ratio(instance, kBlind, 2, *make_builtin("random-fit"), seed, {}, 100).value_or(Estimate{});
        held += int(estimate.low <= 12'500 && 12'500 <= estimate.high);
        CHECK(estimate.high - estimate.low < 1400);
    }
    CHECK(held >= 38);
}

}  // namespace
}  // namespace isdcu::test
