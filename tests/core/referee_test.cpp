#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

class Moves final : public Adversary {
public:
    Moves(Setting setting, std::function<void(Arena&)> moves) : setting_(setting), moves_(std::move(moves)) {}
    [[nodiscard]] Rules rules() const override { return {10, 1, setting_}; }
    void play(Arena& arena) override { moves_(arena); }

private:
    Setting setting_;
    std::function<void(Arena&)> moves_;
};

void check_adversary_foul(const std::string& rule, const std::function<void(Arena&)>& moves,
                          Setting setting = Setting::NonClairvoyant) {
    Moves adversary(setting, moves);
    const std::string message = error_of([&] { play(adversary, *make_builtin("first-fit")); });
    CHECK_CONTAINS(message, "the adversary broke a rule");
    CHECK_CONTAINS(message, rule);
}

Game first_fit(std::vector<Job> jobs) {
    return play_named({10, 1, std::move(jobs)}, Setting::NonClairvoyant, "first-fit");
}

TEST_CASE("departures come before expiries, and expiries before arrivals") {
    CHECK(first_fit({{0, 10}}).cost == 1);
    CHECK(first_fit({{0, 11}}).cost == 2);
    CHECK(first_fit({{0, 5}, {5, 10}}).placements == Assignment{0, 0});
    CHECK(first_fit({{0, 5}, {9, 10}}).placements == Assignment{0, 0});
    CHECK(first_fit({{0, 5}, {10, 11}}).placements == Assignment{0, 1});
    CHECK(first_fit({{0, 10}, {10, 11}}).placements == Assignment{0, 1});
    CHECK(first_fit({{0, 11}, {19, 20}}).cost == 2);
    CHECK(first_fit({}).cost == 0);
}

TEST_CASE("a job of 10^15 units is billed without stepping through them") {
    constexpr Time kEnd = 10'000'000'000'000'001;
    const Game game = first_fit({{0, kEnd}, {kEnd + 3, kEnd + 9}});
    CHECK(game.placements == Assignment{0, 0});
    CHECK(game.cost == 1'000'000'000'000'001);
    CHECK(proved_optimum(game.instance) == game.cost);
}

TEST_CASE("an illegal placement is the algorithm's foul, and the game so far is kept") {
    const Instance instance{10, 1, {{0, 5}, {1, 5}, {30, 31}}};
    const auto answering = [&](MachineId second, MachineId third) {
        LambdaStrategy strategy([=](const View& view) { return Assignment{kNewMachine, second, third}[view.job]; });
        play(instance, Setting::Clairvoyant, strategy);
    };
    CHECK(error_of([&] { answering(0, 0); }) ==
          "the algorithm broke a rule: job 1 at time 1: machine 0 is full (g = 1)");
    CHECK_CONTAINS(error_of([&] { answering(1, 0); }), "machine 1 does not exist");
    CHECK_CONTAINS(error_of([&] { answering(-7, 0); }), "machine -7 does not exist");
    try {
        answering(kNewMachine, 0);
        FAIL("a closed machine was accepted");
    } catch (const Foul& foul) {
        CHECK(foul.side() == Side::Algorithm);
        CHECK_CONTAINS(foul.rule(), "machine 0 has closed");
        CHECK(foul.so_far().placements == Assignment{0, 1});
        CHECK(foul.so_far().cost == 2);
    }
}

TEST_CASE("each illegal move of an adversary is named") {
    check_adversary_foul("not after arrival", [](Arena& arena) { arena.release({5, 5}); });
    check_adversary_foul("2^60", [](Arena& arena) { arena.release({0, kMaxMagnitude + 1}); });
    check_adversary_foul("never ends", [](Arena& arena) { arena.arrive(0); });
    check_adversary_foul("not waiting", [](Arena& arena) { arena.depart(0, 1); });
    check_adversary_foul("no departure", [](Arena& arena) { arena.arrive(0); }, Setting::Clairvoyant);
    check_adversary_foul("time goes back", [](Arena& arena) {
        arena.release({5, 6});
        arena.release({4, 6});
    });
    check_adversary_foul("time goes back", [](Arena& arena) {
        arena.arrive(0);
        arena.depart(0, 5);
        arena.arrive(4);
    });
    check_adversary_foul("after an arrival at that instant", [](Arena& arena) {
        arena.arrive(0);
        arena.arrive(3);
        arena.depart(0, 3);
    });
    check_adversary_foul("offline schedule, at job 1", [](Arena& arena) {
        arena.release({0, 2});
        arena.release({1, 2});
        arena.suggest_offline({0, 0});
    });
    check_adversary_foul("after it has stopped", [](Arena& arena) {
        arena.keep_first(0);
        arena.release({0, 1});
    });
}

// What a strategy should see, worked out from the jobs placed so far.
std::vector<Machine> expected_machines(const Instance& placed, const Assignment& placements, Time now,
                                       Setting setting) {
    std::vector<Machine> machines(placements.size());
    for (const auto& [start, id] : units_by_ticks(placed, placements)) {
        Machine& machine = machines[std::size_t(id)];
        if (machine.expires == 0) machine = {id, 0, start, 0, 0};
        if (start <= now || setting == Setting::Clairvoyant) machine.expires = start + placed.tau;
    }
    for (std::size_t job = 0; job < placements.size(); ++job) {
        Machine& machine = machines[std::size_t(placements[job])];
        const Time departure = placed.jobs[job].departure;
        machine.load += departure > now ? 1 : 0;
        machine.idle_since = std::max(machine.idle_since, departure > now ? kNever : departure);
    }
    std::erase_if(machines, [now](const Machine& machine) { return machine.expires <= now; });
    return machines;
}

TEST_CASE("the machines shown, and the cost, agree with a simulation by ticks") {
    Random random(1);
    const auto fields = [](const Machine& m) {
        return std::vector<Time>{m.id, m.load, m.started, m.expires, m.idle_since};
    };
    for (int trial = 0; trial < 400; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 12});
        const Setting setting = trial % 2 == 0 ? Setting::Clairvoyant : Setting::NonClairvoyant;
        INFO(describe(instance));
        std::vector<std::vector<Machine>> shown;
        LambdaStrategy erratic = erratic_strategy(random);
        LambdaStrategy spy([&](const View& view) {
            shown.emplace_back(view.machines.begin(), view.machines.end());
            return erratic.place(view);
        });
        const Game game = play(instance, setting, spy);
        CHECK(game.cost == cost_by_ticks(instance, game.placements));
        for (std::size_t job = 0; job < shown.size(); ++job) {
            const Assignment before(game.placements.begin(), game.placements.begin() + std::ptrdiff_t(job));
            const auto expected =
                expected_machines(prefix_of(instance, job), before, instance.jobs[job].arrival, setting);
            CHECK(std::ranges::equal(shown[job], expected, {}, fields, fields));
        }
    }
}

TEST_CASE("offline schedules are checked and billed as by ticks") {
    Random random(2);
    for (int trial = 0; trial < 500; ++trial) {
        const Instance instance = random_instance(random);
        Assignment schedule;
        while (schedule.size() < instance.jobs.size()) schedule.push_back(random.below(4));
        const Cost expected = cost_by_ticks(instance, schedule);
        REQUIRE(schedule_fault(instance, schedule).has_value() == (expected < 0));
        if (expected < 0) continue;
        CHECK(schedule_cost(instance, schedule) == expected);
        CHECK(cost_by_ticks(instance, split_into_rentals(instance, schedule)) == expected);
    }
    CHECK(schedule_cost({10, 1, {{0, 1}, {2, 3}}}, {2'000'000'000, 2'000'000'000}) == 1);
}

}  // namespace
}  // namespace isdcu::test
