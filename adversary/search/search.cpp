#include "isdcu/adversary/search/search.hpp"

#include <fmt/core.h>

#include <mutex>
#include <numeric>
#include <utility>

#include "isdcu/adversary/coins.hpp"
#include "isdcu/adversary/search/chain_policy.hpp"
#include "isdcu/adversary/search/rank_report.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/parallel.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace search {
namespace {

constexpr Time kLeastTau = 1 << 22;  // room for any order of events among the most jobs allowed
constexpr Time kUsageUnit = 1 << 16;
constexpr double kCheckpointSeconds = 2;
constexpr double kOverdueSeconds = 5;
constexpr std::uint64_t kRunSteps = 100'000;
constexpr std::uint64_t kGenerationsOfCredit = 3;
constexpr std::int64_t kLongestInACycle = 64;
/// Limits on the longest job plus two units. A plan of crowds spans many such jobs.
constexpr Time kMostTicks = kMaxMagnitude / 8;
constexpr Time kMostTicksForCrowds = kMaxMagnitude / 256;

Space space_of(const SearchCheckpoint& state, const Strategy& strategy) {
    const SearchGoal& goal = state.goal;
    const Time units_tau = state.record.instance.jobs.empty() ? kLeastTau : state.record.instance.tau;
    const Time tau = goal.billing == Billing::Units ? units_tau : 1;
    const Time unit = goal.billing == Billing::UsageTime ? kUsageUnit : tau;
    const std::int64_t length = goal.max_length == 0 ? kLongestInACycle : goal.max_length;
    if (Wide{unit} * (length + 2) > (goal.cyclic ? kMostTicksForCrowds : kMostTicks)) {
        throw InputError(fmt::format("tau {} is too large to search jobs of {} units", tau, length));
    }
    const int plays = strategy.traits().slow ? 4 : 16;
    // A block that drifts can be written out only for a strategy that is known to see nothing but the order of times.
    const bool drift = !goal.cyclic || strategy.glance({tau, goal.g, goal.setting}).obstacle.empty();
    return {{tau, goal.g, goal.setting},
            goal.max_jobs,
            length * unit,
            goal.max_length == 0,
            state.tosses_coins ? plays : 1,
            drift,
            goal.max_size,
            std::max<Time>(1, goal.min_length * unit),
            unit};
}

/// The one whose probe games stay longest the same as the strategy's.
std::function<std::unique_ptr<Strategy>()> likest_stand_in(const SearchGoal& goal, Strategy& strategy,
                                                           const SearchOptions& options) {
    if (options.stand_ins.empty()) return {};
    std::vector<std::ptrdiff_t> agreement(options.stand_ins.size());
    for (const Instance& game : probe_games(goal.g)) {
        const Assignment real = play(game, goal.setting, strategy).placements;
        for (std::size_t index = 0; index < agreement.size(); ++index) {
            const Assignment other = play(game, goal.setting, *options.stand_ins[index]()).placements;
            agreement[index] += std::ranges::mismatch(real, other).in1 - real.begin();
        }
    }
    return options.stand_ins[std::size_t(std::ranges::max_element(agreement) - agreement.begin())];
}

class Search {
public:
    Search(const SearchCheckpoint& state, const SearchOptions& options, std::unique_ptr<Strategy> strategy)
        : options_(options),
          goal_(state.goal),
          slow_(strategy->traits().slow),
          space_(space_of(state, *strategy)),
          generation_(state.generation),
          steps_before_(state.steps),
          run_steps_(kRunSteps / (slow_ ? kSlowness : 1)),
          workers_(std::size_t(options.threads)),
          leading_method_(state.leading_method),
          record_generation_(state.record_generation) {
        if (slow_ && !tosses_coins()) make_stand_in_ = likest_stand_in(goal_, *strategy, options);
        workers_[0] = make_worker(std::move(strategy));
        origin_ = load(state.origin);
        record_ = load(state.record);
        // With no limit on steps nothing is repeatable anyway, so more threads may have more chains.
        const bool counted = options.max_steps != SearchOptions().max_steps;
        chains_.resize(std::max<std::size_t>(slow_ ? 8 : 32, counted ? 0 : 4 * workers_.size()));
        for (std::size_t index = 0; index < std::min(chains_.size(), state.chains.size()); ++index) {
            const SearchChain& saved = state.chains[index];
            if (!saved.plan.crowds.empty() && goal_.allows_crowds() && has_room_for_crowds() &&
                (saved.plan.period == 0 || !tosses_coins()))
                chains_[index] = worker(0).chain_of(saved.plan);
            if (saved.plan.crowds.empty() && !goal_.cyclic) chains_[index].best = load(saved.best);
            chains_[index].idle_steps = saved.idle_steps;
        }
    }

    /// Stops early if the strategy turns out to toss coins.
    SearchResult run() {
        if (goal_.cyclic && record_.entries.empty()) {
            Witness one_job = witness_of(ScheduledJobs(1, {{0, 1}, 0}), space_.rules);
            one_job.block = {0, space_.rules.tau};
            record_ = worker(0).candidate_of(one_job);
        }
        announce(record_, worker(0));
        for (bool stop = false; !stop;) {
            run_generation();
            stop = share(options_.deadline.expired()) || steps_left() == 0 || noticed_coins_;
            save_after(stop ? 0 : kCheckpointSeconds);
        }
        return {witness_of(record_, space_.rules), status(), worker(0).take_strategy(),
                tosses_coins() || noticed_coins_};
    }

private:
    [[nodiscard]] bool tosses_coins() const { return space_.plays > 1; }
    [[nodiscard]] bool has_room_for_crowds() const {
        return space_.max_length + 2 * space_.unit <= kMostTicksForCrowds;
    }

    [[nodiscard]] std::unique_ptr<Worker> make_worker(std::unique_ptr<Strategy> strategy) const {
        return std::make_unique<Worker>(space_, goal_.cyclic, std::move(strategy),
                                        make_stand_in_ ? make_stand_in_() : nullptr);
    }

    // Made by the thread that uses it, so that its memory lies apart from the others'.
    Worker& worker(int index) {
        std::unique_ptr<Worker>& slot = workers_[std::size_t(index)];
        if (!slot) slot = make_worker(options_.make_strategy());
        return *slot;
    }

    Candidate load(const Witness& witness) {
        if (witness.instance.jobs.empty()) return {};
        Candidate candidate = worker(0).candidate_of(witness);
        const auto too_large = [&](Job job) { return job.size > goal_.max_size; };
        if (candidate.entries.empty() || std::ranges::any_of(witness.instance.jobs, too_large) ||
            witness.instance.tau != space_.rules.tau) {
            throw InputError("a starting instance is outside the limits of the search");
        }
        return candidate;
    }

    [[nodiscard]] std::uint64_t steps_left() const {
        return options_.max_steps - std::min(options_.max_steps, steps_before_ + status().steps);
    }

    [[nodiscard]] SearchStatus status() const {
        return {Ratio(announced_.cost, announced_.offline), own_.steps + others_.steps, own_.games + others_.games};
    }

    void run_generation() {
        const auto rank = std::uint64_t(options_.communicator != nullptr ? options_.communicator->rank() : 0);
        const auto ranks = std::uint64_t(options_.communicator != nullptr ? options_.communicator->size() : 1);
        const std::uint64_t left = steps_left();
        const ChainPolicy policy{goal_,
                                 has_room_for_crowds() ? options_.only_method : SearchMethod::Jobs,
                                 tosses_coins(),
                                 run_steps_,
                                 leading_method_,
                                 generation_ > 0 && generation_ < record_generation_ + kGenerationsOfCredit,
                                 origin_,
                                 record_,
                                 chains_[kBestCrowds].plan,
                                 chains_[kBestCycle].plan};
        std::vector<Candidate> results(chains_.size());
        parallel_for(chains_.size(), options_.threads, [&](std::size_t index, int thread) {
            const std::uint64_t turn = index * ranks + rank;
            const std::uint64_t steps = std::min(run_steps_, left - std::min(left, turn * run_steps_));
            if (index > 0 && (steps == 0 || options_.deadline.expired())) return;
            Random random(mix_bits(goal_.seed) + turn, generation_);
            Chain chain = chains_[index];
            if (policy.gives_up(chain, index)) chain = policy.new_chain(index, random);
            results[index] = advance(index, std::move(chain), random, steps, worker(thread));
        });
        if (tosses_coins()) rescore_finalists(results);
        for (std::size_t index = 0; index < chains_.size(); ++index) {
            // Creeping toward a limit earns no credit.
            if (ratio_exceeds(results[index].cost * 200, results[index].offline * 201, record_.cost, record_.offline)) {
                leading_method_ = chains_[index].method;
                record_generation_ = generation_;
            }
            if (results[index].beats(record_)) record_ = results[index];
        }
        if (tosses_coins()) announce(record_, worker(0));
        for (const Chain& chain : chains_) {
            if (chain.method == SearchMethod::Jobs) continue;
            Chain& best = chains_[chain.method == SearchMethod::Crowds ? kBestCrowds : kBestCycle];
            if (best.method == chain.method && chain.best.exceeds(best.best)) best = chain;
        }
        ++generation_;
    }

    /// Returns what may be a record.
    Candidate advance(std::size_t index, Chain chain, Random random, std::uint64_t steps, Worker& worker) {
        const Progress progress = worker.advance(chain, random, steps, offline_budget(index, chain.method, goal_.g),
                                                 (index + generation_) % 4 != 0, options_.deadline);
        Candidate result;
        const bool counts = !goal_.cyclic || chain.method == SearchMethod::Cycles;
        if (counts && !chain.empty() && (tosses_coins() || !record_.exceeds(chain.best)))
            result = worker.result_of(chain);
        bool differs = false;
        if (result.exceeds(record_) && !tosses_coins() && !goal_.cyclic) {
            if (result.entries.size() <= kMostJobsToPolish) improve_schedule(result, space_.rules, options_.deadline);
            if (chain.method == SearchMethod::Jobs) chain.best = result;
            differs = slow_ && worker.rescored(result, 0).cost != result.cost;
        }

        const std::scoped_lock lock(mutex_);
        chains_[index] = std::move(chain);
        own_.steps += progress.steps;
        own_.games += progress.games;
        if (differs) {
            result = {};
            noticed_coins_ = true;
        }
        if (!tosses_coins()) announce(result, worker);
        if (options_.on_status) options_.on_status(status());
        save_after(kOverdueSeconds);
        return result;
    }

    // The best of many rough means is too high. So the few best meet the record again, all on the same fresh coins.
    void rescore_finalists(std::vector<Candidate>& results) {
        std::vector<Candidate> finalists(results.size());
        const std::uint64_t coins = Random(goal_.seed, generation_).next();
        for (int place = 0; place < (slow_ ? 1 : 4); ++place) {
            const auto best = std::ranges::max_element(
                results, [](const Candidate& left, const Candidate& right) { return right.beats(left); });
            if (best->cost == 0) break;
            finalists[std::size_t(best - results.begin())] = worker(0).rescored(*best, coins);
            best->cost = 0;
        }
        results = std::move(finalists);
        announced_ = record_ = worker(0).rescored(record_, coins);
    }

    void announce(const Candidate& candidate, Worker& worker) {
        if (!candidate.exceeds(announced_)) return;
        announced_ = candidate;
        save();  // first, so that resuming can never lose a record that was already reported
        if (options_.on_record)
            options_.on_record(witness_of(candidate, space_.rules), worker.strategy(), tosses_coins());
    }

    /// Swaps records with the other ranks, and says whether any wants to stop.
    bool share(bool stop) {
        if (options_.communicator == nullptr) return stop;
        const auto messages =
            options_.communicator->exchange(RankReport{stop, noticed_coins_, own_, record_}.encoded());
        others_ = {};
        record_ = {};
        for (const Communicator::Message& message : messages) {
            const RankReport report = RankReport::decoded(message);
            stop = stop || report.stop;
            noticed_coins_ = noticed_coins_ || report.noticed_coins;
            others_.steps += report.progress.steps;
            others_.games += report.progress.games;
            if (report.record.beats(record_)) record_ = report.record;
        }
        others_.steps -= own_.steps;
        others_.games -= own_.games;
        if (!stop) announce(record_, worker(0));
        if (record_.exceeds(announced_)) announced_ = record_;
        return stop;
    }

    void save_after(double seconds) {
        if (Deadline::now() - saved_at_ >= seconds) save();
    }

    void save() {
        if (!options_.on_checkpoint) return;
        const auto witness = [&](const Candidate& candidate) { return witness_of(candidate, space_.rules); };
        SearchCheckpoint state{goal_,
                               generation_,
                               steps_before_ + status().steps,
                               witness(origin_),
                               witness(announced_.exceeds(record_) ? announced_ : record_),
                               {},
                               leading_method_,
                               tosses_coins() || noticed_coins_,
                               record_generation_};
        for (const Chain& chain : chains_)
            state.chains.push_back(
                {witness(chain.method == SearchMethod::Jobs ? chain.best : Candidate{}), chain.idle_steps, chain.plan});
        options_.on_checkpoint(state);
        saved_at_ = Deadline::now();
    }

    const SearchOptions& options_;
    SearchGoal goal_;
    bool slow_;
    Space space_;
    std::uint64_t generation_;
    std::uint64_t steps_before_;
    std::uint64_t run_steps_;
    std::function<std::unique_ptr<Strategy>()> make_stand_in_;
    std::vector<std::unique_ptr<Worker>> workers_;
    std::vector<Chain> chains_;
    Candidate origin_;
    // These two are as of the last generation, so that no run depends on which thread was first.
    Candidate record_;
    SearchMethod leading_method_;
    std::uint64_t record_generation_;

    std::mutex mutex_;
    Candidate announced_;
    Progress own_;
    Progress others_;
    bool noticed_coins_ = false;
    double saved_at_ = Deadline::now();
};

}  // namespace
}  // namespace search

SearchCheckpoint start_from(const SearchGoal& goal, Witness witness) {
    Instance& instance = witness.instance;
    if (instance.jobs.size() > goal.max_jobs) {
        throw InputError(fmt::format("it has {} jobs, more than the limit of {}", instance.jobs.size(), goal.max_jobs));
    }
    // A period is a number of slots, and must be a whole number of ticks.
    const Time least = units_to_cover(search::kLeastTau, instance.tau);
    const Time step = goal.cyclic ? search::kSlotsPerUnit / std::gcd(search::kSlotsPerUnit, instance.tau) : 1;
    Time scale = units_to_cover(least, step) * step;
    if (goal.billing != Billing::Units && !instance.jobs.empty()) {
        if (instance.tau != 1) throw InputError("--packing and --usage-time need a tau of 1");
        const Time shortest = std::ranges::min(instance.jobs, {}, &Job::length).length();
        scale = goal.billing == Billing::Packing ? 1 : units_to_cover(goal.min_length * search::kUsageUnit, shortest);
    }
    if (Wide{instance.tau} * scale > kMaxMagnitude) throw InputError("its tau is too large to search");
    const Time origin = instance.jobs.empty() ? 0 : instance.jobs.front().arrival;
    for (Job& job : instance.jobs) {
        if (const Cost units = units_to_cover(job.length(), instance.tau);
            units > goal.max_length && goal.max_length > 0 && goal.billing != Billing::UsageTime) {
            throw InputError(
                fmt::format("it has a job of {} units, longer than the limit of {}", units, goal.max_length));
        }
        if (Wide{job.departure - origin} * scale > kMaxMagnitude / 8) throw InputError("it spans too long to search");
        job = {(job.arrival - origin) * scale, (job.departure - origin) * scale, job.size};
    }
    if (goal.billing == Billing::Units) instance.tau *= scale;
    if (witness.block)
        witness.block = {(witness.block->start - origin) * scale, witness.block->period * scale, witness.block->drifts};
    return {goal, 0, 0, witness, witness, {}};
}

SearchResult search_bad_instance(const SearchCheckpoint& state, const SearchOptions& options) {
    std::unique_ptr<Strategy> strategy = options.make_strategy();
    SearchCheckpoint start = state;
    start.tosses_coins = start.tosses_coins || seems_to_toss_coins(*strategy, state.goal.g, state.goal.setting);
    if (start.tosses_coins && start.goal.cyclic)
        throw InputError("this algorithm tosses coins, so no game of it comes round; leave out --cyclic");
    SearchResult result = search::Search(start, options, std::move(strategy)).run();
    if (result.tosses_coins == start.tosses_coins) return result;

    // It tosses them too seldom for the probes to show. What it has been tuned to is worth little, so start again.
    start.tosses_coins = true;
    start.steps += result.status.steps;
    return search::Search(start, options, std::move(result.strategy)).run();
}

}  // namespace isdcu
