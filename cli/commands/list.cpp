#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_list(const Arguments& arguments) {
    const api::Listing listing = api::list(arguments.operand, arguments.integer("capacity"));
    return report(arguments, listing.json, listing.text);
}

}  // namespace isdcu::cli
