#include "isdcu/core/offline/score.hpp"

#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("progress gives the cost and the exact optimum of each prefix of a short game") {
    Random random(3);
    for (int trial = 0; trial < 60; ++trial) {
        const Instance instance = random_instance(random);
        const Transcript transcript = score(play_named(instance, Setting::NonClairvoyant, "first-fit"), {});
        for (std::size_t count = 1; count <= instance.jobs.size(); ++count) {
            const Instance prefix = prefix_of(instance, count);
            const Cost optimum = brute_force_optimum(prefix);
            const Cost cost = play_named(prefix, Setting::NonClairvoyant, "first-fit").cost;
            CHECK(transcript.progress[count - 1] == Standing{cost, {optimum, optimum}});
        }
    }
}

TEST_CASE("with no time at all, progress is loose but never wrong") {
    Random random(4);
    for (int trial = 0; trial < 40; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 16, .span = 8});
        const Transcript transcript =
            score(play_named(instance, Setting::Clairvoyant, "always-new"), {.deadline = Deadline(0)});
        CHECK(transcript.progress.back().opt == transcript.opt);
        for (std::size_t count = 1; count <= instance.jobs.size(); ++count) {
            const Cost optimum = proved_optimum(prefix_of(instance, count));
            CHECK(transcript.progress[count - 1].opt.lower <= optimum);
            CHECK(transcript.progress[count - 1].opt.upper >= optimum);
        }
    }
}

TEST_CASE("ratios are exact, and their decimals never overstate") {
    CHECK(to_string(ratio_of(100, 50)) == "2/1");
    CHECK(to_string(ratio_of(0, 0)) == "1/1");
    CHECK(to_decimal(Ratio(5, 3)) == "1.6666");
    CHECK(to_decimal(Ratio(kMaxMagnitude - 1, kMaxMagnitude)) == "0.9999");
    CHECK(ratio_exceeds(kMaxMagnitude - 1, kMaxMagnitude - 2, kMaxMagnitude, kMaxMagnitude - 1));
    CHECK(parse_ratio("10/6") == Ratio(5, 3));
    for (const char* text : {"", "1/0", "-3/2", "1.5", "3/2/1", "99999999999999999999/1"}) CHECK(!parse_ratio(text));
}

}  // namespace
}  // namespace isdcu::test
