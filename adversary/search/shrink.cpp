#include "isdcu/adversary/search/shrink.hpp"

#include <numeric>

#include "isdcu/adversary/cycles/find_block.hpp"
#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/core/offline/optimum.hpp"

namespace isdcu::search {
namespace {

constexpr int kOptimumRounds = 2;
constexpr std::uint64_t kMostWork = 1'200'000'000;
constexpr std::uint64_t kMostSlowWork = 1'500'000;
constexpr std::size_t kMostJobsToSolveAgain = 48;
constexpr std::size_t kMostJobsToRead = 12;
constexpr std::size_t kMostJobsToDropFromACycle = 3000;

class Shrinker {
public:
    Shrinker(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline, bool tosses_coins,
             const SearchGoal& goal, std::optional<Ratio> above)
        : rules_{witness.instance.tau, witness.instance.g, setting},
          strategy_(strategy),
          deadline_(deadline),
          goal_(goal),
          tosses_coins_(tosses_coins),
          above_(above),
          jobs_(witness.offline.size()),
          longest_(units_to_cover(std::ranges::max(witness.instance.jobs, {}, &Job::length).length(), rules_.tau)),
          trains_(goal.tau > 0 ? trains_of(witness.instance.jobs).size() : 0),
          best_(entries_of(witness)),
          played_(evaluate(witness)) {}

    std::optional<Witness> run() {
        if (!played_.score.valid()) return std::nullopt;
        if (above_) drop_the_end();
        compress_phases();
        for (bool shrunk = true; shrunk;) {
            shrunk = drop_jobs();
            shrunk = lower_sizes() || shrunk;
            shrunk = (goal_.billing == Billing::UsageTime ? halve_times() : pull_times_back()) || shrunk;
            shrunk = compress_phases() || shrunk;
            shrunk = merge_phases() || shrunk;
        }
        Witness small = witness_of(best_, rules_);
        small.placements = played_.placements;
        return small;
    }

private:
    [[nodiscard]] bool spent() const {
        return work_ > (strategy_.traits().slow ? kMostSlowWork : kMostWork) || deadline_.expired();
    }

    Played evaluate(const Witness& witness) {
        Played played = score_of(witness, rules_.setting, strategy_,
                                 tosses_coins_ ? std::optional(Coins{0, jobs_}) : std::nullopt, deadline_);
        work_ += played.work + witness.offline.size();
        return played;
    }

    [[nodiscard]] bool high_enough(const Score& score) const {
        return score.valid() && (above_ ? score.ratio() > *above_ : !played_.score.exceeds(score));
    }

    /// A plain stream can be told in a sentence, which is worth more than a few jobs less.
    [[nodiscard]] bool stays_plain(const Instance& instance) const {
        if (trains_ == 0 || instance.jobs.size() <= kMostJobsToRead) return true;
        const std::size_t trains = trains_of(instance.jobs).size();
        return trains > 0 && trains <= trains_;
    }

    bool attempt(ScheduledJobs entries, Time tau, bool solve_again = false) {
        if (spent() || !within_limits(entries, tau)) return false;
        restore_order(entries);
        Witness witness = witness_of(entries, {tau, rules_.g});
        work_ += strategy_.traits().slow ? 1 : entries.size();
        if (!stays_plain(witness.instance)) return false;
        Played played = evaluate(witness);
        if (played.score.valid() && solve_again && !tosses_coins_ && !high_enough(played.score))
            played.score.offline = improve_schedule(witness, deadline_);
        if (!high_enough(played.score)) return false;
        best_ = entries_of(witness);
        played_ = std::move(played);
        rules_.tau = tau;
        return true;
    }

    void drop_the_end() {
        for (std::size_t cut = best_.size() / 2; cut > 0;) {
            if (cut >= best_.size() || !attempt({best_.begin(), best_.end() - std::ptrdiff_t(cut)}, rules_.tau))
                cut /= 2;
        }
    }

    [[nodiscard]] bool within_limits(const ScheduledJobs& entries, Time tau) const {
        if (entries.empty()) return false;
        const auto [shortest, longest] =
            std::ranges::minmax(entries, {}, [](const ScheduledJob& entry) { return entry.job.length(); });
        if (longest.job.length() > longest_ * tau) return false;
        if (goal_.min_length == 0) return true;
        if (goal_.billing != Billing::UsageTime) return shortest.job.length() >= goal_.min_length * tau;
        return Wide{longest.job.length()} * goal_.min_length <= Wide{shortest.job.length()} * goal_.max_length;
    }

    // Jobs of one size go down together where they can, which keeps them alike.
    bool lower_sizes() {
        bool shrunk = false;
        for (const bool alike : {true, false}) {
            for (std::size_t job = 0; job < best_.size(); ++job) {
                for (int cut = best_[job].job.size - 1; cut > 0 && !spent();) {
                    const int size = best_[job].job.size;
                    ScheduledJobs smaller = best_;
                    for (ScheduledJob& entry : smaller)
                        entry.job.size -= &entry == &smaller[job] || (alike && entry.job.size == size) ? cut : 0;
                    const bool kept = attempt(std::move(smaller), rules_.tau);
                    shrunk = shrunk || kept;
                    cut = kept ? std::min(cut, size - cut - 1) : cut / 2;
                }
            }
        }
        return shrunk;
    }

    bool halve_times() {
        ScheduledJobs halved = best_;
        for (ScheduledJob& entry : halved) entry.job = {entry.job.arrival / 2, entry.job.departure / 2, entry.job.size};
        return attempt(std::move(halved), rules_.tau);
    }

    bool drop_jobs() {
        const std::size_t before = best_.size();
        for (auto machine = std::ranges::max(best_, {}, &ScheduledJob::machine).machine + 1;
             machine-- > 0 && !spent();) {
            ScheduledJobs rest = best_;
            const auto on_machine = [&](const ScheduledJob& entry) { return entry.machine == machine; };
            if (std::erase_if(rest, on_machine) > 1) attempt(std::move(rest), rules_.tau);
        }
        // Filler comes in runs, and a run that is needed is mostly needed whole. So one failure skips the rest of it.
        const bool large = best_.size() > kMostJobsToSolveAgain;
        for (std::size_t job = best_.size(); job-- > 0 && !spent();) {
            if (large && job + 1 < best_.size() && best_[job].job == best_[job + 1].job) continue;
            ScheduledJobs rest = best_;
            rest.erase(rest.begin() + std::ptrdiff_t(job));
            attempt(std::move(rest), rules_.tau, !large);
        }
        return best_.size() < before;
    }

    // Moves everything from some event on one unit earlier.
    bool pull_times_back() {
        bool shrunk = false;
        for (std::size_t event = 0; event < 2 * best_.size() && !spent(); ++event) {
            const Job job = best_[event / 2].job;
            if (event >= 2 && job == best_[event / 2 - 1].job) continue;
            const Time from = event % 2 == 0 ? job.arrival : job.departure;
            if (from - rules_.tau < best_.front().job.arrival) continue;
            ScheduledJobs moved = best_;
            for (ScheduledJob& entry : moved) {
                for (Time* time : {&entry.job.arrival, &entry.job.departure}) *time -= *time >= from ? rules_.tau : 0;
            }
            shrunk = attempt(std::move(moved), rules_.tau) || shrunk;
        }
        return shrunk;
    }

    // The least tau gives each phase its rank. An algorithm that measures lengths may need them roughly kept.
    bool compress_phases() {
        ScheduledJobs entries = best_;
        std::vector<Time> phases;
        collect_phases(entries, rules_.tau, phases);
        const Time count = std::ssize(phases);
        for (Time tau = count; tau < rules_.tau && goal_.tau == 0; tau *= 2) {
            ScheduledJobs moved = entries;
            move_phases(moved, rules_.tau, phases, tau, [&](Time rank) {
                return rank + Time(Wide{phases[std::size_t(rank)]} * (tau - count) / rules_.tau);
            });
            if (attempt(std::move(moved), tau)) return true;
        }
        if (best_.front().job.arrival != 0) attempt(std::move(entries), rules_.tau);
        return false;
    }

    // Takes one tick out of every unit, which can make neighbouring events coincide.
    bool merge_phases() {
        const Time before = rules_.tau;
        if (goal_.tau > 0 || before > 4 * std::ssize(best_) || best_.front().job.arrival != 0) return false;
        for (Time tick = before - 1; tick >= 0 && rules_.tau > 1 && !spent(); --tick) {
            const Time tau = rules_.tau;
            ScheduledJobs moved = best_;
            for (ScheduledJob& entry : moved) {
                for (Time* time : {&entry.job.arrival, &entry.job.departure}) {
                    *time -= *time / tau + (*time % tau > tick ? 1 : 0);
                }
            }
            attempt(std::move(moved), tau - 1);
        }
        return rules_.tau < before;
    }

    Rules rules_;
    Strategy& strategy_;
    const Deadline& deadline_;
    const SearchGoal& goal_;
    bool tosses_coins_;
    std::optional<Ratio> above_;
    std::size_t jobs_;
    Cost longest_;
    std::uint64_t work_ = 0;
    std::size_t trains_;
    ScheduledJobs best_;
    Played played_;
};

}  // namespace

Cost improve_schedule(Witness& witness, const Deadline& deadline) {
    Optimum optimum = find_optimum(witness.instance,
                                   {.deadline = deadline, .max_rounds = kOptimumRounds, .hints = {witness.offline}});
    if (optimum.bracket.upper < schedule_cost(witness.instance, witness.offline))
        witness.offline = std::move(optimum.schedule);
    return optimum.bracket.upper;
}

Witness shrink(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline, bool tosses_coins,
               const SearchGoal& goal, std::optional<Ratio> above) {
    if (witness.offline.empty() || deadline.expired()) return witness;
    return Shrinker(witness, setting, strategy, deadline, tosses_coins, goal, above).run().value_or(witness);
}

Witness shrink_cycle(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline,
                     bool keeps_tau) {
    const std::optional<Cycle> original = cycle_of(witness, setting, strategy, deadline);
    if (!original) return witness;
    Witness best = witness;
    const auto attempt = [&](Witness trial) {
        if (instance_fault(trial.instance) || schedule_fault(trial.instance, trial.offline)) return;
        const std::optional<Cycle> cycle = cycle_of(trial, setting, strategy, deadline);
        trial.placements.clear();
        if (cycle && cycle->limit >= original->limit) best = std::move(trial);
    };
    // A job of the block goes only if the state still comes round without it.
    for (std::size_t job = std::min(best.offline.size(), kMostJobsToDropFromACycle);
         job-- > 0 && !deadline.expired();) {
        if (job + 1 < best.offline.size() && best.instance.jobs[job] == best.instance.jobs[job + 1]) continue;
        Witness rest = best;
        rest.instance.jobs.erase(rest.instance.jobs.begin() + std::ptrdiff_t(job));
        rest.offline.erase(rest.offline.begin() + std::ptrdiff_t(job));
        attempt(std::move(rest));
    }
    best.offline = renumbered(best.offline);
    if (keeps_tau) return best;

    // Times keep their order within the longest stride that the period and tau are both made of.
    const Time tau = best.instance.tau;
    const bool whole = original->block.drifts || original->block.period % tau == 0;
    const Time stride = whole ? tau : std::gcd(tau, original->block.period);
    ScheduledJobs entries = entries_of(best);
    entries.push_back({{original->block.start, original->block.end()}});  // the block moves as a job would
    std::vector<Time> phases;
    collect_phases(entries, stride, phases);
    move_phases(entries, stride, phases, std::ssize(phases), std::identity());
    const Block block{entries.back().job.arrival, entries.back().job.length(), original->block.drifts};
    entries.pop_back();
    Witness small = witness_of(entries, {tau / stride * std::ssize(phases), best.instance.g});
    small.block = block;
    attempt(std::move(small));
    if (strategy.traits().slow) return best;
    if (const auto exact = with_small_times(best, setting, strategy);
        exact && exact->offline.size() <= witness.offline.size())
        return *exact;
    return best;
}

}  // namespace isdcu::search
