#include "isdcu/adversary/search/finish.hpp"

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/annealing/online_run.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

// A random strategy plays with the goal's seed, so that anyone can make the same game.
Game game_of(const Witness& small, const Witness& whole, const SearchGoal& goal, Strategy& strategy, bool tosses_coins,
             const Deadline& deadline) {
    const Witness& played = small.placements.empty() ? whole : small;
    const bool may_skip = strategy.traits().slow && !played.placements.empty();
    Game game{goal.setting, played.instance, played.placements, 0, played.offline, {}};
    try {
        if (!may_skip || tosses_coins || &played != &small) {
            strategy.seed_coins(goal.seed);
            game = play(small.instance, goal.setting, strategy, may_skip ? deadline : Deadline());
            game.suggested_offline = small.offline;
        }
    } catch (const OutOfTime&) {  // NOLINT(bugprone-empty-catch): the game that it played before stands
    }
    game.cost = online_cost(game.instance, game.placements);
    return game;
}

/// An estimate needs many plays. If this one took too long for that, the game ends sooner.
void leave_time_for_plays(Game& game, double seconds, const Deadline& cutoff) {
    const double share = cutoff.seconds_left() / ((2 * kFewestEstimatePlays) * seconds);
    if (share >= 1 || share < 0.1) return;
    // The later answers take longer, as more machines have been opened.
    std::vector<double> work;
    MachineId opened = 0;
    for (const MachineId machine : game.placements) {
        opened = std::max(opened, machine);
        work.push_back((work.empty() ? 0 : work.back()) + double(search::kWorkOfAnAnswer) + opened);
    }
    const auto jobs = 1 + std::size_t(std::ranges::lower_bound(work, share * work.back()) - work.begin());
    game.instance.jobs.resize(jobs);
    game.placements.resize(jobs);
    if (game.suggested_offline) game.suggested_offline->resize(jobs);
    game.cost = online_cost(game.instance, game.placements);
}

}  // namespace

AnnotatedTranscript shrunk_game(const SearchGoal& goal, const Witness& witness, Strategy& strategy, bool tosses_coins,
                                const Budget& budget, OptimumOptions options, std::optional<Ratio> above) {
    const Deadline& deadline = budget.deadline;
    // Shrinking by a mean would play a large game only a few times, which the estimate needs more.
    const bool too_dear =
        tosses_coins && strategy.traits().slow && witness.offline.size() > 4 * search::kMostJobsToPolish;
    const double share = too_dear ? 0 : tosses_coins ? 0.2 : 0.6;
    const Witness small =
        witness.block
            ? search::shrink_cycle(witness, goal.setting, strategy, deadline.share(0.6), goal.tau > 0)
            : search::shrink(witness, goal.setting, strategy, deadline.share(share), tosses_coins, goal, above);
    const double started = Deadline::now();
    Game game = game_of(small, witness, goal, strategy, tosses_coins, budget.cutoff);
    const Deadline cutoff = strategy.traits().slow ? budget.cutoff : Deadline();
    if (tosses_coins) leave_time_for_plays(game, Deadline::now() - started, cutoff);
    const std::optional<Cycle> cycle =
        game.instance == small.instance ? cycle_of(small, goal.setting, strategy, cutoff) : std::nullopt;
    options.deadline = deadline.share(tosses_coins ? 0.2 : 1);
    AnnotatedTranscript transcript = score(std::move(game), options);
    transcript.algorithm = goal.algorithm;
    transcript.seed = goal.seed;
    transcript.cycle = cycle;
    if (tosses_coins) add_estimate(transcript, strategy, budget);
    return transcript;
}

AnnotatedTranscript search_transcript(const SearchGoal& goal, const SearchResult& result, Strategy& strategy,
                                      const Budget& budget, const OptimumOptions& options) {
    AnnotatedTranscript transcript = shrunk_game(goal, result.best, strategy, result.tosses_coins, budget, options);
    transcript.adversary = "search";
    transcript.game.notes = result.notes;
    if (result.tosses_coins && !transcript.estimate)
        transcript.game.notes.emplace_back(
            "This is one play of an algorithm that tosses coins. There was no time to estimate its mean.");
    transcript.limits = {{"max_jobs", std::int64_t(goal.max_jobs)}};
    if (goal.max_length > 0) transcript.limits["max_length"] = goal.max_length;
    if (goal.tau > 0) transcript.limits["tau"] = goal.tau;
    for (std::size_t resource = 0; goal.has_sizes() && resource < goal.rules().capacity().resources(); ++resource)
        transcript.limits[size_limit_name(resource)] = goal.largest()[resource];
    if (goal.min_length > 0) transcript.limits["min_length"] = goal.min_length;
    if (goal.billing != Billing::Units)
        transcript.limits[goal.billing == Billing::Packing ? "packing" : "usage_time"] = 1;
    return transcript;
}

}  // namespace isdcu
