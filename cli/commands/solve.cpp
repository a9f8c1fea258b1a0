#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_solve(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::SolveRequest request = api::solve_request(arguments, player_of(arguments));
    (void)arguments.required("machines");
    const api::SolvedGame solved = api::solve(request, context);
    const int status = report_game(arguments, solved);
    return std::max(status, report_failures({solved.failure}));
}

}  // namespace

Command solve_command() {
    const std::vector<Option> options{
        {"machines", "M", "the most machines that each side keeps open"},
        capacity_option(),
        setting_option(),
        {"max-length", "L", "the longest job, in units (default: 1 if clairvoyant, else any)"},
        memory_option()};
    return {"solve",
            "",
            "the exact worst ratio of an algorithm while few machines are open and every size is 1",
            {"solve -a least-idle --machines 4", "solve -a fit-first --machines 3 --max-length 2 -o game.json"},
            algorithm_options() + options + game_output_options(),
            run_solve};
}

}  // namespace isdcu::cli
