#include "isdcu/adversary/audit/audit.hpp"

#include <ranges>

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/core/score.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kBurstJobs = 2000;
constexpr std::int64_t kPlaysToChoose = 100;
constexpr int kRoundsForAnOptimum = 3;
constexpr std::size_t kStartsToShrink = 3;
/// The constructions at the full size of a search would take a slow policy most of the time.
constexpr std::int64_t kFloorMachines = 60;

struct Contender {
    std::string name;
    std::unique_ptr<StrategyPool> strategies;
    bool tosses_coins = false;

    [[nodiscard]] Strategy& strategy() const { return strategies->of_thread(); }
};

/// A game of the user's algorithm.
struct Finding {
    std::string adversary;
    Setting setting = Setting::NonClairvoyant;
    Witness witness;
    Ratio ratio = 0;
    std::vector<std::string> notes = {};

    [[nodiscard]] std::ptrdiff_t jobs() const { return std::ssize(witness.offline); }
};

std::vector<std::size_t> sizes_up_to(std::size_t most) {
    std::vector<std::size_t> sizes;
    for (const std::size_t size : {30U, 200U, 1000U}) {
        if (3 * size <= most) sizes.push_back(size);
    }
    if (sizes.empty() && most >= 3) sizes.push_back(most / 3);
    sizes.push_back(most);
    return sizes;
}

class Auditor {
public:
    explicit Auditor(const AuditOptions& options) : options_(options) {
        add_contender(goal_.algorithm);
        for (const char* name : {"least-idle", "expire-latest", "fit-first"}) {
            if (name != goal_.algorithm) add_contender(name);
        }
    }

    Audit run() {
        own().tosses_coins = seems_to_toss_coins(own().strategy(), goal_.g, goal_.setting);
        const bool known = own().tosses_coins;
        try_everything();
        if (own().tosses_coins != known) {  // a search noticed, so the earlier figures are single plays
            audit_.trials.clear();
            findings_.clear();
            try_everything();
        }
        const std::optional<Ratio> limit = options_.max_ratio;
        const Finding worst =
            std::ranges::max(findings_, {}, [](const Finding& one) { return std::pair(one.ratio, -one.jobs()); });
        audit_.worst =
            shrunk(worst, std::nullopt, time_to_finish(deadline_.share(limit && worst.ratio > *limit ? 0.5 : 1)));
        if (limit && breaks_ratio(audit_.worst, *limit)) audit_.smallest = smallest_above(*limit);
        for (const std::size_t size : sizes_up_to(goal_.max_jobs)) audit_.growth.push_back({size, best_within(size)});
        return std::move(audit_);
    }

private:
    Contender& own() { return contenders_.front(); }

    void add_contender(const std::string& name) {
        contenders_.push_back(
            {name, std::make_unique<StrategyPool>([this, name] { return options_.make_strategy(name); })});
        audit_.algorithms.push_back(name);
    }

    static bool can_play(const Contender& contender, Setting setting) {
        return setting == Setting::Clairvoyant || !contender.strategy().traits().needs_foresight;
    }

    void try_everything() {
        for (const Construction& construction : constructions()) try_construction(construction);
        try_search();
    }

    void try_construction(const Construction& construction) {
        const Setting setting = construction.setting.value_or(goal_.setting);
        const bool wanted = (!options_.one_setting || setting == goal_.setting) && can_play(own(), setting);
        if (!wanted || goal_.g < scripts::least_capacity(construction.name) ||
            (goal_.g > 1 && !construction.instead_at_higher_g.empty()))
            return;
        if (construction.name == "survivors" && goal_.g == 1) return;  // it can force nothing there
        if (scripts::has_sized_jobs(construction.name) && goal_.max_size <= goal_.g / 2) return;
        const ConstructionOptions options{options_.size, goal_.g, setting, kBurstJobs};
        Trial& trial = audit_.trials.emplace_back(Trial{construction.name, setting});
        try {
            make_construction(construction.name, options);
        } catch (const InputError& refusal) {
            trial.obstacle = refusal.what();
            return;
        }
        fill(trial, [&](Contender& contender) {
            contender.strategy().seed_coins(goal_.seed);
            const Game game = play(*make_construction(construction.name, options), contender.strategy());
            OptimumOptions brief{
                .deadline = deadline_.share(0.02), .max_rounds = kRoundsForAnOptimum, .hints = {game.placements}};
            if (game.suggested_offline) brief.hints.push_back(*game.suggested_offline);
            const Optimum optimum = find_optimum(game.instance, brief);
            Ratio ratio = ratio_of(game.cost, optimum.bracket.upper);
            if (contender.tosses_coins) {  // these plays choose the worst game, so its final estimate draws others
                const Estimate rough =
                    estimate_ratio(game.instance, setting, optimum.bracket.upper, contender.strategy(), ~goal_.seed,
                                   deadline_.share(0.02), kPlaysToChoose);
                ratio = {rough.mean, Estimate::kOne};
            }
            return noted(contender, {construction.name, setting, {game.instance, optimum.schedule}, ratio});
        });
    }

    void try_search() {
        fill(audit_.trials.emplace_back(Trial{"search", goal_.setting}), [&](Contender& contender) {
            if (&contender == &own()) return search_every_size(deadline_.share(0.84));
            SearchCheckpoint state{goal_};
            return search(contender, state, deadline_.share(0.1));
        });
    }

    // Long jobs give any algorithm a ratio near g, which can hide what short ones would do. So each length is searched
    // on its own. The largest size comes first and gets most of the time, and the smaller ones go on with its plans.
    Ratio search_every_size(const Deadline& deadline) {
        std::vector<SearchCheckpoint> states(goal_.max_length > 1 ? 2 : 1, {goal_});
        states.front().goal.max_length = 1;
        const std::vector<std::size_t> sizes = sizes_up_to(goal_.max_jobs);
        const auto share_of = [&](std::size_t size, const SearchCheckpoint& state) {
            return size < sizes.back() ? 1 : &state == states.data() ? 8 : 3;
        };
        int shares_left = 0;
        for (const std::size_t size : sizes) {
            for (const SearchCheckpoint& state : states) shares_left += share_of(size, state);
        }
        Ratio best = 0;
        for (const std::size_t size : sizes | std::views::reverse) {
            for (SearchCheckpoint& state : states) {
                if (deadline.interrupted() && best > 0) return best;
                state.goal.max_jobs = size;
                if (state.record.offline.size() > size) state.record = {};
                best =
                    std::max(best, search(own(), state, deadline.share(double(share_of(size, state)) / shares_left)));
                shares_left -= share_of(size, state);
            }
        }
        return best;
    }

    Ratio search(Contender& contender, SearchCheckpoint& state, const Deadline& deadline) {
        state.steps = 0;
        state.tosses_coins = contender.tosses_coins;
        const auto finding_of = [&](const SearchResult& result) {
            return Finding{result.construction.empty() ? "search" : result.construction, goal_.setting, result.best,
                           result.status.best, result.notes};
        };
        SearchOptions options{.deadline = deadline,
                              .max_steps = options_.max_steps,
                              .threads = options_.threads,
                              .floor_machines = kFloorMachines,
                              .on_checkpoint = [&](const SearchCheckpoint& reached) { state = reached; }};
        if (&contender == &own())
            options.on_record = [&](const SearchResult& record, Strategy& strategy) {
                announce(finding_of(record), strategy);
            };
        const SearchResult result = search_bad_instance(SearchCheckpoint(state), *contender.strategies, options);
        contender.tosses_coins = result.tosses_coins;
        return noted(contender, finding_of(result));
    }

    void fill(Trial& trial, const std::function<Ratio(Contender&)>& ratio_against) {
        if (options_.on_trial) options_.on_trial(trial.adversary);
        for (Contender& contender : contenders_)
            trial.ratios.push_back(can_play(contender, trial.setting) ? std::optional(ratio_against(contender))
                                                                      : std::nullopt);
    }

    /// Keeps the game if it is the user's algorithm's, and returns its ratio.
    Ratio noted(const Contender& contender, Finding finding) {
        if (&contender != &own()) return finding.ratio;
        announce(finding, own().strategy());
        return findings_.emplace_back(std::move(finding)).ratio;
    }

    void announce(const Finding& finding, Strategy& strategy) {
        if (!options_.on_record || finding.ratio <= announced_) return;
        announced_ = finding.ratio;
        AnnotatedTranscript transcript = score(play(finding.witness.instance, finding.setting, strategy),
                                               {.deadline = Deadline(0), .hints = {finding.witness.offline}});
        transcript.adversary = finding.adversary;
        transcript.algorithm = goal_.algorithm;
        options_.on_record(transcript);
    }

    AnnotatedTranscript shrunk(const Finding& finding, std::optional<Ratio> above, const Deadline& deadline) {
        SearchGoal goal = goal_;
        goal.setting = finding.setting;
        const int rounds = finding.witness.offline.size() > search::kMostJobsToPolish ? 2 : 2 * kRoundsForAnOptimum;
        AnnotatedTranscript transcript = shrunk_game(goal, finding.witness, own().strategy(), own().tosses_coins,
                                                     {.deadline = deadline, .max_rounds = rounds}, above);
        transcript.adversary = finding.adversary;
        transcript.game.notes = finding.notes;
        return transcript;
    }

    AnnotatedTranscript smallest_above(Ratio limit) {
        const AnnotatedTranscript& worst = audit_.worst;
        // A mean must stay well above the limit, if its estimate is to show that it does.
        const Ratio above = own().tosses_coins ? limit * Ratio(11, 10) : limit;
        const Ratio in_one_play = own().tosses_coins ? limit * Ratio(4, 3) : limit;
        const std::vector<Cost> offline = cost_after_each_job(worst.game.instance, worst.offline);
        std::size_t jobs = 1;
        while (jobs < offline.size() && Ratio(worst.progress[jobs - 1].cost, offline[jobs - 1]) <= in_one_play) ++jobs;
        Finding start{worst.adversary,
                      worst.game.setting,
                      {prefix_of(worst.game.instance, jobs), worst.offline},
                      0,
                      worst.game.notes};
        start.witness.offline.resize(jobs);
        std::vector<Finding> starts{std::move(start)};
        std::ranges::copy_if(findings_, std::back_inserter(starts),
                             [&](const Finding& one) { return one.ratio > above; });
        std::ranges::stable_sort(starts, {}, &Finding::jobs);
        starts.resize(std::min(starts.size(), kStartsToShrink));

        // The smallest start does not always shrink best.
        AnnotatedTranscript smallest = worst;
        const Deadline deadline = time_to_finish(deadline_);
        for (const Finding& finding : starts) {
            if (&finding != starts.data() && deadline.expired()) break;
            AnnotatedTranscript small = shrunk(finding, above, deadline);
            if (breaks_ratio(small, limit) && small.offline.size() < smallest.offline.size())
                smallest = std::move(small);
        }
        return smallest;
    }

    // Any game may stop early, so the first jobs of a long one count too.
    Ratio best_within(std::size_t size) {
        Ratio best = 1;
        for (const Finding& finding : findings_) {
            if (finding.witness.offline.size() <= size) best = std::max(best, finding.ratio);
        }
        if (own().tosses_coins) return best;
        for (const AnnotatedTranscript* game : {&audit_.worst, audit_.smallest ? &*audit_.smallest : &audit_.worst}) {
            for (const Standing& standing : game->progress | std::views::take(size))
                best = std::max(best, ratio_of(standing.cost, standing.opt.upper));
        }
        return best;
    }

    const AuditOptions& options_;
    const Deadline& deadline_ = options_.deadline;
    const SearchGoal& goal_ = options_.goal;
    std::vector<Contender> contenders_;
    Audit audit_;
    std::vector<Finding> findings_;
    Ratio announced_ = 0;
};

}  // namespace

bool breaks_ratio(const AnnotatedTranscript& transcript, Ratio limit) {
    if (transcript.estimate) return Ratio(transcript.estimate->low, Estimate::kOne) > limit;
    return ratio_of(transcript.game.cost, transcript.opt.upper) > limit;
}

Audit audit_algorithm(const AuditOptions& options) {
    return Auditor(options).run();
}

}  // namespace isdcu
