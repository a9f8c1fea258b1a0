#include "isdcu/adversary/search/search.hpp"

#include <fmt/format.h>

#include <numeric>

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/chains.hpp"
#include "isdcu/adversary/search/floor.hpp"
#include "isdcu/adversary/search/ranks.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/parallel.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace search {
namespace {

constexpr Time kLeastTau = 1 << 22;  // room for any order of events among the most jobs allowed
constexpr Time kUsageUnit = 1 << 16;
constexpr double kCheckpointSeconds = 2;
constexpr double kOverdueSeconds = 5;
constexpr std::int64_t kLongestInACycle = 64;
/// Limits on the longest job plus two units. A plan spans many such jobs.
constexpr Time kMostTicks = kMaxMagnitude / 8;
constexpr Time kMostTicksForPlans = kMaxMagnitude / 256;

Space space_of(const SearchCheckpoint& state, double game_seconds) {
    const SearchGoal& goal = state.goal;
    const Time units_tau = goal.tau > 0                         ? goal.tau
                           : state.record.instance.jobs.empty() ? kLeastTau
                                                                : state.record.instance.tau;
    const Time tau = goal.billing == Billing::Units ? units_tau : 1;
    const Time unit = goal.billing == Billing::UsageTime ? kUsageUnit : tau;
    const std::int64_t length = goal.max_length == 0 ? kLongestInACycle : goal.max_length;
    if (Wide{units_to_cover(goal.idle_timeout.value_or(0), tau)} > kMaxSearchLength || goal.idle_timeout > kMostTicks)
        throw InputError("this idle timeout is too long to search; it may be up to a million units");
    if (Wide{unit} * (length + 2) > (goal.cyclic ? kMostTicksForPlans : kMostTicks))
        throw InputError(fmt::format("tau {} is too large to search jobs of {} units", tau, length));
    return {.rules = {tau, goal.g, goal.setting, goal.more_g, goal.idle_timeout},
            .max_jobs = goal.max_jobs,
            .max_length = length * unit,
            .cyclic = goal.cyclic,
            .lasting_jobs = goal.max_length == 0,
            .tosses_coins = state.tosses_coins,
            .max_size = goal.largest(),
            .min_length = std::max<Time>(1, goal.min_length * unit),
            .unit = unit,
            .fixed_tau = goal.tau > 0,
            .game_seconds = game_seconds};
}

ChainPolicy policy_of(const SearchGoal& goal, const Space& space, bool slow, const Speed& speed,
                      const SearchOptions& options) {
    constexpr double kAnswersInAStep = 10;
    constexpr double kLeastRuns = 12;
    const bool spans_safely = space.max_length + 2 * space.unit <= kMostTicksForPlans;
    ChainPolicy policy{.slow = slow,
                       .has_plans = goal.allows_plans() && space.unit >= kLeastTauForPlans && spans_safely,
                       .has_streams = goal.billing == Billing::Units && !goal.cyclic && spans_safely,
                       .only_method = options.only_method};
    const double steps = options.deadline.seconds_left() / kLeastRuns / speed.seconds(kAnswersInAStep, 4);
    if (slow) policy.most_steps = std::uint64_t(std::clamp(steps, 2.0, 1e9));
    return policy;
}

class Search {
public:
    Search(SearchCheckpoint state, StrategyPool& strategies, const Probe& probe, const SearchOptions& options)
        : options_(options),
          strategies_(strategies),
          state_(std::move(state)),
          space_(space_of(state_, options.game_seconds)),
          policy_(policy_of(state_.goal, space_, strategies.of_thread().traits().slow, probe.speed, options)),
          jobs_in_time_(policy_.slow ? probe.speed.jobs_in(options.game_seconds, space_.max_jobs) : space_.max_jobs),
          steps_before_(state_.steps),
          workers_(std::size_t(options.threads)) {
        // With no limit on steps nothing is repeatable anyway, so more threads may have more chains.
        state_.chains.resize(
            std::max<std::size_t>(policy_.slow ? 16 : 32, options.max_steps ? 0 : 4 * workers_.size()));
        judge_the_start();
        for (SearchChain& chain : state_.chains) {
            if (!worker(0).admits(chain.best)) chain.best = {};
        }
        if (!worker(0).admits(state_.origin)) state_.origin = {};
        ConstructionPlayer constructions(strategies.of_thread(), probe, options.game_seconds);
        if (options.floor_machines > 0)
            floor_ = constructions.floor_of(state_.goal, options.floor_machines, options.floor_deadline);
        not_tried_ = constructions.not_tried();
        if (jobs_in_time_ < space_.max_jobs)
            not_tried_.push_back(fmt::format("search: games of more than about {} jobs, at this policy's speed",
                                             with_commas(std::int64_t(jobs_in_time_))));
    }

    /// Stops early if the strategy turns out to toss coins.
    SearchResult run() {
        announce(0);
        for (bool stop = false; !stop;) {
            run_generation();
            stop = share(options_.deadline.expired()) || noticed_coins_ ||
                   on_any_rank(options_.communicator, steps_left() == 0);  // ranks may resume from unequal files
            save_after(stop ? 0 : kCheckpointSeconds);
        }
        return result();
    }

private:
    void judge_the_start() {
        Witness& record = state_.record;
        if (record.offline.empty()) {
            record = witness_of({{{0, space_.min_length}, 0}}, space_.rules);
            if (space_.cyclic) record = with_a_pause(record);
            record.placements = {0};  // there is no other machine
        }
        const Deadline deadline = policy_.slow ? options_.floor_deadline : Deadline();
        record_ = worker(0).judge(record, coins(), deadline);
        if (record_.valid()) return;
        if (!deadline.expired()) throw InputError("a starting instance is outside the limits of the search");
        if (record.placements.empty())
            throw InputError("the algorithm had no time to play the game to start from; give it more --seconds");
        record_ = {online_cost(record.instance, record.placements), schedule_cost(record.instance, record.offline),
                   record.offline.size()};
    }

    Worker& worker(int thread) {
        std::unique_ptr<Worker>& slot = workers_[std::size_t(thread)];
        if (!slot) slot = std::make_unique<Worker>(space_, jobs_in_time_, strategies_.of_thread(thread));
        return *slot;
    }

    [[nodiscard]] std::uint64_t coins() const { return Random(state_.goal.seed, state_.generation).next(); }

    [[nodiscard]] SearchStatus status() const {
        return {std::max(record_.ratio(), floor_.ratio), own_steps_ + others_steps_};
    }

    [[nodiscard]] std::uint64_t steps_left() const {
        const std::uint64_t most = options_.max_steps.value_or(std::numeric_limits<std::uint64_t>::max());
        return most - std::min(most, steps_before_ + status().steps);
    }

    [[nodiscard]] SearchResult result() const {
        SearchResult result{state_.record, status(), state_.tosses_coins || noticed_coins_};
        result.not_tried = not_tried_;
        if (floor_.ratio < record_.ratio()) return result;
        const bool own =
            floor_.ratio == record_.ratio() && state_.record.offline.size() < floor_.witness.offline.size();
        result.notes = {fmt::format("This {} the construction {}{}. The search found nothing worse.",
                                    own ? "ratio is also that of" : "game comes from", floor_.construction,
                                    floor_.details)};
        if (own) return result;
        result.best = floor_.witness;
        result.construction = floor_.construction;
        return result;
    }

    // Runs see only the state before the generation, so none depends on which thread was first.
    void run_generation() {
        const auto rank = std::uint64_t(options_.communicator != nullptr ? options_.communicator->rank() : 0);
        const auto ranks = std::uint64_t(options_.communicator != nullptr ? options_.communicator->size() : 1);
        const std::uint64_t left = steps_left();
        const std::uint64_t run_steps = policy_.run_steps(state_.generation);
        // The best of many rough means is too high, so the record must prove itself on each generation's coins.
        if (state_.tosses_coins) {
            const Score again = worker(0).judge(state_.record, coins(), options_.deadline);
            if (again.valid()) record_ = again;
        }
        const SearchCheckpoint before = state_;
        Candidate best{before.record, record_};
        std::vector<Outcome> outcomes(before.chains.size());
        parallel_for(outcomes.size(), options_.threads, [&](std::size_t index, int thread) {
            const std::uint64_t turn = index * ranks + rank;
            const std::uint64_t steps = std::min(run_steps, left - std::min(left, turn * run_steps));
            if (steps == 0 || options_.deadline.expired()) return;
            Run run = policy_.next_run(before, index, Random(mix_bits(before.goal.seed) + turn, before.generation));
            run.steps = steps;
            run.coins = coins();
            outcomes[index] = worker(thread).advance(std::move(run), best.score, options_.deadline);
            take_in(outcomes[index], index, thread);
        });
        for (Outcome& outcome : outcomes) {
            if (outcome.noticed_coins || !outcome.result.score.beats(best.score)) continue;
            // Creeping toward a limit earns no credit.
            if (outcome.result.score.ratio() > best.score.ratio() * Ratio(201, 200) &&
                outcome.chain.method() != SearchMethod::Streams)
                state_.leading_method = outcome.chain.method();
            best = std::move(outcome.result);
        }
        set_record(std::move(best));
        policy_.promote(state_, outcomes);
        ++state_.generation;
    }

    /// Makes a run's outcome known at once, as a generation may be long.
    void take_in(const Outcome& outcome, std::size_t index, int thread) {
        const std::scoped_lock lock(mutex_);
        if (outcome.score.valid() || !options_.deadline.expired()) state_.chains[index] = outcome.chain;
        own_steps_ += outcome.steps;
        noticed_coins_ = noticed_coins_ || outcome.noticed_coins;
        if (!outcome.noticed_coins && outcome.result.score.exceeds(record_)) {
            set_record(outcome.result);
            announce(thread);
        }
        if (options_.on_status) options_.on_status(status());
        save_after(kOverdueSeconds);
    }

    void set_record(Candidate candidate) {
        state_.record = std::move(candidate.state);
        record_ = candidate.score;
    }

    void announce(int thread) {
        save_after(0);  // first, so that resuming can never lose a record that was already reported
        if (status().best <= announced_) return;
        announced_ = status().best;
        if (options_.on_record) options_.on_record(result(), strategies_.of_thread(thread));
    }

    /// Pools the records of all ranks, and says whether any wants to stop.
    bool share(bool stop) {
        if (options_.communicator == nullptr) return stop;
        RankReport all =
            pooled(*options_.communicator, {stop, noticed_coins_, own_steps_, {state_.record, record_}}, space_.rules);
        noticed_coins_ = all.noticed_coins;
        others_steps_ = all.steps - own_steps_;
        set_record(std::move(all.record));
        if (!all.stop && status().best > announced_) announce(0);
        return all.stop;
    }

    void save_after(double seconds) {
        if (!options_.on_checkpoint || Deadline::now() - saved_at_ < seconds) return;
        state_.steps = steps_before_ + status().steps;
        options_.on_checkpoint(state_);
        saved_at_ = Deadline::now();
    }

    const SearchOptions& options_;
    StrategyPool& strategies_;
    SearchCheckpoint state_;
    Space space_;
    ChainPolicy policy_;
    std::size_t jobs_in_time_;
    std::uint64_t steps_before_;
    std::vector<std::unique_ptr<Worker>> workers_;
    Floor floor_;
    std::vector<std::string> not_tried_;
    Score record_;

    std::mutex mutex_;
    Ratio announced_ = 0;
    std::uint64_t own_steps_ = 0;
    std::uint64_t others_steps_ = 0;
    bool noticed_coins_ = false;
    double saved_at_ = Deadline::now();
};

}  // namespace
}  // namespace search

double seconds_for_a_game(const Deadline& deadline, bool tosses_coins) {
    return std::max(1.0, deadline.seconds_left()) * (tosses_coins ? 0.04 : 0.15);
}

SearchCheckpoint start_from(const SearchGoal& goal, Witness witness) {
    Instance& instance = witness.instance;
    instance.idle_timeout = goal.idle_timeout;
    if (instance.jobs.size() > goal.max_jobs) {
        throw InputError(fmt::format("it has {} jobs, more than the limit of {}", instance.jobs.size(), goal.max_jobs));
    }
    // A period is a number of slots, and must be a whole number of ticks.
    const Time least = units_to_cover(search::kLeastTau, instance.tau);
    const Time step = goal.cyclic ? search::kMostSlotsPerUnit / std::gcd(search::kMostSlotsPerUnit, instance.tau) : 1;
    Time scale = goal.tau > 0 ? 1 : units_to_cover(least, step) * step;
    if (goal.billing != Billing::Units && !instance.jobs.empty()) {
        if (instance.tau != 1) throw InputError("--packing and --usage-time need a tau of 1");
        const Time shortest = std::ranges::min(instance.jobs, {}, &Job::length).length();
        scale = goal.billing == Billing::Packing ? 1 : units_to_cover(goal.min_length * search::kUsageUnit, shortest);
    }
    if (Wide{instance.tau} * scale > kMaxMagnitude) throw InputError("its tau is too large to search");
    // A policy that is given its own unit may read the clock.
    const Time origin = instance.jobs.empty() || goal.tau > 0 ? 0 : instance.jobs.front().arrival;
    for (Job& job : instance.jobs) {
        if (const Cost units = units_to_cover(job.length(), instance.tau);
            units > goal.max_length && goal.max_length > 0 && goal.billing != Billing::UsageTime) {
            throw InputError(
                fmt::format("it has a job of {} units, longer than the limit of {}", units, goal.max_length));
        }
        if (Wide{std::max(job.departure - origin, origin - job.arrival)} * scale > kMaxMagnitude / 8)
            throw InputError("it spans too long to search");
        job = job.during((job.arrival - origin) * scale, (job.departure - origin) * scale);
    }
    if (goal.billing == Billing::Units) instance.tau *= scale;
    if (witness.block)
        witness.block = {(witness.block->start - origin) * scale, witness.block->period * scale, witness.block->drifts};
    return {.goal = goal, .origin = witness, .record = witness};
}

SearchResult search_bad_instance(const SearchCheckpoint& state, StrategyPool& strategies,
                                 const SearchOptions& options) {
    Strategy& strategy = strategies.of_thread();
    const SearchGoal& goal = state.goal;
    Probe known = options.probe ? *options.probe : probe(strategy, goal.rules(), options.floor_deadline);
    SearchCheckpoint start = state;
    start.tosses_coins = search::on_any_rank(options.communicator, start.tosses_coins || known.tosses_coins);
    if (start.tosses_coins && start.goal.cyclic)
        throw InputError("this algorithm tosses coins, so no game of it repeats exactly; leave out --cyclic");
    if (!start.tosses_coins) {
        SearchResult result = search::Search(start, strategies, known, options).run();
        if (!result.tosses_coins) return result;
        // It tosses them too seldom for the probes to show. What it has been tuned to is worth little, so start again.
        start.tosses_coins = true;
        start.steps += result.status.steps;
    }
    // The estimate at the end needs many plays, which take a slow strategy long. The caller has not allowed for them.
    SearchOptions sooner = options;
    if (strategy.traits().slow && !known.tosses_coins) {
        sooner.deadline = options.deadline.share(0.7);
        sooner.game_seconds = std::min(options.game_seconds, seconds_for_a_game(options.deadline, true));
    }
    known.tosses_coins = true;
    return search::Search(start, strategies, known, sooner).run();
}

}  // namespace isdcu
