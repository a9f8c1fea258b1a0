#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_play(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::PlayRequest request = api::play_request(arguments, arguments.required_operand(), player_of(arguments));
    return report_game(arguments, api::play(request, context));
}

}  // namespace isdcu::cli
