#include "isdcu/results/pictures/scene.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "isdcu/core/billing.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostJobsOnAnEvenAxis = 500;

Panel offline_panel(const Assignment& schedule, Bracket opt) {
    return {opt.proved() ? "optimum" : "best offline schedule found", fmt::format("cost {}", opt.upper), schedule};
}

/// A job is filler if it came in a crowd, is brief, and made the algorithm renew no machine.
std::vector<char> filler_of(const Game& game) {
    constexpr std::size_t kFewestJobs = 24;
    const std::vector<Job>& jobs = game.instance.jobs;
    if (game.instance.g == 1 || jobs.size() < kFewestJobs || has_sizes(game.instance)) return {};
    std::vector<char> filler(jobs.size());
    std::vector<Time> paid_until(jobs.size(), kLongAgo);
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        const auto beside = [&](std::size_t other) {
            return other < jobs.size() && jobs[other].arrival == jobs[job].arrival;
        };
        Time& paid = paid_until[std::size_t(game.placements[job])];
        const Cost opening = paid <= jobs[job].arrival ? 1 : 0;
        const bool free =
            bill_job(paid, with_timeout(jobs[job], game.instance.idle_timeout), game.instance.tau) == opening;
        filler[job] = char((beside(job - 1) || beside(job + 1)) && free && 2 * jobs[job].length() <= game.instance.tau);
    }
    return 2 * std::ranges::count(filler, 1) >= std::ssize(jobs) ? filler : std::vector<char>{};
}

std::string sizes_text(const Instance& instance, std::optional<Time> idle_timeout = std::nullopt) {
    const Size g = instance.capacity();
    return fmt::format("g={}, tau={}{}, {} job{}", fmt::join(g.list(g.resources()), ","), instance.tau,
                       idle_timeout ? fmt::format(", idle timeout {}", *idle_timeout) : "", instance.jobs.size(),
                       instance.jobs.size() == 1 ? "" : "s");
}

}  // namespace

Scene game_scene(const AnnotatedTranscript& transcript, const Unchecked& unchecked) {
    const Game& game = transcript.game;
    const std::string algorithm = unchecked.algorithm ? "the algorithm" : printable(transcript.algorithm);
    std::vector<std::string> caveats = unchecked_names(transcript, unchecked);
    if (transcript.estimate)
        caveats.push_back((unchecked.algorithm ? "and estimates a " : "this is one play; ") +
                          estimate_text(*transcript.estimate));
    Scene scene{
        fmt::format("{} against {}", printable(transcript.adversary), printable(transcript.algorithm)),
        fmt::format("{}, {}: {}", to_string(game.setting), sizes_text(game.instance, game.instance.idle_timeout),
                    score_text(game.cost, transcript.opt)),
        game.instance,
        {{algorithm, fmt::format("cost {}", game.cost), game.placements, game.instance.idle_timeout},
         offline_panel(transcript.offline, transcript.opt)},
        game.setting == Setting::Clairvoyant,
        transcript.progress,
        {},
        std::move(caveats)};
    scene.filler = filler_of(game);
    if (transcript.cycle) {
        scene.block = transcript.cycle->block;
        scene.caveats.push_back(
            fmt::format("{}the marked block repeats, and the ratio tends to {}",
                        transcript.cycle->checked ? "" : "unchecked: ", ratio_text(transcript.cycle->limit)));
    }
    return scene;
}

Scene optimum_scene(const std::string& title, const Instance& instance, const Assignment& schedule, Bracket opt) {
    return {
        printable(title), sizes_text(instance) + ": " + optimum_text(opt), instance, {offline_panel(schedule, opt)}};
}

std::vector<std::string> lane_names(const Instance& instance) {
    std::vector<std::string> names(instance.more_g.empty() ? 0 : instance.capacity().resources());
    for (std::size_t lane = 0; lane < names.size(); ++lane) names[lane] = printable(resource_name(instance, lane));
    return names;
}

Scene first_jobs_of(Scene scene, std::size_t limit) {
    const std::size_t jobs = jobs_within(limit, scene);
    if (scene.instance.jobs.size() <= jobs) return scene;
    scene.caption += fmt::format("; only the first {} jobs are drawn", jobs);
    scene.instance.jobs.resize(jobs);
    scene.block.reset();
    scene.progress.resize(std::min(jobs, scene.progress.size()));
    for (Panel& panel : scene.panels) {
        panel.schedule.resize(jobs);
        panel.cost += " in all";
    }
    return scene;
}

Axis natural_axis(const Instance& instance) {
    return instance.jobs.size() <= kMostJobsOnAnEvenAxis ? Axis::Even : Axis::Linear;
}

}  // namespace isdcu
