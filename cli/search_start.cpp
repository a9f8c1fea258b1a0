#include "isdcu/cli/search_start.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "isdcu/adversary/search/search.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/player.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::cli {
namespace {

constexpr int kRoundsForAStart = 4;

std::string checkpoint_beside(const std::string& transcript_path) {
    return transcript_path + ".checkpoint";
}

SearchCheckpoint start_from_file(const TextFile& file, const SearchGoal& goal, Witness witness) {
    try {
        return start_from(goal, std::move(witness));
    } catch (const InputError& error) {
        file.fail("", error.what());
    }
}

SearchCheckpoint new_search(const Arguments& arguments, const Deadline& deadline) {
    if (!arguments.has("from")) return {new_goal(arguments)};
    if (arguments.has("cyclic")) throw InputError("--cyclic starts from nothing, or from --resume; leave out --from");

    const TextFile file = read_text_file(arguments.required("from"));
    const JobFile jobs = read_job_file(file, job_file_options_of(arguments));
    const Instance& instance = jobs.instance;
    SearchGoal goal = new_goal(arguments, instance.g);
    goal.max_jobs = std::clamp<std::size_t>(instance.jobs.size(), goal.max_jobs, kMaxSearchJobs);
    for (const Job job : instance.jobs) {
        goal.max_size = std::max(goal.max_size, job.size);
        if (goal.billing != Billing::Units) continue;
        goal.max_length = std::clamp(units_to_cover(job.length(), instance.tau), goal.max_length, kMaxSearchLength);
    }
    OptimumOptions options{.deadline = deadline.share(0.2), .max_rounds = kRoundsForAStart};
    if (jobs.offline) options.hints.push_back(*jobs.offline);
    return start_from_file(file, apply_search_options(goal, arguments),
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
    if (saved.limits.contains("max_size")) goal.max_size = int(limit("max_size", goal.g));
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

void require_same_goal(const TextFile& file, const SearchGoal& saved, const Arguments& arguments) {
    if (find_builtin(saved.algorithm) == nullptr && !arguments.has("algorithm")) {
        file.fail("algorithm", fmt::format("a command named in a file is never run; give it again with -a {}",
                                           in_quotes(saved.algorithm)));
    }
    if (apply_search_options(saved, arguments) != saved) {
        file.fail("", fmt::format("this search has -a {} --setting {} -g {} --jobs {} --max-length {} --seed {}{}; to "
                                  "change those, start from its transcript with --from",
                                  printable(saved.algorithm), to_string(saved.setting), saved.g, saved.max_jobs,
                                  saved.max_length, saved.seed, saved.cyclic ? " --cyclic" : ""));
    }
}

}  // namespace

SearchGoal apply_search_options(SearchGoal goal, const Arguments& arguments) {
    goal.algorithm = arguments.text("algorithm").value_or(goal.algorithm);
    goal.setting = setting_of(arguments).value_or(goal.setting);
    goal.g = capacity_of(arguments).value_or(goal.g);
    goal.max_jobs = std::size_t(arguments.integer("jobs", 1, kMaxSearchJobs).value_or(goal.max_jobs));
    goal.max_length = arguments.integer("max-length", 1, kMaxSearchLength).value_or(goal.max_length);
    if (arguments.has("seed")) goal.seed = seed_of(arguments);
    goal.cyclic = goal.cyclic || arguments.has("cyclic");
    goal.max_size = int(arguments.integer("max-size", 1, goal.g).value_or(goal.max_size));
    if (arguments.has("packing") &&
        (arguments.has("usage-time") || arguments.has("min-length") || arguments.has("max-length")))
        throw InputError("--packing makes every job [0, 1); leave out --usage-time and the limits on length");
    if (arguments.has("packing")) {
        goal.billing = Billing::Packing;
        goal.max_length = 1;
    }
    if (arguments.has("usage-time")) goal.billing = Billing::UsageTime;
    goal.min_length =
        arguments.integer("min-length", 1, kMaxSearchLength)
            .value_or(std::max<std::int64_t>(goal.min_length, goal.billing == Billing::UsageTime ? 1 : 0));
    if (goal.cyclic && (!goal.allows_plans() || goal.max_size > 1))
        throw InputError(
            "--cyclic searches plans of brief jobs of size 1; leave out the options for sizes and the least length");
    if (!arguments.has("max-length")) goal.max_length = std::max(goal.max_length, goal.min_length);
    if (goal.min_length > goal.max_length) throw InputError("--min-length is above --max-length");
    return goal;
}

SearchGoal new_goal(const Arguments& arguments, int default_g) {
    const int g = capacity_of(arguments).value_or(default_g);
    const bool cyclic = arguments.has("cyclic");
    SearchGoal defaults{{},
                        make_player(arguments).setting(arguments),
                        g,
                        default_search_jobs(cyclic ? std::max(g, 4) : g),
                        cyclic ? 0 : default_search_length(g)};
    // With sizes, a few jobs fill a machine whatever g is.
    if (arguments.integer("max-size", 1, g).value_or(1) > 1) {
        defaults.max_jobs = 40;
        defaults.max_length = default_search_length(1);
    }
    return apply_search_options(defaults, arguments);
}

std::vector<Option> search_limit_options(std::string_view default_jobs) {
    return {{"jobs", "N", fmt::format("the most jobs in an instance (default: {}; at most 50000)", default_jobs)},
            {"max-length", "L", "the longest job, in units (default: 4 at g=1, else 8 g)"},
            {"max-size", "S",
             "the largest size of a job (default 1; above that, a search has 40 jobs of 4 units by default)"}};
}

SearchStart plan_search(const Arguments& arguments, const Deadline& deadline) {
    SearchStart start{{}, arguments.text("out"), arguments.text("checkpoint")};
    if (const auto path = arguments.text("resume")) {
        if (arguments.has("from")) throw InputError("give --from or --resume, not both");
        const TextFile file = read_text_file(*path);
        const std::optional<SearchCheckpoint> checkpoint = read_checkpoint(file);
        start.state = checkpoint ? *checkpoint : resume_transcript(file);
        require_same_goal(file, start.state.goal, arguments);
        std::optional<std::string>& same_kind = checkpoint ? start.checkpoint_path : start.transcript_path;
        if (!same_kind && *path != "-") same_kind = path;
    } else {
        start.state = new_search(arguments, deadline);
    }
    if (!start.checkpoint_path && start.transcript_path && !is_stream(*start.transcript_path)) {
        start.checkpoint_path = checkpoint_beside(*start.transcript_path);
        start.checkpoint_is_temporary = true;
    }
    std::vector<NamedFile> implied;
    if (start.transcript_path && !arguments.has("out"))
        implied.push_back({"the transcript", *start.transcript_path, kTranscriptFormat});
    if (start.checkpoint_path && !arguments.has("checkpoint"))
        implied.push_back({"the checkpoint", *start.checkpoint_path, kCheckpointFormat});
    require_safe_outputs(arguments, std::move(implied));
    return start;
}

}  // namespace isdcu::cli
