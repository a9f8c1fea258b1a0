#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_replay(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::ReplayRequest request =
        api::replay_request(arguments, arguments.has("algorithm") ? std::optional(player_of(arguments)) : std::nullopt);
    const api::GameResult game = api::replay(read_text_file(arguments.required_operand()), request, context);
    const char* checked =
        game.unchecked.algorithm
            ? "checked: both schedules, their costs and the ratio; the algorithm is not built in, so it was not run\n"
            : "checked: both schedules, their costs, the ratio, and the algorithm's choices\n";
    return report_game(arguments, game,
                       {.timeline = true, .epilogue = request.player || request.repeat ? "" : checked});
}

}  // namespace isdcu::cli
