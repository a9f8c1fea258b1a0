#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/search/streams/stream_moves.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/results/formats/game_in_words.hpp"
#include "support/games.hpp"
#include "support/searches.hpp"

namespace isdcu::test {
namespace {

std::vector<Job> jobs_of(const std::vector<search::Train>& trains) {
    std::vector<Job> jobs;
    for (const search::Train& train : trains) {
        const Time start = (jobs.empty() ? 0 : jobs.back().arrival) + train.delay;
        for (Time number = 0; number < train.jobs; ++number) jobs.push_back(train.job(number, start).value_or(Job{}));
    }
    return jobs;
}

TEST_CASE("a stream's best prefix is legal, and costs each side what the referee says") {
    Random random(41);
    int plain = 0;
    for (int trial = 0; trial < 600; ++trial) {
        const Setting setting = random.one_in(2) ? kBlind : kSeeing;
        const std::vector<std::string> names = algorithms_in(setting);
        const std::string& name = names[random.below(names.size())];
        const Time tau = random.logarithmic(Time{1} << 40);
        const auto g = int(random.logarithmic(200));
        const search::Space space{.rules = {tau, g, setting},
                                  .max_jobs = 200,
                                  .max_length = random.between(1, 3) * tau,
                                  .max_size = {int(random.logarithmic(g))}};
        const std::unique_ptr<Strategy> strategy = make_builtin(name);
        search::OnlineRun online(space, *strategy);
        search::StreamGame game(space, online, 150);
        search::StreamMutator mutator(space, random);
        search::Stream stream = mutator.fresh();
        for (int move = random.below(6); move > 0; --move) mutator.mutate(stream);
        const search::Score score = game.play(stream);
        REQUIRE(score.valid());
        const Witness& witness = game.best().state;
        REQUIRE(instance_fault(witness.instance).value_or("") == "");
        REQUIRE(!schedule_fault(witness.instance, witness.offline));
        CHECK(schedule_cost(witness.instance, witness.offline) == score.offline);
        const Game refereed = play_named(witness.instance, setting, name);
        CHECK(refereed.cost == score.cost);
        CHECK(refereed.placements == witness.placements);
        const std::vector<search::Train> trains = search::trains_of(witness.instance.jobs);
        if (trains.empty()) continue;
        ++plain;
        CHECK(jobs_of(trains) == witness.instance.jobs);
    }
    CHECK(plain > 500);
}

TEST_CASE("a plain stream is told in a sentence") {
    const auto told = [](const std::vector<search::Train>& trains, bool in_seconds = true) {
        return plain_stream_text({3600, 64, jobs_of(trains)}, in_seconds);
    };
    CHECK(told({{.jobs = 160, .period = 3, .length = 3}}) == "a job of 3 s every 3 s, for 8 minutes");
    CHECK(told({{.jobs = 151, .period = 3}}, false) == "a job of 1 tick every 3 ticks, for 453 ticks");
    CHECK(told({{.delay = 7200, .jobs = 30, .period = 50, .width = 5, .sizes = {Size{8}}}}) ==
          "starting 2 hours after time 0, 5 jobs of 1 s and size 8 every 50 s, for 5 minutes");
    CHECK(told({{.jobs = 9, .width = 9, .length = 600}, {.delay = 5, .jobs = 100, .period = 2}}) ==
          "9 jobs of 10 minutes at once; 5 s later, a job of 1 s every 2 s, for about 3 minutes");
    Random random(42);
    Instance irregular{3600, 1, {}};
    for (Time now = 0; irregular.jobs.size() < 40; now += random.between(1, 50))
        irregular.jobs.push_back({now, now + random.between(1, 50)});
    CHECK(plain_stream_text(irregular, true) == "");
}

TEST_CASE("a construction costs the same at any larger tau") {
    Random random(43);
    int compared = 0;
    for (int trial = 0; trial < 600; ++trial) {
        const std::string& name = constructions()[random.below(constructions().size())].name;
        const Setting setting = random.one_in(2) ? kBlind : kSeeing;
        const int g = random.one_in(2) ? scripts::least_capacity(name) : int(random.between(2, 4));
        const ConstructionOptions options{random.between(1, 6), g, setting, 200};
        std::unique_ptr<Adversary> original;
        if (!error_of([&] { original = make_construction(name, options); }).empty()) continue;
        const Time tau = original->rules().tau - 1 + random.logarithmic(5000);
        const char* algorithm = random.one_in(2) ? "least-idle" : "expire-earliest";
        const Game expected = play(*original, *make_builtin(algorithm));
        const Game game = play(*scripts::draw_construction(name, options, 0, tau), *make_builtin(algorithm));
        ++compared;
        CHECK(game.instance.tau == tau);
        CHECK(game.placements == expected.placements);
        CHECK(game.cost == expected.cost);
        CHECK(game.instance.jobs.size() <= std::size_t(scripts::script_of(name, options, 0, tau).jobs));
    }
    CHECK(compared > 200);
    CHECK_CONTAINS(error_of([] { scripts::draw_construction("theorem5", {}, 0, 32); }), "needs a tau of 33");
}

/// First-fit, but it opens a machine whenever the trigger says so. It counts as slow.
class Triggered final : public Strategy {
public:
    explicit Triggered(bool (*trigger)(const View&)) : trigger_(trigger) {}
    MachineId place(const View& view) override {
        return trigger_(view) ? kNewMachine : view.best_available([](const Machine& /*machine*/) { return 0; });
    }
    [[nodiscard]] Traits traits() const override { return {.slow = true}; }

private:
    bool (*trigger_)(const View&);
};

TEST_CASE("streams find a flaw that a count, the clock or a size sets off, at a large g") {
    for (const auto trigger :
         {+[](const View& view) { return view.job % 9 == 8; }, +[](const View& view) { return view.job > 400; },
          +[](const View& view) { return view.time % 86'400 / 1800 == 27; },
          +[](const View& view) { return view.size == 37; }}) {
        StrategyPool strategies([&] { return std::make_unique<Triggered>(trigger); });
        const SearchGoal goal{
            .algorithm = "triggered", .g = 96, .max_jobs = 5000, .max_length = 1, .max_size = 96, .tau = 3600};
        const SearchResult result =
            search_bad_instance({goal}, strategies, {.max_steps = 30'000, .threads = 2, .floor_machines = 0});
        CHECK(result.status.best > 98);
        CHECK(result.best.instance.tau == 3600);
    }
}

TEST_CASE("stranding makes a rational algorithm use d n bins") {
    for (const std::vector<int>& whole : {std::vector{100, 100}, {9, 64, 3}, std::vector(8, 13)}) {
        const Size capacity = Size::of(whole);
        const auto d = std::ssize(whole);
        for (const std::string& name : algorithms_in(kSeeing, true)) {
            const ConstructionOptions options{
                .n = 13, .g = capacity.first, .setting = kSeeing, .more_g = capacity.more};
            const Game game = play(*make_construction("stranding", options), *make_builtin(name));
            CHECK(game.cost == 13 * d);
            CHECK(schedule_cost(game.instance, game.suggested_offline.value_or(game.placements)) ==
                  13 + units_to_cover(13, std::ranges::min(whole) / (2 * d - 3)));
        }
    }
}

TEST_CASE("what a search says of several resources and of idle timeouts is what the referee says") {
    Random random(44);
    for (int trial = 0; trial < 12; ++trial) {
        std::vector<int> whole(trial % 3 == 0 ? 1 : std::size_t(random.between(2, 8)));
        for (int& most : whole) most = int(random.logarithmic(trial % 2 == 0 ? 100 : kMaxCapacity));
        const Size capacity = Size::of(whole);
        const std::vector<std::string> names{"first-fit", "best-fit", "least-idle", "expire-latest"};
        SearchGoal goal{.algorithm = names[random.below(names.size())],
                        .g = capacity.first,
                        .max_jobs = 30,
                        .max_size = capacity.first,
                        .tau = 600,
                        .more_g = capacity.more,
                        .more_max_size = capacity.more};
        if (trial % 3 != 1) goal.idle_timeout = random.logarithmic(2000) - 1;
        const SearchResult result = searched({goal}, {.max_steps = 100'000, .threads = 2, .floor_machines = 0});
        const Witness& best = result.best;
        REQUIRE(instance_fault(best.instance).value_or("") == "");
        REQUIRE(!schedule_fault(best.instance, best.offline));
        CHECK(best.instance.capacity() == capacity);
        CHECK(best.instance.idle_timeout == goal.idle_timeout);
        CHECK(result.status.best > 1);
        CHECK(result.status.best == Ratio(play_named(best.instance, kBlind, goal.algorithm).cost,
                                          schedule_cost(best.instance, best.offline)));
    }
}

TEST_CASE("a search keeps to any tau that it is given") {
    for (const Time tau : {1, 2, 3, 15, 16, 60, 3600, 1'000'003}) {
        for (const bool cyclic : {false, true}) {
            const SearchGoal goal{
                .algorithm = "expire-earliest", .g = 2, .max_jobs = 60, .max_length = 3, .cyclic = cyclic, .tau = tau};
            const Witness best = searched({goal}, {.max_steps = 120'000, .threads = 2}).best;
            CHECK(best.instance.tau == tau);
            CHECK(!instance_fault(best.instance));
            CHECK(!schedule_fault(best.instance, best.offline));
            CHECK(!best.block.value_or(Block{}).drifts);
        }
    }
}

}  // namespace
}  // namespace isdcu::test
