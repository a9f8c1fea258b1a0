#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_solve(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::Player player = player_of(arguments);
    (void)arguments.required("machines");
    const api::SolvedGame solved = api::solve(api::solve_request(arguments, player), context);
    const int status = report_game(arguments, solved);
    return std::max(status, report_failures({solved.failure}));
}

}  // namespace isdcu::cli
