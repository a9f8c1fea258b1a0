#include "isdcu/adversary/search/floor.hpp"

#include <fmt/format.h>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/games/under_rules.hpp"
#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/adversary/search/shrink.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

/// In units. It stands for jobs that may be of any length, and is enough to hold a block.
constexpr std::int64_t kAnyLength = 64;
/// About five seconds of a quick policy, in the units of Effort.
constexpr double kMostUntimedWork = 3e6;
constexpr std::int64_t kJobsForEachMachine = 20;

std::int64_t longest_job(const SearchGoal& goal) {
    return goal.max_length == 0 ? kAnyLength : goal.max_length;
}

bool fits(const Instance& instance, const SearchGoal& goal) {
    const std::vector<Job>& jobs = instance.jobs;
    const auto too_large = [&](Job job) { return !Load().fits(job.sizes(), goal.largest()); };
    if (jobs.empty() || jobs.size() > goal.max_jobs || std::ranges::any_of(jobs, too_large)) return false;
    const auto [shortest, longest] = std::ranges::minmax(jobs, {}, &Job::length);
    if (goal.billing != Billing::Units && instance.tau != 1) return false;
    if (goal.billing == Billing::Packing) return longest.length() == 1 && jobs.back().arrival == 0;
    if (goal.billing == Billing::UsageTime)
        return Wide{longest.length()} * goal.min_length <= Wide{shortest.length()} * goal.max_length;
    return shortest.length() >= goal.min_length * instance.tau &&
           (goal.max_length == 0 || longest.length() <= goal.max_length * instance.tau);
}

scripts::Room room_for(const std::string& name, const SearchGoal& goal, bool slow, std::int64_t machines) {
    const auto jobs = std::int64_t(goal.max_jobs);
    const bool small = slow && scripts::is_minor(name, goal.g);
    return {.g = goal.g,
            .jobs = small ? std::min(jobs, kJobsForEachMachine * machines / 2) : jobs,
            .length = longest_job(goal) / std::max<std::int64_t>(1, goal.min_length),
            .machines = slow ? machines : jobs,
            .resources = std::int64_t(goal.rules().capacity().resources())};
}

void offer(Floor floor, Floor& best) {
    const bool smaller = floor.witness.offline.size() < best.witness.offline.size();
    if (floor.ratio > best.ratio || (floor.ratio == best.ratio && smaller)) best = std::move(floor);
}

}  // namespace

ConstructionOptions ConstructionPlayer::options_of(std::int64_t n, const SearchGoal& goal) const {
    return {n,          goal.g, goal.setting, probe_.speed.jobs_in(game_seconds_ / 4, goal.max_jobs), longest_job(goal),
            goal.more_g};
}

ConstructionPlayer::Forecast ConstructionPlayer::forecast(const std::string& name, std::int64_t n,
                                                          const SearchGoal& goal, const Deadline& deadline) const {
    const scripts::Script script = scripts::script_of(name, options_of(n, goal), 0, goal.tau);
    // A clairvoyant policy is also told of every running job, at about a tenth of the cost of a machine.
    const double listed = double(script.machines) * (goal.setting == Setting::Clairvoyant ? 1 + goal.g / 10.0 : 1);
    const double seconds = probe_.speed.seconds(double(script.jobs), listed);
    const std::string jobs = with_commas(std::int64_t(script.jobs));
    // With no deadline a run must be repeatable, so the size of the game decides and the clock does not.
    if (deadline.unlimited() && strategy_.traits().slow && double(script.jobs) * (16 + listed) > kMostUntimedWork)
        return {seconds, fmt::format("needs {} jobs, which a policy is given only within a budget of --seconds", jobs)};
    if (deadline.unlimited() || seconds <= std::min(game_seconds_, deadline.seconds_left())) return {seconds, ""};
    const std::string time = seconds < 0.1
                                 ? "and no time was left for it"
                                 : fmt::format("about {:.{}f} s at this policy's speed", seconds, seconds < 10 ? 1 : 0);
    return {seconds, fmt::format("needs {} jobs, {}", jobs, time)};
}

void ConstructionPlayer::leave_out(const std::string& name, std::int64_t n, const std::string& reason) {
    const auto names_it = [&](const std::string& line) { return line.starts_with(name + ":"); };
    if (std::ranges::none_of(not_tried_, names_it))
        not_tried_.push_back(
            fmt::format("{}: {}{}", name, reason, scripts::has_a_size(name) ? fmt::format(" (n={})", n) : ""));
}

std::optional<std::pair<Witness, Ratio>> ConstructionPlayer::play(const std::string& name, std::int64_t n,
                                                                  const SearchGoal& goal, const Deadline& deadline) {
    const auto [seconds, obstacle] = forecast(name, n, goal, deadline);
    if (!obstacle.empty()) {
        leave_out(name, n, obstacle);
        return std::nullopt;
    }
    // A policy that opens far more machines than it needs is far slower too. The streams show that sooner.
    const double patience = std::max(3 * seconds, game_seconds_ / 3);
    const Deadline until = deadline.unlimited() ? deadline : deadline.at_most(std::min(patience, 1.5 * game_seconds_));
    Game game;
    try {
        strategy_.seed_coins(goal.seed);
        const std::unique_ptr<Adversary> plain = scripts::draw_construction(name, options_of(n, goal), 0, goal.tau);
        UnderRules adversary(*plain, goal.more_g, goal.idle_timeout);
        game = isdcu::play(adversary, strategy_, until);
    } catch (const OutOfTime&) {
        leave_out(name, n, "its game took too long, and was stopped");
        return std::nullopt;
    }
    Witness witness{game.instance, game.suggested_offline.value_or(game.placements), std::nullopt, game.placements};
    if (!probe_.tosses_coins) return std::pair(std::move(witness), game.cost);
    const search::Score mean =
        search::score_of(witness, goal.setting, strategy_, search::Coins{goal.seed, witness.offline.size()}, until)
            .score;
    return std::pair(std::move(witness), mean.valid() ? Ratio(mean.cost, mean.games) : game.cost);
}

std::int64_t ConstructionPlayer::size_that_suits(const std::string& name, std::int64_t most, const SearchGoal& goal,
                                                 const Deadline& deadline) {
    for (std::int64_t n = most; n > 0; n -= 1 + n / 16) {
        try {
            const std::string reason = played_.contains({name, n}) ? "" : forecast(name, n, goal, deadline).obstacle;
            if (reason.empty()) return n;
            leave_out(name, n, reason);
        } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is not for this g, setting, tau or size
        }
    }
    return 0;
}

void ConstructionPlayer::try_size(const std::string& name, std::int64_t n, const SearchGoal& goal,
                                  const Deadline& deadline, Floor& best) {
    std::optional<std::pair<Witness, Ratio>> game;
    try {
        if (!played_.contains({name, n}) && forecast(name, n, goal, deadline).obstacle.empty())
            game = play(name, n, goal, deadline);
    } catch (const InputError&) {
        return;  // it is not for this size
    }
    if (!game || !fits(game->first.instance, goal)) return;
    played_.emplace(name, n);
    auto& [witness, cost] = *game;
    const Cost least = packing_bound(witness.instance);
    Cost offline = schedule_cost(witness.instance, witness.offline);
    if (offline > least && cost / least > best.ratio && witness.offline.size() <= search::kMostJobsToPolish)
        offline = search::improve_schedule(witness, deadline);
    const std::string details = scripts::has_a_size(name) ? fmt::format(" with n={}", n) : "";
    if (!goal.cyclic) return offer({std::move(witness), cost / offline, name, details}, best);

    const auto offer_cycle = [&](const Witness& cyclic, const std::string& how) {
        if (const auto cycle = cycle_of(cyclic, goal.setting, strategy_, deadline))
            offer({cyclic, cycle->limit, name, how}, best);
    };
    offer_cycle(with_a_pause(witness), details + ", repeated after a pause");
    const Time tau = witness.instance.tau;
    witness.block = {witness.instance.jobs.back().arrival + 2 * tau, tau};
    if (goal.max_length == 0) offer_cycle(witness, ", with jobs that never end");
}

Floor ConstructionPlayer::floor_of(const SearchGoal& goal, std::int64_t machines, const Deadline& deadline) {
    const bool slow = strategy_.traits().slow;
    SearchGoal capped = goal;
    if (slow && deadline.unlimited())
        capped.max_jobs = std::min(goal.max_jobs, std::size_t(kJobsForEachMachine * machines));
    Floor best;
    std::vector<std::pair<std::string, std::int64_t>> sizes;
    // Those that cannot pass 2 open the most machines, so they come last, and only if they are needed.
    for (const bool up_to_two : {false, true}) {
        for (const Construction& construction : constructions()) {
            const std::string& name = construction.name;
            if (scripts::forces_at_most_two(name) != up_to_two || (up_to_two && best.ratio >= 2)) continue;
            if ((scripts::has_sized_jobs(name) && !goal.has_sizes()) || deadline.interrupted()) continue;
            const std::int64_t most = scripts::largest_size(name, room_for(name, capped, slow, machines));
            const std::int64_t n = size_that_suits(name, most, capped, deadline);
            if (n > 0) try_size(name, n, capped, deadline, best);
            sizes.emplace_back(name, n);
        }
    }
    // A policy may do worse on a small game than on a large one.
    const Deadline rest = deadline.share(slow ? 0.3 : 1);
    for (const auto& [name, largest] : sizes) {
        for (std::int64_t n = largest / 3; n > 0 && !rest.expired(); n /= 3) {
            if (!scripts::forces_at_most_two(name) || best.ratio < 2) try_size(name, n, capped, rest, best);
        }
    }
    return best;
}

}  // namespace isdcu
