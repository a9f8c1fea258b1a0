#include <fmt/core.h>

#include <filesystem>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/mpi/launcher.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/transcript_file.hpp"

namespace isdcu::cli {
namespace {

/// Where a search keeps its records and its state as it goes.
struct SearchFiles {
    std::optional<std::string> transcript;
    std::optional<std::string> checkpoint;
    /// The checkpoint was not asked for by name, and goes when the search has ended by itself.
    bool checkpoint_is_temporary = false;
};

// A resumed search goes on writing the file that it resumed from.
SearchFiles search_files(const Arguments& arguments, const std::optional<TextFile>& resumed) {
    SearchFiles files{arguments.text("out"), arguments.text("checkpoint")};
    if (resumed && arguments.text("resume") != "-") {
        std::optional<std::string>& same_kind =
            has_format(*resumed, kCheckpointFormat) ? files.checkpoint : files.transcript;
        if (!same_kind) same_kind = arguments.text("resume");
    }
    if (!files.checkpoint && files.transcript && !is_stream(*files.transcript)) {
        files.checkpoint = api::checkpoint_beside(*files.transcript);
        files.checkpoint_is_temporary = true;
    }
    std::vector<NamedFile> implied;
    if (files.transcript && !arguments.has("out"))
        implied.push_back({"the transcript", *files.transcript, kTranscriptFormat});
    if (files.checkpoint && !arguments.has("checkpoint"))
        implied.push_back({"the checkpoint", *files.checkpoint, kCheckpointFormat});
    require_safe_outputs(arguments, std::move(implied));
    return files;
}

int run_search(const Arguments& arguments) {
    const api::Context context = context_of(arguments);
    api::SearchRequest request;
    request.ranks = join_ranks();
    if (arguments.has("algorithm") || !arguments.has("resume")) request.player = player_of(arguments);
    request.limits = search_limits_of(arguments);
    request.from = file_of(arguments, "from");
    request.reading = job_file_options_of(arguments);
    request.resume = file_of(arguments, "resume");
    const SearchFiles files = search_files(arguments, request.resume);

    // A file that cannot be saved ends the search as Ctrl-C does, so that its result is still printed.
    int status = 0;
    const auto save = [&](const Output& output) {
        if (status == 0) status = write_outputs({output}, false);
        if (status != 0) interrupt();
    };
    if (const auto path = files.transcript; path && !is_stream(*path))
        request.on_record = [&, file = *path](const api::GameResult& game) {
            save({file, [&] { return game.json(); }});
        };
    if (const auto path = files.checkpoint)
        request.on_checkpoint = [&, file = *path](const SearchCheckpoint& state) {
            save({file, [&] { return checkpoint_json(state); }});
        };
    const api::FoundGame found = api::search(request, context);
    if (request.ranks != nullptr && request.ranks->rank() > 0) return 0;

    status = std::max(status, report_game(arguments, found, {.default_path = files.transcript}));
    if (!found.advice.empty()) fmt::print(arguments.has("json") ? stderr : stdout, "{}\n", found.advice);
    if (files.checkpoint_is_temporary && !context.deadline().interrupted() && status != 2)
        std::filesystem::remove(files.checkpoint.value_or(""));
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
            algorithm_options() + search_limit_options("500 g, but 12 at g=1 and at least 2000 with --cyclic") +
                options + job_file_options() + game_output_options(),
            run_search};
}

}  // namespace isdcu::cli
