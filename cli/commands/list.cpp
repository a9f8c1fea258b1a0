#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_list(const Arguments& arguments) {
    const api::Listing listing = api::list(arguments.optional_operand(), arguments.integer("capacity"));
    return report(arguments, listing.json, listing.text);
}

}  // namespace

Command list_command() {
    return {"list",
            "[NAME]",
            "the algorithms and adversaries, or all that is known of one",
            {"list", "list least-idle", "list -g 4"},
            {{"capacity,g", "G", "show each algorithm's bounds at this capacity"}},
            run_list};
}

}  // namespace isdcu::cli
