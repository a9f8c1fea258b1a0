#include "isdcu/adversary/audit/audit.hpp"

#include <ranges>
#include <utility>

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/search/chains.hpp"
#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/adversary/search/floor.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kBurstJobs = 2000;
constexpr int kRoundsForAnOptimum = 3;
constexpr std::size_t kStartsToShrink = 3;
/// The constructions at the full size of a search would take a slow policy most of the time.
constexpr std::int64_t kFloorMachines = 60;

struct Contender {
    std::string name;
    std::unique_ptr<StrategyPool> strategies;
    Probe probe = {};
    double game_seconds = 0;
    std::unique_ptr<ConstructionPlayer> constructions = nullptr;

    [[nodiscard]] Strategy& strategy() const { return strategies->of_thread(); }
};

/// A game of the user's algorithm.
struct Finding {
    std::string adversary;
    Setting setting = Setting::NonClairvoyant;
    Witness witness;
    Ratio ratio = 0;
    bool is_a_mean = false;

    [[nodiscard]] std::ptrdiff_t jobs() const { return std::ssize(witness.offline); }
    [[nodiscard]] bool is_short() const { return has_only_short_jobs(witness.instance); }
    /// Of two equal ratios, the one that is easier to reach is worse.
    [[nodiscard]] auto badness() const { return std::tuple(ratio, is_short(), -jobs()); }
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
        for (Contender& contender : contenders_)
            prepare(contender, probe(contender.strategy(), goal_.rules(), within(1)));
        const bool known = own().probe.tosses_coins;
        try_everything();
        if (own().probe.tosses_coins != known) {  // a search noticed, so the earlier figures are single plays
            audit_.trials.clear();
            std::erase_if(findings_, [](const Finding& finding) { return !finding.is_a_mean; });
            try_everything();
        }
        conclude();
        return std::move(audit_);
    }

private:
    Contender& own() { return contenders_.front(); }

    void prepare(Contender& contender, const Probe& probe) {
        contender.probe = probe;
        contender.game_seconds =
            seconds_for_a_game(deadline_, probe.tosses_coins && contender.strategy().traits().slow);
        if (untimed()) contender.game_seconds = std::numeric_limits<double>::infinity();
        contender.constructions = std::make_unique<ConstructionPlayer>(
            contender.strategy(), probe, contender.game_seconds * (probe.tosses_coins ? 1 : 0.7));
    }

    [[nodiscard]] bool untimed() const { return options_.budget.cutoff.unlimited(); }

    /// For what is played however little time there is.
    [[nodiscard]] Deadline within(double share) const {
        constexpr double kLeastSeconds = 0.2;
        const Deadline& cutoff = options_.budget.cutoff;
        return untimed() ? cutoff : cutoff.at_most(std::max(share * deadline_.seconds_left(), kLeastSeconds));
    }

    void add_contender(const std::string& name) {
        contenders_.push_back(
            {name, std::make_unique<StrategyPool>([this, name] { return options_.make_strategy(name); })});
        audit_.algorithms.push_back(name);
    }

    static bool can_play(const Contender& contender, Setting setting) {
        return setting == Setting::Clairvoyant || !contender.strategy().traits().needs_foresight;
    }

    void try_everything() {
        const Deadline for_constructions = within(0.25);
        for (const Construction& construction : constructions()) try_construction(construction, for_constructions);
        try_search();
    }

    void try_construction(const Construction& construction, const Deadline& deadline) {
        const std::string& name = construction.name;
        SearchGoal goal = goal_;
        goal.setting = construction.setting.value_or(goal_.setting);
        goal.max_jobs = std::min(goal.max_jobs, kBurstJobs);
        const bool wanted = (!options_.one_setting || goal.setting == goal_.setting) && can_play(own(), goal.setting);
        if (!wanted || goal.g < scripts::least_capacity(name) || scripts::is_minor(name, goal.g)) return;
        // These can force nothing there.
        if ((name == "survivors" && goal.g == 1) || (name == "stranding" && goal.more_g.empty())) return;
        if (scripts::has_sized_jobs(name) && goal.max_size <= goal.g / 2) return;
        try {
            add_trial({name, goal.setting}, [&](Contender& contender) -> std::optional<Ratio> {
                auto game = contender.constructions->play(name, options_.size, goal,
                                                          &contender == &own() ? deadline : within(0.05));
                if (!game) return std::nullopt;
                auto& [witness, cost] = *game;
                Optimum optimum = find_optimum(witness.instance, {.deadline = deadline_.share(0.01),
                                                                  .max_rounds = kRoundsForAnOptimum,
                                                                  .hints = {witness.placements, witness.offline}});
                witness.offline = std::move(optimum.schedule);
                return noted(contender, {name, goal.setting, std::move(witness), cost / optimum.bracket.upper});
            });
        } catch (const InputError& refusal) {
            const std::string reason = refusal.what();
            audit_.trials.push_back({name, goal.setting, {}, reason.starts_with(name) ? reason : name + ": " + reason});
        }
    }

    void try_search() {
        add_trial({"search", goal_.setting}, [&](Contender& contender) {
            const bool needs_plays = contender.probe.tosses_coins && contender.strategy().traits().slow;
            if (&contender == &own()) return search_every_size(deadline_.share(needs_plays ? 0.55 : 0.88));
            SearchCheckpoint state{goal_};
            return search(contender, state, deadline_.share(own().probe.tosses_coins ? 0.025 : 0.12));
        });
    }

    /// The sizes of game that the user's algorithm has time for.
    std::vector<std::size_t> sizes_in_time() {
        if (!own().strategy().traits().slow) return sizes_up_to(goal_.max_jobs);
        return sizes_up_to(own().probe.speed.jobs_in(own().game_seconds, goal_.max_jobs));
    }

    // Long jobs give any algorithm a ratio near g, which can hide what short ones would do. So each length is searched
    // on its own. The largest size comes first and gets most of the time, and the smaller ones go on with its plans.
    std::optional<Ratio> search_every_size(const Deadline& deadline) {
        std::vector<SearchCheckpoint> states(goal_.max_length > 1 ? 2 : 1, {goal_});
        states.front().goal.max_length = 1;
        std::vector<std::size_t> sizes = sizes_in_time();
        sizes.back() = goal_.max_jobs;  // the search keeps to its time by itself
        const auto share_of = [&](std::size_t size, const SearchCheckpoint& state) {
            return size < sizes.back() ? 1 : &state == states.data() ? 20 : 8;
        };
        int shares_left = 0;
        for (const std::size_t size : sizes) {
            for (const SearchCheckpoint& state : states) shares_left += share_of(size, state);
        }
        std::optional<Ratio> best;
        const bool known = own().probe.tosses_coins;
        for (const std::size_t size : sizes | std::views::reverse) {
            for (SearchCheckpoint& state : states) {
                if (own().probe.tosses_coins != known) return best;
                state.goal.max_jobs = size;
                if (state.chains.empty()) state.chains = search::chains_with_best_stream(states.front());
                if (state.record.offline.size() > size) state.record = {};
                best =
                    std::max(best, search(own(), state, deadline.share(double(share_of(size, state)) / shares_left)));
                shares_left -= share_of(size, state);
            }
        }
        return best;
    }

    std::optional<Ratio> search(Contender& contender, SearchCheckpoint& state, const Deadline& deadline) {
        if (untimed() ? deadline.interrupted() : deadline.expired()) return std::nullopt;
        // Only with long jobs are the constructions likely to be the worst.
        const Deadline for_floor = untimed() ? within(1) : deadline.share(state.goal.max_length > 1 ? 0.7 : 0.2);
        Floor floor = contender.constructions->floor_of(state.goal, kFloorMachines, for_floor);
        const Ratio least =
            floor.ratio == 0
                ? 0
                : noted(contender, {floor.construction, goal_.setting, std::move(floor.witness), floor.ratio});

        state.steps = 0;
        SearchOptions options{.deadline = deadline,
                              .max_steps = options_.max_steps,
                              .threads = options_.threads,
                              .floor_machines = 0,
                              .floor_deadline = deadline,
                              .game_seconds = contender.game_seconds,
                              .probe = contender.probe,
                              .on_checkpoint = [&](const SearchCheckpoint& reached) { state = reached; }};
        if (&contender == &own())
            options.on_record = [&](const SearchResult& record, Strategy& strategy) {
                announce({"search", goal_.setting, record.best, record.status.best}, strategy);
            };
        const SearchResult result = search_bad_instance(SearchCheckpoint(state), *contender.strategies, options);
        if (result.tosses_coins != contender.probe.tosses_coins)
            prepare(contender, {true, false, contender.probe.speed});
        if (&contender == &own()) {
            steps_ += result.status.steps;
            if (audit_.not_tried.empty()) audit_.not_tried = result.not_tried;
        }
        return std::max(least, noted(contender, {"search", goal_.setting, result.best, result.status.best}));
    }

    /// There is no row unless the user's algorithm has a ratio.
    void add_trial(Trial trial, const std::function<std::optional<Ratio>(Contender&)>& ratio_against) {
        if (options_.on_trial) options_.on_trial(trial.adversary);
        for (Contender& contender : contenders_) {
            trial.ratios.push_back(can_play(contender, trial.setting) ? ratio_against(contender) : std::nullopt);
            if (!trial.ratios.front()) return;
        }
        audit_.trials.push_back(std::move(trial));
    }

    /// Keeps the game if it is the user's algorithm's, and returns its ratio.
    Ratio noted(const Contender& contender, Finding finding) {
        if (&contender != &own()) return finding.ratio;
        finding.is_a_mean = contender.probe.tosses_coins;
        announce(finding, own().strategy());
        return findings_.emplace_back(std::move(finding)).ratio;
    }

    void announce(const Finding& finding, Strategy& strategy) {
        if (!options_.on_record || finding.ratio <= announced_) return;
        announced_ = finding.ratio;
        options_.on_record(shrunk(finding, strategy, false, {Deadline(0), Deadline(0)}));
    }

    AnnotatedTranscript shrunk(const Finding& finding, Strategy& strategy, bool tosses_coins, const Budget& budget,
                               std::optional<Ratio> above = std::nullopt) const {
        SearchGoal goal = goal_;
        goal.setting = finding.setting;
        const int rounds = finding.witness.offline.size() > search::kMostJobsToPolish ? 2 : 2 * kRoundsForAnOptimum;
        AnnotatedTranscript transcript =
            shrunk_game(goal, finding.witness, strategy, tosses_coins, budget, {.max_rounds = rounds}, above);
        transcript.adversary = finding.adversary;
        return transcript;
    }

    void conclude() {
        const Probe& probe = own().probe;
        const bool coins = audit_.tosses_coins = probe.tosses_coins;
        Strategy& strategy = own().strategy();
        // One job has only one place to go, so this game needs no answer.
        Instance one_job = goal_.rules().with({{0, 1}});
        one_job.tau = std::max<Time>(1, one_job.tau);
        findings_.push_back({"search", goal_.setting, {one_job, {0}, std::nullopt, {0}}, 1});
        const Finding worst = std::ranges::max(findings_, {}, &Finding::badness);
        const Finding worst_short = std::ranges::max(
            findings_, {}, [](const Finding& one) { return std::pair(one.is_short(), one.badness()); });
        const std::optional<Ratio> limit = options_.max_ratio;
        const bool seems_to_fail = limit && worst.ratio > *limit;

        const Budget budget = options_.budget.to_finish();
        audit_.worst = shrunk(worst, strategy, coins, budget.share(seems_to_fail || !worst.is_short() ? 0.5 : 0.9));
        if (!has_only_short_jobs(audit_.worst.game.instance)) {
            AnnotatedTranscript brief = shrunk(worst_short, strategy, coins, budget.share(seems_to_fail ? 0.4 : 0.9));
            // Its optimum may turn out to be lower than the search knew.
            if (!coins && breaks_ratio(brief, ratio_of(audit_.worst.game.cost, audit_.worst.opt.upper), coins)) {
                audit_.worst = std::move(brief);
            } else {
                audit_.worst_short = std::move(brief);
            }
        }
        if (limit && breaks_ratio(audit_.worst, *limit, coins))
            audit_.smallest = smallest_above(*limit, budget.share(0.9));
        for (const std::size_t size : sizes_in_time()) audit_.growth.push_back({size, best_within(size)});

        const std::vector<std::string>& constructions = own().constructions->not_tried();
        audit_.not_tried.insert(audit_.not_tried.begin(), constructions.begin(), constructions.end());
        const std::optional<Estimate>& mean = audit_.worst.estimate;
        const bool unsettled = seems_to_fail && coins && (!mean || mean->plays < kEnoughEstimatePlays);
        audit_.inconclusive = !audit_.smallest && (unsettled || !searched_enough());
        audit_.needs_tau = probe.depends_on_scale || (goal_.tau == 0 && !coins && strategy.traits().slow &&
                                                      changes_with_scale(audit_.worst.game, strategy, budget.cutoff));
    }

    // A game's ratio is at most its number of jobs. So a search means nothing unless it could play a game with more
    // jobs than the ratio allowed, and has had a few times that many answers. A step is about ten.
    bool searched_enough() {
        if (untimed() && !deadline_.unlimited()) return true;  // only the constructions were asked for
        const std::size_t jobs = sizes_in_time().back();
        if (jobs < goal_.max_jobs && std::int64_t(jobs) <= options_.max_ratio.value_or(goal_.g)) return false;
        const std::uint64_t enough = 30 + std::uint64_t(std::min(goal_.g, 1024)) / 2;
        return steps_ >= std::min(options_.max_steps.value_or(enough), enough);
    }

    AnnotatedTranscript smallest_above(Ratio limit, const Budget& budget) {
        const AnnotatedTranscript& worst = audit_.worst;
        // A mean must stay well above the limit, if its estimate is to show that it does.
        const Ratio above = own().probe.tosses_coins ? limit * Ratio(11, 10) : limit;
        const Ratio in_one_play = own().probe.tosses_coins ? limit * Ratio(4, 3) : limit;
        const std::vector<Cost> offline = cost_after_each_job(worst.game.instance, worst.offline);
        std::size_t jobs = 1;
        while (jobs < offline.size() && Ratio(worst.progress[jobs - 1].cost, offline[jobs - 1]) <= in_one_play) ++jobs;
        Finding start{worst.adversary,
                      worst.game.setting,
                      {prefix_of(worst.game.instance, jobs), worst.offline, std::nullopt, worst.game.placements}};
        start.witness.offline.resize(jobs);
        start.witness.placements.resize(jobs);
        std::vector<Finding> starts{std::move(start)};
        std::ranges::copy_if(findings_, std::back_inserter(starts),
                             [&](const Finding& one) { return one.ratio > above; });
        std::ranges::stable_sort(starts, {}, &Finding::jobs);
        starts.resize(std::min(starts.size(), kStartsToShrink));

        // The smallest start does not always shrink best.
        AnnotatedTranscript smallest = worst;
        for (const Finding& finding : starts) {
            if (&finding != starts.data() && budget.deadline.expired()) break;
            AnnotatedTranscript small = shrunk(finding, own().strategy(), audit_.tosses_coins, budget, above);
            if (breaks_ratio(small, limit, audit_.tosses_coins) && small.offline.size() < smallest.offline.size())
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
        if (own().probe.tosses_coins) return best;
        for (const AnnotatedTranscript* game : {&audit_.worst, audit_.smallest ? &*audit_.smallest : &audit_.worst}) {
            for (const Standing& standing : game->progress | std::views::take(size))
                best = std::max(best, ratio_of(standing.cost, standing.opt.upper));
        }
        return best;
    }

    const AuditOptions& options_;
    const Deadline& deadline_ = options_.budget.deadline;
    const SearchGoal& goal_ = options_.goal;
    std::vector<Contender> contenders_;
    Audit audit_;
    std::vector<Finding> findings_;
    Ratio announced_ = 0;
    std::uint64_t steps_ = 0;
};

}  // namespace

bool breaks_ratio(const AnnotatedTranscript& transcript, Ratio limit, bool tosses_coins) {
    if (tosses_coins) return transcript.estimate && Ratio(transcript.estimate->low, Estimate::kOne) > limit;
    return ratio_of(transcript.game.cost, transcript.opt.upper) > limit;
}

Audit audit_algorithm(const AuditOptions& options) {
    return Auditor(options).run();
}

}  // namespace isdcu
