#include "isdcu/adversary/constructions/floor.hpp"

#include <fmt/core.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/random.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu {
namespace {

/// In units. It stands for jobs that may be of any length, and is enough to hold a block.
constexpr std::int64_t kAnyLength = 64;
constexpr std::int64_t kJobsForEachMachine = 20;

bool fits(const Instance& instance, const SearchGoal& goal) {
    const std::vector<Job>& jobs = instance.jobs;
    if (jobs.empty() || jobs.size() > goal.max_jobs || std::ranges::max(jobs, {}, &Job::size).size > goal.max_size)
        return false;
    const auto [shortest, longest] = std::ranges::minmax(jobs, {}, &Job::length);
    if (goal.billing != Billing::Units && instance.tau != 1) return false;
    if (goal.billing == Billing::Packing) return longest.length() == 1 && jobs.back().arrival == 0;
    if (goal.billing == Billing::UsageTime)
        return Wide{longest.length()} * goal.min_length <= Wide{shortest.length()} * goal.max_length;
    return shortest.length() >= goal.min_length * instance.tau &&
           (goal.max_length == 0 || longest.length() <= goal.max_length * instance.tau);
}

class FloorFinder {
public:
    FloorFinder(const SearchGoal& goal, Strategy& strategy, bool tosses_coins)
        : goal_(goal), strategy_(strategy), tosses_coins_(tosses_coins) {}

    void play_size(const std::string& name, std::int64_t n) {
        std::unique_ptr<Adversary> adversary;
        try {
            adversary = make_construction(name, {n, goal_.g, goal_.setting, goal_.max_jobs});
        } catch (const InputError&) {
            return;  // it is not for this g, setting or size
        }
        strategy_.seed_coins(goal_.seed);
        const Game game = play(*adversary, strategy_);
        if (!fits(game.instance, goal_)) return;
        Witness witness{game.instance, game.suggested_offline.value_or(game.placements)};
        const Ratio cost = tosses_coins_ ? mean_cost(game.instance) : game.cost;
        const Cost least = packing_bound(game.instance);
        Cost offline = schedule_cost(witness.instance, witness.offline);
        if (offline > least && cost / least > best.ratio && witness.offline.size() <= search::kMostJobsToPolish)
            offline = search::improve_schedule(witness, {});
        const std::string details = scripts::has_a_size(name) ? fmt::format(" with n={}", n) : "";
        if (!goal_.cyclic) return offer({std::move(witness), cost / offline, name, details});

        offer_cycle(with_a_pause(witness), name, details + ", repeated after a pause");
        const Time tau = witness.instance.tau;
        witness.block = {witness.instance.jobs.back().arrival + 2 * tau, tau};
        if (goal_.max_length == 0) offer_cycle(witness, name, ", with jobs that never end");
    }

    Floor best;

private:
    Ratio mean_cost(const Instance& instance) {
        const auto plays =
            std::clamp<Cost>((strategy_.traits().slow ? 1000 : 20'000) / std::ssize(instance.jobs), 2, 100);
        Cost total = 0;
        for (Cost game = 1; game <= plays; ++game) {
            strategy_.seed_coins(mix_bits(goal_.seed + std::uint64_t(game)));
            total += play(instance, goal_.setting, strategy_).cost;
        }
        return {total, plays};
    }

    void offer_cycle(const Witness& witness, const std::string& name, const std::string& details) {
        if (const auto cycle = cycle_of(witness, goal_.setting, strategy_))
            offer({witness, cycle->limit, name, details});
    }

    void offer(Floor floor) {
        const bool smaller = floor.witness.offline.size() < best.witness.offline.size();
        if (floor.ratio > best.ratio || (floor.ratio == best.ratio && smaller)) best = std::move(floor);
    }

    const SearchGoal& goal_;
    Strategy& strategy_;
    bool tosses_coins_;
};

}  // namespace

Floor floor_of(const SearchGoal& goal, Strategy& strategy, bool tosses_coins, std::int64_t machines,
               const Deadline& deadline) {
    const bool slow = strategy.traits().slow;
    const std::int64_t jobs =
        std::min(std::int64_t(goal.max_jobs), slow ? kJobsForEachMachine * machines : kMaxSearchJobs);
    const std::int64_t length = goal.max_length == 0 ? kAnyLength : goal.max_length;
    const scripts::Room room{goal.g, jobs, length / std::max<std::int64_t>(1, goal.min_length), slow ? machines : jobs};
    FloorFinder finder(goal, strategy, tosses_coins);
    // Those that cannot pass 2 open the most machines, so they come last, and only if they are needed.
    for (const bool up_to_two : {false, true}) {
        for (const Construction& construction : constructions()) {
            const std::string& name = construction.name;
            if (scripts::forces_at_most_two(name) != up_to_two) continue;
            if (scripts::has_sized_jobs(name) && goal.max_size == 1) continue;
            // A policy may do worse on a small game than on a large one.
            for (std::int64_t n = scripts::largest_size(name, room); n > 0 && !deadline.interrupted(); n /= 3) {
                if (!up_to_two || finder.best.ratio < 2) finder.play_size(name, n);
            }
        }
    }
    return std::move(finder.best);
}

}  // namespace isdcu
