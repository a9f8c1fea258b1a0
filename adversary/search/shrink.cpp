#include "isdcu/adversary/search/shrink.hpp"

#include <numeric>

#include "isdcu/adversary/cycles/find_block.hpp"
#include "isdcu/adversary/games/shrinker.hpp"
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

template <class Item>
std::vector<Item> all_but(std::vector<Item> items, std::size_t index) {
    items.erase(items.begin() + std::ptrdiff_t(index));
    return items;
}

struct SmallerGame {
    ScheduledJobs entries;
    Time tau = 1;
    /// Whether a cheaper schedule is looked for before it is turned down.
    bool solve_again = false;
};

class GameShrinker : Shrinker<ScheduledJobs, SmallerGame> {
public:
    GameShrinker(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline,
                 bool tosses_coins, const SearchGoal& goal, std::optional<Ratio> above)
        : Shrinker(
              entries_of(witness), std::bind_front(&GameShrinker::judge, this),
              [this] { return work_ > (strategy_.traits().slow ? kMostSlowWork : kMostWork) || deadline_.expired(); }),
          rules_(rules_of(witness.instance, setting)),
          strategy_(strategy),
          deadline_(deadline),
          goal_(goal),
          tosses_coins_(tosses_coins),
          above_(above),
          jobs_(witness.offline.size()),
          longest_(units_to_cover(std::ranges::max(witness.instance.jobs, {}, &Job::length).length(), rules_.tau)),
          trains_(goal.tau > 0 ? trains_of(witness.instance.jobs).size() : 0),
          played_(evaluate(witness)) {}

    std::optional<Witness> run() {
        if (!played_.score.valid()) return std::nullopt;
        if (above_) drop_the_end();
        compress_phases();
        repeat([this] {
            drop_jobs();
            lower_sizes();
            goal_.billing == Billing::UsageTime ? halve_times() : pull_times_back();
            compress_phases();
            merge_phases();
        });
        Witness small = witness_of(best(), rules_);
        small.placements = played_.placements;
        return small;
    }

private:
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

    std::optional<ScheduledJobs> judge(SmallerGame game) {
        if (spent() || !within_limits(game.entries, game.tau)) return std::nullopt;
        restore_order(game.entries);
        Witness witness = witness_of(game.entries, rules_);
        witness.instance.tau = game.tau;
        work_ += strategy_.traits().slow ? 1 : game.entries.size();
        if (!stays_plain(witness.instance)) return std::nullopt;
        Played played = evaluate(witness);
        if (played.score.valid() && game.solve_again && !tosses_coins_ && !high_enough(played.score))
            played.score.offline = improve_schedule(witness, deadline_);
        if (!high_enough(played.score)) return std::nullopt;
        played_ = std::move(played);
        rules_.tau = game.tau;
        return entries_of(witness);
    }

    void drop_the_end() {
        for (std::size_t cut = best().size() / 2; cut > 0;) {
            if (cut >= best().size() || !consider({{best().begin(), best().end() - std::ptrdiff_t(cut)}, rules_.tau}))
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
    void lower_sizes() {
        for (const bool alike : {true, false}) {
            for (std::size_t job = 0; job < best().size(); ++job) {
                for (std::size_t resource = 0; resource < rules_.capacity().resources(); ++resource)
                    lower_size(job, resource, alike);
            }
        }
    }

    void lower_size(std::size_t job, std::size_t resource, bool alike) {
        const auto slack = [&] {
            return best()[job].job.sizes()[resource] - (resource == 0 && best()[job].job.more.empty() ? 1 : 0);
        };
        for (int cut = slack(); cut > 0 && !spent();) {
            const Size before = best()[job].job.sizes();
            std::vector<int> amounts = before.list(kMaxResources);
            amounts[resource] -= cut;
            const Size after = Size::of(amounts);
            ScheduledJobs smaller = best();
            for (ScheduledJob& entry : smaller) {
                if (&entry == &smaller[job] || (alike && entry.job.sizes() == before))
                    entry.job = entry.job.with(after);
            }
            cut = after != Size{0} && consider({std::move(smaller), rules_.tau}) ? std::min(cut, slack()) : cut / 2;
        }
    }

    template <class Move>
    [[nodiscard]] ScheduledJobs with_times(Move moved) const {
        ScheduledJobs entries = best();
        for (ScheduledJob& entry : entries) {
            for (Time* time : {&entry.job.arrival, &entry.job.departure}) *time = moved(*time);
        }
        return entries;
    }

    void halve_times() {
        consider({with_times([](Time time) { return time / 2; }), rules_.tau});
    }

    void drop_jobs() {
        const auto machines = std::size_t(std::ranges::max(best(), {}, &ScheduledJob::machine).machine) + 1;
        consider_each(machines, [&](std::size_t machine) -> std::optional<SmallerGame> {
            ScheduledJobs rest = best();
            const auto on_machine = [&](const ScheduledJob& entry) { return entry.machine == MachineId(machine); };
            if (std::erase_if(rest, on_machine) <= 1) return std::nullopt;
            return SmallerGame{std::move(rest), rules_.tau};
        });
        // Filler comes in runs, and a run that is needed is mostly needed whole. So one failure skips the rest of it.
        const bool large = best().size() > kMostJobsToSolveAgain;
        consider_each(best().size(), [&](std::size_t job) -> std::optional<SmallerGame> {
            if (large && job + 1 < best().size() && best()[job].job == best()[job + 1].job) return std::nullopt;
            return SmallerGame{all_but(best(), job), rules_.tau, !large};
        });
    }

    // Moves everything from some event on one unit earlier.
    void pull_times_back() {
        for (std::size_t event = 0; event < 2 * best().size() && !spent(); ++event) {
            const Job job = best()[event / 2].job;
            if (event >= 2 && job == best()[event / 2 - 1].job) continue;
            const Time from = event % 2 == 0 ? job.arrival : job.departure;
            if (from - rules_.tau < best().front().job.arrival) continue;
            consider({with_times([&](Time time) { return time >= from ? time - rules_.tau : time; }), rules_.tau});
        }
    }

    // The least tau gives each phase its rank. An algorithm that measures lengths may need them roughly kept.
    void compress_phases() {
        ScheduledJobs entries = best();
        std::vector<Time> phases;
        collect_phases(entries, rules_.tau, phases);
        const Time count = std::ssize(phases);
        for (Time tau = count; tau < rules_.tau && goal_.tau == 0; tau *= 2) {
            ScheduledJobs moved = entries;
            move_phases(moved, rules_.tau, phases, tau, [&](Time rank) {
                return rank + Time(Wide{phases[std::size_t(rank)]} * (tau - count) / rules_.tau);
            });
            if (consider({std::move(moved), tau})) return;
        }
        if (best().front().job.arrival != 0) consider({std::move(entries), rules_.tau});
    }

    // Takes one tick out of every unit, which can make neighbouring events coincide.
    void merge_phases() {
        if (goal_.tau > 0 || rules_.tau > 4 * std::ssize(best()) || best().front().job.arrival != 0) return;
        consider_each(std::size_t(rules_.tau), [&](std::size_t tick) -> std::optional<SmallerGame> {
            const Time tau = rules_.tau;
            if (tau == 1) return std::nullopt;
            const auto merged = [&](Time time) { return time - time / tau - (time % tau > Time(tick) ? 1 : 0); };
            return SmallerGame{with_times(merged), tau - 1};
        });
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
    return GameShrinker(witness, setting, strategy, deadline, tosses_coins, goal, above).run().value_or(witness);
}

Witness shrink_cycle(const Witness& witness, Setting setting, Strategy& strategy, const Deadline& deadline,
                     bool keeps_tau) {
    const std::optional<Cycle> original = cycle_of(witness, setting, strategy, deadline);
    if (!original) return witness;
    const auto judge = [&](Witness trial) -> std::optional<Witness> {
        if (instance_fault(trial.instance) || schedule_fault(trial.instance, trial.offline)) return std::nullopt;
        const std::optional<Cycle> cycle = cycle_of(trial, setting, strategy, deadline);
        if (!cycle || cycle->limit < original->limit) return std::nullopt;
        trial.offline = renumbered(trial.offline);
        return trial;
    };
    Witness start = witness;
    start.offline = renumbered(start.offline);
    Shrinker<Witness> shrinker(std::move(start), judge, [&] { return deadline.expired(); });
    const Witness& best = shrinker.best();
    // A job of the block goes only if the state still comes round without it.
    const auto without_job = [&](std::size_t job) -> std::optional<Witness> {
        const std::vector<Job>& jobs = best.instance.jobs;
        if (job + 1 < jobs.size() && jobs[job] == jobs[job + 1]) return std::nullopt;
        Witness rest{best.instance, all_but(best.offline, job), best.block};
        rest.instance.jobs = all_but(std::move(rest.instance.jobs), job);
        return rest;
    };
    shrinker.consider_each(std::min(best.offline.size(), kMostJobsToDropFromACycle), without_job);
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
    shrinker.consider(std::move(small));
    if (strategy.traits().slow) return best;
    if (const auto exact = with_small_times(best, setting, strategy);
        exact && exact->offline.size() <= witness.offline.size())
        return *exact;
    return best;
}

}  // namespace isdcu::search
