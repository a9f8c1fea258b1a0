#include "isdcu/adversary/search/search.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "isdcu/adversary/search/finish.hpp"
#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/interrupt.hpp"
#include "isdcu/cli/log.hpp"
#include "isdcu/cli/mpi_launcher.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/player.hpp"
#include "isdcu/cli/report.hpp"
#include "isdcu/cli/search_start.hpp"
#include "isdcu/cli/status_line.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/text_report.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::cli {
namespace {

constexpr double kSecondsForAnInterimRecord = 0.05;

constexpr int kRepeatableRounds = 8;
constexpr int kRepeatableRoundsForManyJobs = 2;
constexpr std::size_t kFewJobs = 100;

/// A file that cannot be saved ends the search as Ctrl-C does, so that its result is still printed.
void report_as_it_goes(SearchOptions& options, const SearchStart& start, StatusLine& line, int& save_status) {
    const auto save = [&line, &save_status](const std::string& path, const std::function<std::string()>& contents) {
        if (save_status != 0) return;
        try {
            write_file_atomically(path, contents());
        } catch (const FileError& error) {
            line.clear();
            log_error(error.what());
            save_status = 2;
            interrupt();
        }
    };
    options.on_status = [&line](const SearchStatus& status) {
        line.show(fmt::format("best ratio {}, {:.0f} evaluations a second", ratio_text(status.best),
                              double(status.steps) / line.seconds_spent()));
    };
    if (start.transcript_path && !is_stream(*start.transcript_path)) {
        options.on_record = [&start, save](const SearchResult& result, Strategy& strategy) {
            const OptimumOptions brief{.deadline = Deadline(kSecondsForAnInterimRecord), .max_rounds = 0};
            save(*start.transcript_path,
                 [&] { return transcript_json(search_transcript(start.state.goal, result, strategy, brief)); });
        };
    }
    if (start.checkpoint_path) {
        options.on_checkpoint = [&start, save](const SearchCheckpoint& state) {
            save(*start.checkpoint_path, [&] { return checkpoint_json(state); });
        };
    }
}

OptimumOptions finishing_options(const Arguments& arguments, const Deadline& deadline, std::size_t jobs) {
    OptimumOptions options = optimum_options(arguments, time_to_finish(deadline));
    if (arguments.has("steps")) {
        options.threads = 1;
        options.max_rounds = jobs > kFewJobs ? kRepeatableRoundsForManyJobs : kRepeatableRounds;
    }
    return options;
}

/// One line that names the options which seem to hold the result back; empty if none does. Shrinking has
/// dropped the jobs that the ratio does not need, and shortened the rest. So a result that still comes
/// near a limit would most likely gain from more. Besides, long jobs force any deterministic algorithm toward g.
std::string limits_advice(const SearchGoal& goal, const AnnotatedTranscript& result) {
    const Instance& instance = result.game.instance;
    const Ratio ratio = result.cycle ? result.cycle->limit : ratio_of(result.game.cost, result.opt.upper);
    const std::optional<ProvenRatio> upper =
        best_bounds(goal.algorithm, {goal.setting, goal.g, false, goal.max_size > 1}).upper;
    if (upper && ratio >= upper->ratio) return "";
    const bool in_units = goal.billing == Billing::Units && goal.max_length > 0;
    const bool below_g = ratio < goal.g && goal.allows_plans() && goal.max_size == 1 && !result.estimate;
    const Cost longest = units_to_cover(std::ranges::max(instance.jobs, {}, &Job::length).length(), instance.tau);
    const bool jobs =
        10 * instance.jobs.size() > 9 * goal.max_jobs || (below_g && Wide{goal.g} * goal.g > Wide{goal.max_jobs});
    const bool length = in_units && (below_g || (longest == goal.max_length && longest > 1));
    if (!jobs && !length) return "";
    const std::string on_jobs = fmt::format("--jobs {}", goal.max_jobs);
    const std::string on_length = fmt::format("--max-length {}", goal.max_length);
    if (jobs && length)
        return fmt::format("the limits {} and {} seem to hold this ratio back; try larger ones", on_jobs, on_length);
    return fmt::format("the limit {} seems to hold this ratio back; try a larger one", jobs ? on_jobs : on_length);
}

int run_search(const Arguments& arguments) {
    const Deadline deadline = search_deadline_of(arguments);
    Communicator* const ranks = join_ranks();
    const SearchStart start = plan_search(arguments, deadline);
    const SearchGoal& goal = start.state.goal;
    StrategyPool strategies([&] { return make_player(goal.algorithm, goal.seed, arguments).strategy; });
    SearchOptions options;
    options.deadline = deadline.share(goal.max_jobs > kFewJobs ? 0.93 : 0.96);
    options.threads = threads_of(arguments);
    options.max_steps = steps_of(arguments);
    options.communicator = ranks;
    const bool leader = !ranks || ranks->rank() == 0;

    StatusLine line(arguments, deadline);
    int save_status = 0;
    if (leader) report_as_it_goes(options, start, line, save_status);
    const SearchResult result = search_bad_instance(start.state, strategies, options);
    if (!leader) return 0;
    line.clear();
    log_detail(fmt::format("{} evaluations in {:.2f} s on {} rank(s) of {} thread(s)", result.status.steps,
                           line.seconds_spent(), ranks ? ranks->size() : 1, options.threads));

    const AnnotatedTranscript transcript = search_transcript(
        goal, result, strategies.of_thread(), finishing_options(arguments, deadline, result.best.offline.size()));
    const int status =
        std::max(save_status, report_game(arguments, transcript, {.default_path = start.transcript_path}));
    if (const std::string advice = limits_advice(goal, transcript); !advice.empty())
        fmt::print(arguments.has("json") ? stderr : stdout, "{}\n", advice);
    if (start.checkpoint_is_temporary && !deadline.interrupted() && status != 2)
        std::filesystem::remove(start.checkpoint_path.value_or(""));
    return status;
}

}  // namespace

Command search_command() {
    const std::vector<Option> options{
        setting_option(),
        {"cyclic", "",
         "look for a block of jobs that can repeat for ever, with the worst limit; jobs may then be of any length"},
        {"min-length", "L", "the shortest job, in units"},
        {"packing", "", "bin packing: every job is [0, 1), and tau is 1"},
        {"usage-time", "", "tau is 1 and times are as fine as needed; the limits on length fix only their ratio"},
        {"steps", "K", "stop after K evaluations in all; a seed then gives one result on any number of threads"},
        input_option("from", "start from this instance"),
        output_option("checkpoint", "keep a checkpoint here (default: beside the -o file, until the search ends)",
                      kCheckpointFormat),
        input_option("resume", "go on from a checkpoint, or from the -o file of an earlier search"),
        memory_option()};
    return {"search",
            "",
            "find a bad instance for an algorithm",
            {"search -a least-idle --jobs 12 --seconds 10 -o game.json", "search --resume game.json --seconds 60",
             "search -a first-fit -g 2 --cyclic"},
            algorithm_options() + search_limit_options("12 at g=1, else 500 g") + options + job_file_options() +
                game_output_options(),
            run_search};
}

}  // namespace isdcu::cli
