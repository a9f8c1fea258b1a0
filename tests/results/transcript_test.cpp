#include "isdcu/api/bounds.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/results/checks/transcript_check.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

Transcript scored(const Instance& instance) {
    Transcript transcript = score(play_named(instance, Setting::Clairvoyant, "least-idle"), {});
    transcript.algorithm = "least-idle";
    return transcript;
}

SavedTranscript saved(const Transcript& transcript) {
    return read_transcript(TextFile{"game.json", transcript_json(transcript)});
}

std::string complaint(const std::function<void(SavedTranscript&)>& edit, bool rerun = true) {
    SavedTranscript file = saved(scored({10, 1, {{0, 5}, {6, 11}, {7, 10}}}));
    edit(file);
    return error_of([&] { check_transcript(file, rerun ? make_builtin("least-idle").get() : nullptr, {}); });
}

TEST_CASE("a transcript is written, read and checked without change") {
    Random random(21);
    for (int trial = 0; trial < 50; ++trial) {
        Transcript transcript = scored(random_instance(random, {.most_jobs = trial % 12}));
        transcript.adversary = "\"</b>\n\xc3\xa9";
        transcript.seed = random.next();
        transcript.limits = {{"max_jobs", 12}};
        transcript.game.notes = {"a note"};
        CHECK(transcript_json(check_transcript(saved(transcript), nullptr, {})) == transcript_json(transcript));
    }
}

TEST_CASE("the first wrong entry is named") {
    CHECK(complaint([](auto&) {}).empty());
    CHECK(complaint([](auto& file) { file.transcript.game.placements = {0, 1, 0}; }) ==
          "placements[1]: the file says machine 1, but least-idle picks machine 0");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.game.placements[2] = 0; }, false),
                   "placements[2]: job 2");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.game.placements[2] = -1; }, false), "placements[2]");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.game.placements[2] = 5; }, false), "does not exist");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.game.placements.pop_back(); }), "placements: 2 entries");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.game.cost = 4; }), "cost: the file says 4");
    CHECK_CONTAINS(complaint([](auto& file) { file.ratio = 2; }), "ratio: the file says 2/1");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.offline = {0, 0, 0}; }), "offline[2]: machine 0 is full");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.offline = {0, 1, 2}; }),
                   "offline: this schedule costs 3");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.opt.lower = 3; }), "opt.lower");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.progress[1].cost = 1; }), "progress[1]");
    CHECK_CONTAINS(complaint([](auto& file) { file.transcript.progress[1].opt = {1, 1}; }), "progress[1]");
    CHECK_CONTAINS(complaint([](auto& file) {
                       file.transcript.offline = {0, 1, 2};
                       file.transcript.opt = {3, 3};
                       file.ratio = 1;
                   }),
                   "opt.lower: the file says 3, but there is a schedule that costs 2");
}

TEST_CASE("a lower bound that cannot be derived in time is unconfirmed, not proved") {
    // Five arcs in a ring: two at any point, yet they need three colours.
    const Transcript transcript = scored({10, 1, {{0, 3}, {2, 5}, {4, 7}, {6, 9}, {8, 11}}});
    REQUIRE(transcript.opt == Bracket{3, 3});
    const Transcript hurried = check_transcript(saved(transcript), nullptr, {.deadline = Deadline(0)});
    CHECK(hurried.opt == Bracket{2, 3});
    CHECK(hurried.unconfirmed_lower == 3);
    CHECK(check_transcript(saved(hurried), nullptr, {}).opt == Bracket{3, 3});
}

TEST_CASE("a ratio above a proven upper bound sets off the alarm") {
    const Instance instance{10, 1, {{0, 5}}};
    CHECK(api::broken_bound_alarm("least-idle", Setting::Clairvoyant, instance, 2).empty());
    CHECK(api::broken_bound_alarm("next-fit", Setting::Clairvoyant, instance, 99).empty());
    CHECK_CONTAINS(api::broken_bound_alarm("least-idle", Setting::Clairvoyant, instance, Ratio(201, 100)),
                   "201/100 IS ABOVE THE PROVEN UPPER BOUND 2 (Theorem 9)");
}

}  // namespace
}  // namespace isdcu::test
