#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

constexpr std::initializer_list<Cost> kSizes{1, 2, 3, 7, 20};

Game contest(const std::string& adversary, const std::string& algorithm, const ConstructionOptions& options) {
    return play(*make_construction(adversary, options), *make_builtin(algorithm));
}

Cost suggested_cost(const Game& game) {
    return schedule_cost(game.instance, game.suggested_offline.value_or(game.placements));
}

/// The optimum is derived without the adversary's schedule, which must reach it.
void check_score(const Game& game, Cost cost, Cost optimum) {
    CHECK(game.cost == cost);
    CHECK(proved_optimum(game.instance) == optimum);
    CHECK(suggested_cost(game) == optimum);
}

TEST_CASE("theorem3 forces 2n from every algorithm") {
    Random random(16);
    for (const Cost n : kSizes) {
        for (const std::string& name : algorithms_in(Setting::NonClairvoyant, true)) {
            check_score(contest("theorem3", name, {.n = n}), 2 * n, n + 1);
            check_score(contest("corollary1", name, {.n = n}), 2 * n, n + 1);
        }
        check_score(contest("theorem3", "always-new", {.n = n}), 2 * n, n);
        for (int trial = 0; trial < 30; ++trial) {
            LambdaStrategy erratic = erratic_strategy(random);
            const Game game = play(*make_construction("theorem3", {.n = n}), erratic);
            CHECK(game.cost == 2 * n);
            CHECK(suggested_cost(game) <= n + 1);
        }
    }
}

TEST_CASE("theorem4 forces 3 against 2 on both branches") {
    for (const std::string& name : algorithms_in(Setting::Clairvoyant)) {
        const Game game = contest("theorem4", name, {});
        check_score(game, 3, 2);
        CHECK(game.instance.jobs[2] == (name == "always-new" ? Job{12, 17} : Job{7, 10}));
        CHECK(contest("corollary2", name, {}).instance == game.instance);
    }
    LambdaStrategy opens_once([](const View& view) { return view.job < 2 ? kNewMachine : 1; });
    check_score(play(*make_construction("theorem4", {}), opens_once), 3, 2);
}

TEST_CASE("theorem5 and figure12") {
    for (const Setting setting : kSettings) {
        for (const Cost n : kSizes) {
            const ConstructionOptions options{.n = n, .setting = setting};
            check_score(contest("theorem5", "expire-earliest", options), n * n + n, 2 * n);
            check_score(contest("theorem5", "least-idle", options), 2 * n, 2 * n);
            check_score(contest("figure12", "expire-latest", options), 2 * n, n + 1);
            check_score(contest("figure12", "least-idle", options), 2 * n, n + 1);
        }
    }
}

TEST_CASE("busy-time costs always-new n*g, and a rational algorithm 1") {
    for (const Setting setting : kSettings) {
        for (const Cost n : kSizes) {
            for (const int g : {1, 2, 5}) {
                for (const std::string& name : algorithms_in(setting)) {
                    check_score(contest("busy-time", name, {n, g, setting}), name == "always-new" ? n * g : 1, 1);
                }
            }
        }
    }
}

TEST_CASE("pinning and corollary1 force g*n/(n+g-1)") {
    Random random(17);
    for (const Cost n : {Cost{1}, Cost{2}, Cost{10}, Cost{1'000'000'000'000'000}}) {
        for (const int g : {1, 2, 3, 6}) {
            for (const Setting setting : kSettings) {
                for (const std::string& name : algorithms_in(setting, true)) {
                    check_score(contest("pinning", name, {n, g, setting}), g * n, n + g - 1);
                }
            }
            if (g == 1) continue;
            LambdaStrategy erratic = erratic_strategy(random);
            std::vector<Game> games{play(*make_construction("corollary1", {n, g}), erratic)};
            for (const std::string& name : algorithms_in(Setting::NonClairvoyant))
                games.push_back(contest("corollary1", name, {n, g}));
            for (const Game& game : games) {
                CHECK(game.cost >= g * n);
                CHECK(suggested_cost(game) == n + g - 1);
            }
        }
    }
}

TEST_CASE("corollary2 tends to g against every algorithm") {
    const auto forced = [](const Game& game) { return ratio_of(game.cost, suggested_cost(game)); };
    for (const std::string& name : algorithms_in(Setting::Clairvoyant)) {
        INFO(name);
        CHECK(forced(contest("corollary2", name, {30, 2})) >= Ratio(185, 100));
        // next-fit needs far more bursts than the budget holds at g=3, and the game then says so.
        const Game wider = contest("corollary2", name, {30, 3});
        CHECK((name == "next-fit" ? !wider.notes.empty() : forced(wider) >= Ratio(27, 10)));
        CHECK(forced(contest("corollary2", name, {5, 2})) >= Ratio(14, 10));
        CHECK(forced(contest("corollary2", name, {100, 2})) >= Ratio(195, 100));
    }
    Random random(18);
    LambdaStrategy erratic = erratic_strategy(random);
    CHECK(forced(play(*make_construction("corollary2", {30, 2}), erratic)) >= Ratio(185, 100));
    CHECK(contest("corollary2", "least-idle", {30, 2}).notes.empty());
    CHECK_CONTAINS(contest("corollary2", "least-idle", {.n = 30, .g = 3, .job_budget = 50}).notes.at(0), "pinning");
}

TEST_CASE("with g copies of each job, a rule that keeps them together pays what it did at g=1") {
    for (const int g : {2, 3, 8}) {
        for (const Cost n : {1, 2, 7}) {
            for (const char* name : {"first-fit", "best-fit", "least-idle", "expire-latest", "move-to-front"}) {
                const Game game = contest("theorem3", name, {n, g});
                check_score(game, 2 * n, n + 1);
                CHECK(std::ssize(game.placements) == 2 * n * g);
                CHECK(game.notes.at(0).find("split") == std::string::npos);
                check_score(contest("theorem4", name, {n, g}), 3, 2);
            }
            for (const Setting setting : kSettings) {
                for (const char* name : {"least-idle", "least-idle:newest", "expire-latest"})
                    check_score(contest("figure12", name, {n, g, setting}), 2 * n, n + 1);
                check_score(contest("theorem5", "expire-earliest", {n, g, setting}), n * n + n, 2 * n);
            }
        }
    }
}

TEST_CASE("copies that land apart still make a legal game") {
    Random random(19);
    CHECK_CONTAINS(contest("theorem3", "worst-fit", {4, 2}).notes.at(0), "split");
    for (int trial = 0; trial < 50; ++trial) {
        for (const char* name : {"theorem3", "theorem4"}) {
            LambdaStrategy erratic = erratic_strategy(random);
            const Game game = play(*make_construction(name, {random.between(1, 6), 3}), erratic);
            CHECK(has_only_short_jobs(game.instance));
            CHECK(game.suggested_offline.has_value());
        }
    }
}

TEST_CASE("spreading and overflow") {
    for (const Setting setting : kSettings) {
        for (const Cost n : kSizes) {
            for (const int g : {1, 2, 5}) {
                check_score(contest("overflow", "next-fit", {n, g, setting}), n + 1, 2);
                if (g == 1) continue;
                const Game game = contest("spreading", "worst-fit", {n, g, setting});
                CHECK(has_only_short_jobs(game.instance));
                CHECK(std::ssize(game.placements) == n * (2 * n + 1) * g * g);
                CHECK(game.cost == n * g * (2 * n * g + 1));
                CHECK(suggested_cost(game) == n * g * (n + 2));
            }
        }
    }
}

TEST_CASE("Theorem E: bursts gives every algorithm the mean that it promises") {
    constexpr int kDraws = 40;
    constexpr Cost kLongest = 7776;  // n=6 and K=4
    for (const std::string& name : algorithms_in(kSeeing)) {
        double mean = 0;
        for (std::uint64_t seed = 0; seed < kDraws; ++seed) {
            const Game game =
                play(*scripts::draw_construction("bursts", {6, 2, kSeeing, 500}, seed), *make_builtin(name, seed));
            REQUIRE(game.instance.jobs[0] == Job{0, kLongest});
            REQUIRE(5 * suggested_cost(game) <= 6 * kLongest);
            mean += double(game.cost) / kLongest / kDraws;
        }
        CAPTURE(name);
        CHECK(mean >= 1 + 0.75 * 5 / 6);
    }
}

TEST_CASE("bursts takes the largest K whose mean number of jobs is within the budget") {
    constexpr int kDraws = 1000;
    for (const auto& [n, g, longest] : {std::tuple{3, 2, 729}, {2, 3, 2048}}) {
        ConstructionOptions options{.n = n, .g = g, .max_length = longest};
        double mean = 0;
        for (std::uint64_t seed = 0; seed < kDraws; ++seed)
            mean += double(scripts::script_of("bursts", options, seed, 0).jobs) / kDraws;
        const auto first_job = [&](double budget) {
            Time length = 0;
            options.job_budget = std::size_t(budget);
            error_of([&] { length = contest("bursts", "always-new", options).instance.jobs[0].length(); });
            return length;
        };
        options.max_length = kMaxMagnitude;
        CHECK(first_job(mean * 1.05) == longest);
        CHECK(first_job(mean * 0.95) < longest);
    }
}

TEST_CASE("a pairing that makes no sense is refused, with one that works") {
    const auto refusal = [](const std::string& name, const ConstructionOptions& options) {
        return error_of([&] { make_construction(name, options); });
    };
    CHECK_CONTAINS(refusal("theorem4", {.g = kMaxCapacity}), "more than 10000000 jobs");
    CHECK_CONTAINS(refusal("bursts", {.g = 1}), "-g 2");
    CHECK_CONTAINS(refusal("bursts", {.n = 1, .g = 2}), "-n 2");
    CHECK_CONTAINS(refusal("bursts", {.n = 1000, .g = 2}), "raise --jobs");
    CHECK_CONTAINS(refusal("bursts", {.n = 2, .g = 4}), "smaller -n or -g");
    for (const char* name : {"bursts", "spreading", "overflow", "theorem5"}) {
        CHECK_CONTAINS(refusal(name, {kMaxMagnitude, kMaxCapacity}), "smaller -n or -g");
        CHECK_CONTAINS(refusal(name, {2, kMaxCapacity}), "smaller -n or -g");
        CHECK_CONTAINS(refusal(name, {kMaxMagnitude, 2}), "smaller -n or -g");
    }
    CHECK_CONTAINS(refusal("theorem3", {.setting = Setting::Clairvoyant}), "theorem4");
    CHECK_CONTAINS(refusal("corollary2", {.n = 30, .g = 4}), "pinning");
    CHECK_CONTAINS(refusal("corollary2", {.g = 1'000'000'000}), "overflow");
    CHECK_CONTAINS(refusal("theorem5", {.n = kMaxMagnitude}), "more than 10000000 jobs");
    CHECK_CONTAINS(refusal("pinning", {.n = kMaxMagnitude}), "2^60");
    CHECK_CONTAINS(refusal("figure-12", {}), "'figure12'");
}

}  // namespace
}  // namespace isdcu::test
