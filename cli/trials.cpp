#include "isdcu/cli/trials.hpp"

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/search/search.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/player.hpp"
#include "isdcu/cli/search_start.hpp"
#include "isdcu/cli/status_line.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu::cli {
namespace {

constexpr std::size_t kBurstJobs = 2000;
constexpr std::size_t kMostJobsToShrink = 300;
constexpr int kRoundsForAnOptimum = 3;
constexpr double kLeastSecondsToShrink = 0.3;

class Auditor {
public:
    Auditor(const Arguments& arguments, const Deadline& deadline)
        : arguments_(arguments), deadline_(deadline), line_(arguments, deadline) {
        players_.push_back(make_player(arguments));
        goal_.setting = players_.front().setting(arguments);
        goal_ = apply_search_options(goal_, arguments);
        for (const char* name : {"least-idle", "expire-latest", "fit-first"}) {
            if (name != goal_.algorithm) players_.push_back(make_player(name, goal_.seed, arguments));
        }
    }

    Audit run() {
        for (const Player& player : players_) audit_.algorithms.push_back(player.name);
        for (const Construction& construction : constructions()) try_construction(construction);
        try_search();
        audit_.worst = shrunk_worst();
        return std::move(audit_);
    }

private:
    static bool can_play(const Player& player, Setting setting) {
        return setting == Setting::Clairvoyant || !player.needs_foresight();
    }

    void try_construction(const Construction& construction) {
        const Setting setting = construction.setting.value_or(goal_.setting);
        const bool wanted = setting_of(arguments_).value_or(setting) == setting && can_play(players_.front(), setting);
        if (!wanted || (goal_.g > 1 && !construction.instead_at_higher_g.empty())) return;
        ConstructionOptions options{.g = goal_.g, .setting = setting, .job_budget = kBurstJobs};
        options.n = arguments_.integer("size", 1, kMaxMagnitude).value_or(options.n);
        Trial& trial = audit_.trials.emplace_back(Trial{construction.name, setting});
        try {
            make_construction(construction.name, options);
        } catch (const InputError& refusal) {
            trial.obstacle = refusal.what();
            return;
        }
        fill(trial, [&](const Player& player) {
            return play(*make_construction(construction.name, options), *player.strategy);
        });
    }

    void try_search() {
        fill(audit_.trials.emplace_back(Trial{"search", goal_.setting}), [&](const Player& player) {
            SearchOptions options{
                .make_strategy = [&] { return make_player(player.name, player.seed, arguments_).strategy; }};
            options.deadline = deadline_.share(&player == players_.data() ? 0.7 : 0.25);
            options.threads = threads_of(arguments_);
            if (auto steps = arguments_.integer("steps", 1, kMaxMagnitude)) options.max_steps = std::uint64_t(*steps);
            return play_witness(search_bad_instance({goal_, 0, 0, {}, {}, {}}, options).best, goal_.setting, player);
        });
    }

    static Game play_witness(const Witness& witness, Setting setting, const Player& player) {
        Game game = play(witness.instance, setting, *player.strategy);
        game.suggested_offline = witness.offline;
        return game;
    }

    void fill(Trial& trial, const std::function<Game(const Player&)>& game_against) {
        for (const Player& player : players_) {
            std::optional<Ratio>& ratio = trial.ratios.emplace_back();
            if (!can_play(player, trial.setting)) continue;
            line_.show(trial.adversary);
            Game game = game_against(player);
            ratio = settle(game, deadline_.share(0.02));
            const bool simpler = ratio == worst_ratio_ && game.placements.size() < worst_.placements.size();
            if (&player != players_.data() || (*ratio <= worst_ratio_ && !simpler)) continue;
            worst_ratio_ = *ratio;
            worst_ = std::move(game);
            worst_adversary_ = trial.adversary;
        }
    }

    /// Gives the game the best offline schedule that a short and repeatable effort finds, and returns its ratio.
    static Ratio settle(Game& game, const Deadline& deadline) {
        OptimumOptions options{.deadline = deadline, .max_rounds = kRoundsForAnOptimum, .hints = {game.placements}};
        if (game.suggested_offline) options.hints.push_back(*game.suggested_offline);
        Optimum optimum = find_optimum(game.instance, options);
        game.suggested_offline = std::move(optimum.schedule);
        return ratio_of(game.cost, optimum.bracket.upper);
    }

    Transcript shrunk_worst() {
        const Player& player = players_.front();
        const Deadline deadline =
            deadline_.seconds_left() < kLeastSecondsToShrink ? Deadline(kLeastSecondsToShrink) : deadline_;
        // Shrinking takes time quadratic in the jobs, which only a deadline would end.
        if (worst_.placements.size() <= (deadline.unlimited() ? kMostJobsToShrink : kBurstJobs)) {
            const Witness whole{worst_.instance, worst_.suggested_offline.value_or(worst_.placements)};
            Game small = play_witness(search::shrink(whole, worst_.setting, *player.strategy, deadline.share(0.7)),
                                      worst_.setting, player);
            // A policy that draws its own random numbers may do better the second time.
            if (settle(small, deadline.share(0.2)) >= worst_ratio_) worst_ = std::move(small);
        }
        line_.clear();
        return score_for(player, worst_adversary_, std::move(worst_),
                         {.deadline = deadline, .max_rounds = 2 * kRoundsForAnOptimum}, arguments_);
    }

    const Arguments& arguments_;
    const Deadline& deadline_;
    StatusLine line_;
    SearchGoal goal_;
    std::vector<Player> players_;
    Audit audit_;
    Game worst_;
    Ratio worst_ratio_ = 0;
    std::string worst_adversary_;
};

}  // namespace

Audit run_trials(const Arguments& arguments, const Deadline& deadline) {
    return Auditor(arguments, deadline).run();
}

}  // namespace isdcu::cli
