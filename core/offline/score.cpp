#include "isdcu/core/offline/score.hpp"

#include <numeric>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostMilestones = 21;
constexpr std::size_t kSolvedPrefixes = 200;
constexpr std::size_t kBoundedPrefixes = 2000;

void tighten(Bracket& known, Bracket other) {
    known = {std::max(known.lower, other.lower), std::min(known.upper, other.upper)};
}

Bracket bracket_prefix(const Game& game, const Assignment& offline, std::size_t count, const Deadline& deadline) {
    const Instance prefix = prefix_of(game.instance, count);
    if (count > kSolvedPrefixes) return {migration_cost(prefix), kMaxMagnitude};
    const int rounds = count <= 2 * kMostMilestones ? 6 : 1;
    const Assignment hint(offline.begin(), offline.begin() + std::ptrdiff_t(count));
    return find_optimum(prefix, {.deadline = deadline, .max_rounds = rounds, .hints = {hint}}).bracket;
}

// One more job never lowers the optimum, and raises it by at most the cost of a machine of its own.
void propagate(const Instance& instance, std::vector<Standing>& progress) {
    const auto alone = [&](std::size_t job) { return units_to_cover(instance.jobs[job].length(), instance.tau); };
    for (std::size_t job = progress.size() - 1; job > 0; --job) {
        tighten(progress[job - 1].opt, {progress[job].opt.lower - alone(job), progress[job].opt.upper});
    }
    for (std::size_t job = 0; job < progress.size(); ++job) {
        const Bracket before = job == 0 ? Bracket{} : progress[job - 1].opt;
        tighten(progress[job].opt, {std::max(before.lower, alone(job)), before.upper + alone(job)});
    }
}

}  // namespace

std::vector<std::size_t> milestones(std::size_t jobs) {
    std::vector<std::size_t> chosen(std::min(jobs, kMostMilestones));
    std::iota(chosen.begin(), chosen.end(), 0);
    if (jobs > kMostMilestones) {
        for (std::size_t& job : chosen) job = job * (jobs - 1) / (kMostMilestones - 1);
    }
    return chosen;
}

std::vector<Standing> track_progress(const Game& game, const Assignment& offline, Bracket opt,
                                     const Deadline& deadline) {
    const std::size_t count = game.placements.size();
    if (count == 0) return {};
    const std::vector<Cost> online_costs =
        cost_after_each_job(game.instance, game.placements, game.instance.idle_timeout);
    const std::vector<Cost> offline_costs = cost_after_each_job(game.instance, offline);
    std::vector<Standing> progress(count);
    for (std::size_t job = 0; job < count; ++job) {
        progress[job] = {online_costs[job], {0, std::min(online_costs[job], offline_costs[job])}};
    }
    progress.back().opt = opt;
    propagate(game.instance, progress);

    const auto refine = [&](std::size_t job) {
        if (job + 1 == count || progress[job].opt.proved() || deadline.expired()) return;
        tighten(progress[job].opt, bracket_prefix(game, offline, job + 1, deadline));
    };
    for (const std::size_t job : milestones(count)) refine(job);
    for (std::size_t job = 0; job < std::min(count, kBoundedPrefixes); ++job) refine(job);
    propagate(game.instance, progress);
    progress.back().opt = opt;
    return progress;
}

Transcript score(Game game, OptimumOptions options) {
    const Deadline deadline = options.deadline;
    options.deadline = deadline.share(0.9);
    if (game.suggested_offline) options.hints.push_back(*game.suggested_offline);
    options.hints.push_back(game.placements);
    Optimum optimum = find_optimum(game.instance, options);

    Transcript transcript;
    transcript.progress = track_progress(game, optimum.schedule, optimum.bracket, deadline);
    transcript.game = std::move(game);
    transcript.offline = std::move(optimum.schedule);
    transcript.opt = optimum.bracket;
    return transcript;
}

}  // namespace isdcu
