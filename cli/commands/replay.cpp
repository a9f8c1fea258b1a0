#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_replay(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::ReplayRequest request =
        api::replay_request(arguments, arguments.has("algorithm") ? std::optional(player_of(arguments)) : std::nullopt);
    const api::GameResult game = api::replay(read_text_file(arguments.operand()), request, context);
    const char* checked =
        game.unchecked.algorithm
            ? "checked: both schedules, their costs and the ratio; the algorithm is not built in, so it was not run\n"
            : "checked: both schedules, their costs, the ratio, and the algorithm's choices\n";
    return report_game(arguments, game,
                       {.timeline = true, .epilogue = request.player || request.repeat ? "" : checked});
}

}  // namespace

Command replay_command() {
    const std::vector<Option> options{
        {"repeat", "K", "write the game's cycle out, with K blocks"}, setting_option(), memory_option()};
    return {"replay",
            "TRANSCRIPT",
            "show a saved game and check it",
            {"replay game.json", "replay game.json -a expire-latest", "replay cycle.json --repeat 50 -o long.json"},
            algorithm_options("give the saved jobs to this algorithm") + options + game_output_options(),
            run_replay};
}

}  // namespace isdcu::cli
