#include <fmt/format.h>

#include <filesystem>

#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/api/commands/search_goal.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/game_in_words.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/strategies/bounds.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

constexpr int kRoundsForAStart = 4;
constexpr int kRepeatableRounds = 8;
constexpr int kRepeatableRoundsForManyJobs = 2;
constexpr double kLeastSecondsForAFloor = 0.6;
constexpr std::size_t kFewJobs = 100;

SearchCheckpoint start_from_file(const TextFile& file, const SearchGoal& goal, Witness witness) {
    try {
        return start_from(goal, std::move(witness));
    } catch (const InputError& error) {
        file.fail("", error.what());
    }
}

SearchCheckpoint new_search(const SearchRequest& request, const Context& context, const Deadline& deadline) {
    if (!request.player) throw InputError("search needs --algorithm, as in: isdcu search -a least-idle");
    if (!request.from) return {new_goal(*request.player, request.limits, context)};
    if (request.limits.cyclic) throw InputError("--cyclic starts from nothing, or from --resume; leave out --from");

    const JobFile jobs = read_job_file(*request.from, request.reading);
    report_doubts(jobs, context);
    const Instance& instance = jobs.instance;
    SearchGoal goal = new_goal(*request.player, request.limits, context, instance.capacity());
    if ((request.reading.tau || request.limits.idle_timeout) && goal.billing == Billing::Units) goal.tau = instance.tau;
    goal.max_jobs = std::clamp<std::size_t>(instance.jobs.size(), goal.max_jobs, kMaxSearchJobs);
    for (const Job job : instance.jobs) {
        goal.max_size = std::max(goal.max_size, job.size);
        if (goal.billing != Billing::Units) continue;
        goal.max_length = std::clamp(units_to_cover(job.length(), instance.tau), goal.max_length, kMaxSearchLength);
    }
    OptimumOptions options{.deadline = deadline.share(0.2), .max_rounds = kRoundsForAStart};
    if (jobs.offline) options.hints.push_back(*jobs.offline);
    return start_from_file(*request.from, with_limits(goal, request.limits, context),
                           {instance, find_optimum(instance, options).schedule});
}

SearchCheckpoint resume_transcript(const TextFile& file) {
    const AnnotatedTranscript saved = read_transcript(file).transcript;
    const auto limit = [&](const std::string& name, std::int64_t highest) {
        const auto found = saved.limits.find(name);
        if (saved.adversary != "search" || found == saved.limits.end() || found->second < 1 ||
            found->second > highest) {
            file.fail("", "this game is not from a search; start from it with --from");
        }
        return found->second;
    };
    const bool cyclic = saved.cycle.has_value();
    SearchGoal goal{saved.algorithm,
                    saved.game.setting,
                    saved.game.instance.g,
                    std::size_t(limit("max_jobs", kMaxSearchJobs)),
                    cyclic && !saved.limits.contains("max_length") ? 0 : limit("max_length", kMaxSearchLength),
                    saved.seed,
                    cyclic};
    const Size capacity = saved.game.instance.capacity();
    std::vector<int> largest;
    for (std::size_t resource = 0; resource < capacity.resources(); ++resource) {
        const std::string name = size_limit_name(resource);
        largest.push_back(saved.limits.contains(name) ? int(limit(name, capacity[resource])) : 1);
    }
    goal.max_size = largest.front();
    goal.more_max_size = Size::of(largest).more;
    goal.more_g = capacity.more;
    goal.idle_timeout = saved.game.instance.idle_timeout;
    if (saved.limits.contains("tau")) goal.tau = saved.game.instance.tau;
    if (saved.limits.contains("packing")) goal.billing = Billing::Packing;
    if (saved.limits.contains("usage_time")) goal.billing = Billing::UsageTime;
    if (saved.limits.contains("min_length") || goal.billing == Billing::UsageTime)
        goal.min_length = limit("min_length", goal.max_length);
    const Witness record = saved.cycle ? Witness{saved.game.instance, saved.cycle->offline, saved.cycle->block}
                                       : Witness{saved.game.instance, saved.offline};
    if (auto fault = schedule_fault(record.instance, record.offline)) {
        file.fail(fmt::format("offline[{}]", fault->job), fault->cause);
    }
    const std::string beside = checkpoint_beside(file.name);
    SearchCheckpoint state = start_from_file(file, goal, record);
    state.origin = {};
    state.tosses_coins = saved.estimate.has_value();
    if (!std::filesystem::exists(beside)) return state;
    const std::optional<SearchCheckpoint> fuller = read_checkpoint(read_text_file(beside));
    return fuller && fuller->goal == goal ? *fuller : state;
}

SearchCheckpoint resumed_search(const TextFile& file, const SearchRequest& request, const Context& context) {
    if (request.from) throw InputError("give --from or --resume, not both");
    const std::optional<SearchCheckpoint> checkpoint = read_checkpoint(file);
    SearchCheckpoint state = checkpoint ? *checkpoint : resume_transcript(file);
    const SearchGoal& saved = state.goal;
    if (find_builtin(saved.algorithm) == nullptr && !request.player) {
        file.fail("algorithm", fmt::format("a command named in a file is never run; give it again with -a {}",
                                           in_quotes(saved.algorithm)));
    }
    if (with_limits(saved, request.limits, context) != saved ||
        (request.player && request.player->name != saved.algorithm)) {
        file.fail("", fmt::format("this search has -a {} --setting {} -g {} --jobs {} --max-length {} --seed {}{}; to "
                                  "change those, start from its transcript with --from",
                                  printable(saved.algorithm), to_string(saved.setting), saved.g, saved.max_jobs,
                                  saved.max_length, saved.seed, saved.cyclic ? " --cyclic" : ""));
    }
    if (request.reading.tau && request.limits.tau != saved.tau)
        context.on_message(Message::Warning,
                           "warning: --tau has no effect, as a resumed search keeps its own; to change it, start from "
                           "its transcript with --from");
    return state;
}

// Shrinking has dropped the jobs that the ratio does not need, and shortened the rest. So a result that still comes
// near a limit would most likely gain from more. Besides, long jobs force any deterministic algorithm toward g.
std::string limits_advice(const SearchGoal& goal, const AnnotatedTranscript& result) {
    const Instance& instance = result.game.instance;
    const Ratio ratio = result.cycle ? result.cycle->limit : ratio_of(result.game.cost, result.opt.upper);
    const Bounds bounds = best_bounds(goal.algorithm, scope_of_goal(goal));
    if (bounds.upper && ratio >= bounds.upper->ratio) return "";
    const bool in_units = goal.billing == Billing::Units && goal.max_length > 0;
    const bool below_g =
        ratio < goal.g && goal.allows_plans() && !goal.has_sizes() && !goal.idle_timeout && !result.estimate;
    const Cost longest = units_to_cover(std::ranges::max(instance.jobs, {}, &Job::length).length(), instance.tau);
    const bool jobs = !bounds.unbounded_by.empty() || 5 * instance.jobs.size() > 4 * goal.max_jobs ||
                      (below_g && Wide{goal.g} * goal.g > Wide{goal.max_jobs});
    const bool length = in_units && (below_g || (longest == goal.max_length && longest > 1));
    if (!jobs && !length) return "";
    const std::string on_jobs = fmt::format("--jobs {}", goal.max_jobs);
    const std::string on_length = fmt::format("--max-length {}", goal.max_length);
    if (jobs && length)
        return fmt::format("the limits {} and {} seem to hold this ratio back; try larger ones", on_jobs, on_length);
    return fmt::format("the limit {} seems to hold this ratio back; try a larger one", jobs ? on_jobs : on_length);
}

}  // namespace

FoundGame search(const SearchRequest& request, const Context& context) {
    const Budget budget = search_budget(request.limits, context);
    const Deadline& deadline = budget.deadline;
    const SearchCheckpoint start =
        request.resume ? resumed_search(*request.resume, request, context) : new_search(request, context, deadline);
    const SearchGoal& goal = start.goal;
    require_a_unit(goal);
    const Player player = request.player ? *request.player : named_player(goal.algorithm);
    StrategyPool strategies([&] { return player.make(goal.seed); });
    Rules rules = goal.rules();
    if (goal.billing != Billing::Units) rules.tau = 1;
    Probe known = probe(strategies.of_thread(), rules, budget.cutoff);
    known.tosses_coins = known.tosses_coins || start.tosses_coins;
    // The estimate at the end needs many plays.
    const bool needs_plays = known.tosses_coins && strategies.of_thread().traits().slow;
    const bool untimed = budget.cutoff.unlimited();
    SearchOptions options{.deadline = deadline.share(needs_plays                ? 0.65
                                                     : goal.max_jobs > kFewJobs ? 0.93
                                                                                : 0.96),
                          .max_steps = search_steps(request.limits),
                          .threads = player.threads_of(context.thread_count()),
                          .floor_deadline = untimed ? budget.cutoff
                                                    : budget.cutoff.at_most(std::max(0.4 * deadline.seconds_left(),
                                                                                     kLeastSecondsForAFloor)),
                          .game_seconds = untimed ? kForever : seconds_for_a_game(deadline, needs_plays),
                          .probe = known,
                          .communicator = request.ranks};
    if (request.ranks != nullptr && request.ranks->rank() > 0) {
        search_bad_instance(start, strategies, options);
        return {};
    }
    if (known.depends_on_scale) warn_of_scale(context);
    options.on_checkpoint = request.on_checkpoint;
    options.on_status = [&](const SearchStatus& status) {
        context.on_progress(Searching{status.best, double(status.steps) / context.seconds_spent()}, deadline);
    };
    if (request.on_record) {
        options.on_record = [&](const SearchResult& record, Strategy& strategy) {
            const Budget brief{budget.cutoff.at_most(request.seconds_for_a_record),
                               budget.cutoff.at_most(4 * request.seconds_for_a_record)};
            request.on_record({search_transcript(goal, record, strategy, brief, {.max_rounds = 0})});
        };
    }
    const SearchResult result = search_bad_instance(start, strategies, options);
    context.on_message(
        Message::Detail,
        fmt::format("{} evaluations in {:.2f} s on {} rank(s) of {} thread(s)", result.status.steps,
                    context.seconds_spent(), request.ranks != nullptr ? request.ranks->size() : 1, options.threads));

    OptimumOptions finishing = context.optimum_options({});
    if (request.limits.steps) {
        finishing.threads = 1;
        finishing.max_rounds = result.best.offline.size() > kFewJobs ? kRepeatableRoundsForManyJobs : kRepeatableRounds;
    }
    FoundGame found{{search_transcript(goal, result, strategies.of_thread(), budget.to_finish(), finishing)}};
    for (const std::string& line : result.not_tried)
        context.on_message(Message::Note, "not tried, for lack of time: " + line);
    found.advice = limits_advice(goal, found.transcript);
    const std::string stream =
        goal.tau > 0 ? plain_stream_text(found.transcript.game.instance, request.limits.tau_in_seconds && !request.from)
                     : "";
    if (!stream.empty())
        found.advice =
            fmt::format("The jobs are a plain stream: {}.{}{}", stream, found.advice.empty() ? "" : "\n", found.advice);
    return found;
}

}  // namespace isdcu::api
