#include <fmt/core.h>

#include <filesystem>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/mpi/launcher.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"

namespace isdcu::cli {
namespace {

int run_search(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    Communicator* const ranks = join_ranks();
    const bool named = arguments.has("algorithm") || !arguments.has("resume");
    api::SearchRequest request =
        api::search_request(arguments, named ? std::optional(player_of(arguments)) : std::nullopt);
    request.ranks = ranks;
    const api::KeptFiles files = api::search_files(arguments, request.resume);
    require_safe_outputs(arguments, files.implied);

    // A file that cannot be saved ends the search as Ctrl-C does, so that its result is still printed.
    int status = 0;
    api::keep_files(request, files, [&](const std::string& path, const std::string& contents) {
        if (status == 0) status = write_outputs({{path, [&] { return contents; }}}, false);
        if (status != 0) interrupt();
    });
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
