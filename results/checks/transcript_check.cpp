#include "isdcu/results/checks/transcript_check.hpp"

#include <fmt/format.h>

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/cycles/state.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/part.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/text_report.hpp"

namespace isdcu {
namespace {

template <class... Arguments>
[[noreturn]] void wrong(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    throw CheckFailure(fmt::format(message, std::forward<Arguments>(arguments)...));
}

// Plays saved placements, so that the referee judges them.
class Recording final : public Strategy {
public:
    explicit Recording(const Assignment& placements) : placements_(placements) {}

    MachineId place(const View& view) override {
        const MachineId machine = placements_[view.job];
        if (machine < 0) wrong("{} is no machine number", machine);
        if (machine != opened_) return machine;
        ++opened_;
        return kNewMachine;
    }

private:
    const Assignment& placements_;
    MachineId opened_ = 0;
};

void check_placements(const AnnotatedTranscript& transcript, Strategy* strategy) {
    const Game& game = transcript.game;
    if (game.placements.size() != game.instance.jobs.size()) {
        wrong("placements: {} entries for {} jobs", game.placements.size(), game.instance.jobs.size());
    }
    if (strategy == nullptr) {
        try {
            Recording recording(game.placements);
            play(game.instance, game.setting, recording);
        } catch (const Foul& foul) {
            wrong("placements[{}]: {}", foul.so_far().placements.size(), foul.rule());
        }
        return;
    }
    if (strategy->traits().needs_foresight && game.setting != Setting::Clairvoyant) {
        wrong("setting: {} plays only in the clairvoyant setting", printable(transcript.algorithm));
    }
    const Assignment actual = play(game.instance, game.setting, *strategy).placements;
    const auto [ours, theirs] = std::mismatch(actual.begin(), actual.end(), game.placements.begin());
    if (ours != actual.end()) {
        wrong("placements[{}]: the file says machine {}, but {} picks machine {}", ours - actual.begin(), *theirs,
              printable(transcript.algorithm), *ours);
    }
}

void check_totals(const AnnotatedTranscript& transcript, Ratio claimed_ratio) {
    const Game& game = transcript.game;
    if (const Cost cost = online_cost(game.instance, game.placements); cost != game.cost) {
        wrong("cost: the file says {}, but the placements cost {}", game.cost, cost);
    }
    if (auto fault = schedule_fault(game.instance, transcript.offline))
        wrong("offline[{}]: {}", fault->job, fault->cause);
    const Bracket opt = transcript.opt;
    if (const Cost cost = schedule_cost(game.instance, transcript.offline); cost != opt.upper) {
        wrong("offline: this schedule costs {}, but opt.upper says {}", cost, opt.upper);
    }
    if (opt.lower < 0 || opt.lower > opt.upper)
        wrong("opt.lower: {} is not from 0 to opt.upper, {}", opt.lower, opt.upper);
    if (const Ratio ratio = ratio_of(game.cost, opt.upper); ratio != claimed_ratio) {
        wrong("ratio: the file says {}, but cost / opt.upper is {}", to_string(claimed_ratio), to_string(ratio));
    }
}

// Only the algorithm's schedule is held to the limit on machines. The saved offline schedule is the cheapest of all, so
// it may have more open; but if the algorithm keeps to the limit, then some offline schedule does too.
void check_limits(const AnnotatedTranscript& transcript) {
    const Instance& instance = transcript.game.instance;
    const auto limit_of = [&](const std::string& name, std::int64_t otherwise) {
        return transcript.limits.contains(name) ? transcript.limits.at(name) : otherwise;
    };
    const bool usage_time = limit_of("usage_time", 0) != 0;
    if ((usage_time || limit_of("packing", 0) != 0) && instance.tau != 1)
        wrong("limits: they say that tau is 1, but it is {}", instance.tau);
    if (limit_of("tau", instance.tau) != instance.tau)
        wrong("limits.tau: the file says {}, but it is {}", limit_of("tau", 0), instance.tau);
    const Time shortest = instance.jobs.empty() ? 1 : std::ranges::min(instance.jobs, {}, &Job::length).length();
    for (const auto& [name, limit] : transcript.limits) {
        if (name == "max_jobs" && std::ssize(instance.jobs) > limit)
            wrong("limits.max_jobs: the file says {}, but the game has {} jobs", limit, instance.jobs.size());
        const std::optional<std::size_t> resource = resource_limited_by(name);
        for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
            const Job job = instance.jobs[index];
            const Cost units = units_to_cover(job.length(), instance.tau);
            if (name == "max_length" && !usage_time && units > limit)
                wrong("limits.max_length: the file says {}, but job {} takes {} units", limit, index, units);
            const bool broken = (resource && job.sizes()[*resource] > limit) ||
                                (name == "packing" && limit != 0 && (job.arrival != 0 || job.departure != 1)) ||
                                (name == "min_length" && !usage_time && job.length() < Wide{limit} * instance.tau) ||
                                (name == "max_length" && usage_time &&
                                 Wide{job.length()} * limit_of("min_length", 1) > Wide{shortest} * limit);
            if (broken)
                wrong("limits.{}: the file says {}, but job {} is {}", name, limit, index,
                      interval_text(instance, index));
        }
    }
    if (!transcript.limits.contains("machines") || instance.jobs.empty()) return;
    const int open =
        offline::most_machines({instance.tau, 1, offline::rental_windows(instance, transcript.game.placements)});
    if (const std::int64_t limit = limit_of("machines", 0); open > limit)
        wrong("limits.machines: the file says {}, but the algorithm has {} open at once", limit, open);
}

void check_cycle(const Game& game, Cycle& cycle, Strategy* strategy) {
    const Instance& instance = game.instance;
    if (!instance.more_g.empty() || instance.idle_timeout)
        wrong("cycle: a game with several resources or an idle timeout can have none");
    const std::size_t first = cycles::jobs_before(instance, cycle.block.start);
    const std::size_t jobs = cycles::jobs_before(instance, cycle.block.end()) - first;
    if (first != cycle.first || jobs != cycle.jobs) {
        wrong("cycle: the file says {} jobs from number {}, but {} from number {} arrive in the period", cycle.jobs,
              cycle.first, jobs, first);
    }
    if (auto fault = schedule_fault(instance, cycle.offline)) wrong("cycle.offline[{}]: {}", fault->job, fault->cause);
    cycle.checked = strategy != nullptr && keeps_no_memory(*strategy, instance, game.setting);
    BlockCosts costs;
    try {
        costs = block_costs({instance, cycle.offline}, cycle.block, game.setting, cycle.checked ? strategy : nullptr);
        if (!cycle.checked) return;
    } catch (const CheckFailure& failure) {
        wrong("cycle: {}", failure.what());
    }
    if (Ratio(costs.online, costs.offline) != cycle.limit)
        wrong("cycle.limit: the file says {}, but a block costs {} against {}", to_string(cycle.limit), costs.online,
              costs.offline);
}

void check_estimate(const Transcript& transcript, const Estimate& claimed, Strategy& strategy) {
    const Game& game = transcript.game;
    const Estimate again =
        estimate_ratio(game.instance, game.setting, transcript.opt.upper, strategy, transcript.seed, {}, claimed.plays)
            .value_or(Estimate{});
    // The last digit may round differently on another processor.
    if (std::max({std::abs(again.mean - claimed.mean), std::abs(again.low - claimed.low),
                  std::abs(again.high - claimed.high)}) > 1)
        wrong("estimate: the same plays give a {}", estimate_text(again));
}

void check_progress(const AnnotatedTranscript& transcript, const std::vector<Standing>& derived) {
    const std::vector<Standing>& claimed = transcript.progress;
    if (claimed.empty()) return;
    if (claimed.size() != derived.size()) wrong("progress: {} entries for {} jobs", claimed.size(), derived.size());
    for (std::size_t job = 0; job < claimed.size(); ++job) {
        const auto [cost, opt] = claimed[job];
        const Bracket known = derived[job].opt;
        if (cost != derived[job].cost)
            wrong("progress[{}]: the file says cost {}, but it is {}", job, cost, derived[job].cost);
        if (opt.lower > opt.upper || opt.lower > known.upper || opt.upper < known.lower) {
            wrong("progress[{}]: the file puts the optimum in {}..{}, but it is in {}..{}", job, opt.lower, opt.upper,
                  known.lower, known.upper);
        }
    }
    if (claimed.back().opt != transcript.opt) wrong("progress[{}]: the last bracket is not opt", claimed.size() - 1);
}

}  // namespace

AnnotatedTranscript check_transcript(SavedTranscript saved, Strategy* strategy, OptimumOptions options) {
    AnnotatedTranscript& transcript = saved.transcript;
    check_placements(transcript, strategy);
    check_totals(transcript, saved.ratio);
    check_limits(transcript);
    if (transcript.cycle) check_cycle(transcript.game, *transcript.cycle, strategy);
    transcript.estimate_repeats = strategy != nullptr;
    if (transcript.estimate && strategy != nullptr) check_estimate(transcript, *transcript.estimate, *strategy);

    const Deadline deadline = options.deadline;
    const Cost claimed = std::max(transcript.opt.lower, transcript.unconfirmed_lower.value_or(0));
    options.deadline = deadline.share(0.9);
    options.enough_lower = claimed;
    options.hints = {transcript.offline, transcript.game.placements};
    const Optimum found = find_optimum(transcript.game.instance, options);
    if (found.bracket.upper < claimed) {
        wrong("{}: the file says {}, but there is a schedule that costs {}",
              claimed == transcript.opt.lower ? "opt.lower" : "unconfirmed_lower", claimed, found.bracket.upper);
    }
    std::vector<Standing> derived = track_progress(transcript.game, found.schedule, found.bracket, deadline);
    check_progress(transcript, derived);

    transcript.opt.lower = found.bracket.lower;
    transcript.unconfirmed_lower = claimed > found.bracket.lower ? std::optional(claimed) : std::nullopt;
    transcript.progress = std::move(derived);
    if (!transcript.progress.empty()) transcript.progress.back().opt = transcript.opt;
    return std::move(transcript);
}

}  // namespace isdcu
