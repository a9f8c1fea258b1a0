#include <array>

#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("each algorithm follows its rule") {
    //                                      id load started expires idle_since
    const std::array<Machine, 7> machines{{{0, 3, 0, 190, kNever},
                                           {1, 0, 1, 120, 95},
                                           {2, 0, 2, 180, 99},
                                           {3, 1, 3, 110, kNever},
                                           {4, 2, 4, 130, kNever},
                                           {5, 1, 5, 180, kNever},
                                           {6, 2, 6, 110, kNever}}};
    const auto pick = [&](const std::string& name, Time departure = 150) {
        return make_builtin(name)->place_with_foresight({7, 100, 100, 3, machines}, {departure, {}});
    };
    CHECK(pick("first-fit") == 1);
    CHECK(pick("best-fit") == 4);
    CHECK(pick("least-idle") == 3);
    CHECK(pick("expire-latest") == 5);
    CHECK(pick("expire-earliest") == 3);
    CHECK(pick("always-new") == kNewMachine);
    CHECK(pick("fit-first") == 2);
    CHECK(pick("fit-first", 120) == 1);
    CHECK(pick("fit-first", 185) == 1);
    CHECK(pick("fit-first:best-fit") == 5);
    CHECK(pick("fit-first:best-fit", 185) == 4);
    CHECK(pick("fit-first:expire-earliest", 125) == 4);
}

TEST_CASE("within fit-first, nearest-departure is not misled by the jobs of the machines that are left out") {
    const std::array<Machine, 4> machines{
        {{0, 2, 0, 300, kNever}, {1, 1, 0, 200, kNever}, {2, 1, 0, 200, kNever}, {3, 1, 20, 120, kNever}}};
    const std::array<RunningJob, 5> running{{{290, 0}, {280, 0}, {190, 2}, {160, 1}, {110, 3}}};
    for (const char* name : {"nearest-departure", "fit-first:nearest-departure"}) {
        CHECK(make_builtin(name)->place_with_foresight({7, 100, 100, 2, machines}, {150, running}) == 1);
        CHECK(make_builtin(name)->place_with_foresight({7, 100, 100, 2, machines}, {170, running}) == 2);
    }
}

TEST_CASE("a rational algorithm opens a machine exactly when none is available") {
    const std::array<Machine, 2> machines{{{0, 1, 0, 10, kNever}, {1, 1, 0, 10, kNever}}};
    for (const std::string& name : algorithms_in(Setting::Clairvoyant, true)) {
        CHECK(make_builtin(name)->place_with_foresight({2, 1, 10, 1, machines}, {50, {}}) == kNewMachine);
        CHECK(make_builtin(name)->place_with_foresight({2, 1, 10, 2, machines}, {50, {}}) != kNewMachine);
    }
}

TEST_CASE("random-fit draws from SplitMix64, anew in each game") {
    Random reference(1234567);  // the outputs of the published reference code
    CHECK(reference.next() == 6457827717110365317U);
    CHECK(reference.next() == 3203168211198807973U);
    CHECK(reference.next() == 9817491932198370423U);

    const Instance instance{100, 1, {{0, 1}, {0, 1}, {0, 1}, {0, 1}, {2, 3}, {4, 5}, {6, 7}}};
    const std::unique_ptr<Strategy> strategy = make_builtin("random-fit", 1234567);
    for (const Setting setting : kSettings)
        CHECK(play(instance, setting, *strategy).placements == Assignment{0, 1, 2, 3, 1, 0, 2});
}

TEST_CASE("the upper bounds are the paper's") {
    const auto upper = [](const std::string& name, Scope scope) {
        return best_bounds(name, scope, true).upper.value_or(ProvenRatio{0, {}}).ratio;
    };
    constexpr auto blind = Setting::NonClairvoyant;
    constexpr auto seeing = Setting::Clairvoyant;
    const std::array<Ratio, 5> theorem9{2, Ratio(5, 2), 3, 4, 5};
    for (int g = 1; g <= 5; ++g) {
        const Ratio ratio = theorem9.at(std::size_t(g - 1));
        CHECK(upper("least-idle", {blind, g}) == ratio);
        CHECK(upper("least-idle", {seeing, g, true}) == std::min(ratio, Ratio(3)));
        CHECK(upper("expire-latest", {seeing, g}) == ratio);
        CHECK(upper("expire-latest", {blind, g}) == (g == 1 ? 2 : g + 2));
        CHECK(upper("fit-first:best-fit", {seeing, g}) == 2 * g + 2);
        CHECK(upper("first-fit", {blind, g}) == 0);
    }
    CHECK(best_bounds("fit-first", {seeing, 1}, true).lower.ratio == Ratio(3, 2));
    CHECK(best_bounds("least-idle", {seeing, 1}, true).lower.ratio == 2);
    CHECK(best_bounds("mine", {blind, 3}, true).lower.ratio == 3);
}

TEST_CASE("the best bounds close the gap at g=2, and never cross") {
    CHECK(best_bounds("least-idle:newest", {kBlind, 2}).upper.value_or(ProvenRatio{}).ratio == 2);
    CHECK(best_bounds("expire-latest", {kBlind, 2}).upper.value_or(ProvenRatio{}).ratio == 3);
    CHECK(best_bounds("mine", {kSeeing, 1}).lower.ratio == Ratio(7, 4));
    for (const Setting setting : kSettings) {
        for (const std::string& name : algorithms_in(setting)) {
            for (int g = 1; g < 40; ++g) {
                for (const bool short_jobs : {false, true}) {
                    const Bounds bounds = best_bounds(name, {setting, g, short_jobs});
                    if (bounds.upper) CHECK(bounds.lower.ratio <= bounds.upper->ratio);
                }
            }
        }
    }
}

TEST_CASE("a wrong name gets the right one") {
    CHECK(error_of([] { make_builtin("least_idel"); }) == "unknown algorithm 'least_idel'; did you mean 'least-idle'?");
    CHECK_CONTAINS(error_of([] { make_builtin("fit-first:bestfit"); }), "'best-fit'");
    CHECK_CONTAINS(error_of([] { make_builtin("fit-first:always-new"); }), "rational");
    CHECK_CONTAINS(error_of([] { make_builtin("best-fit:first-fit"); }), "takes nothing");
    CHECK_CONTAINS(error_of([] { make_builtin("a\nb\x1b"); }), "'a\\x0ab\\x1b'");
    CHECK_CONTAINS(error_of([] { play_named({1, 1, {}}, Setting::NonClairvoyant, "fit-first"); }), "clairvoyant");
}

}  // namespace
}  // namespace isdcu::test
