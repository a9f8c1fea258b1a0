#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_play(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const api::PlayRequest request = api::play_request(arguments, arguments.operand(), player_of(arguments));
    return report_game(arguments, api::play(request, context));
}

}  // namespace

Command play_command() {
    const std::vector<Option> options{{"size,n", "N", "the size of the construction (default 10)"},
                                      capacity_option(),
                                      setting_option(),
                                      {"jobs", "N", "the job budget of corollary2 (default 20000)"},
                                      memory_option()};
    return {"play",
            "ADVERSARY",
            "play one game, and track cost, optimum and ratio job by job",
            {"play theorem3 -a least-idle -n 50", "play pinning -a best-fit -g 3 -o game.json",
             "play certificate:proof.json -a fit-first"},
            algorithm_options() + options + game_output_options(),
            run_play};
}

}  // namespace isdcu::cli
