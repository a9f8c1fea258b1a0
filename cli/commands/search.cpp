#include <fmt/format.h>

#include <filesystem>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/mpi/launcher.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {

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

}  // namespace isdcu::cli
