// One file defines each of these.
#pragma once

#include "isdcu/cli/options/options.hpp"
#include "isdcu/cli/options/pictures.hpp"

namespace isdcu::cli {

Command list_command();
Command play_command();
Command search_command();
Command replay_command();
Command compare_command();
Command opt_command();
Command solve_command();
Command prove_command();
Command verify_command();
Command audit_command();

}  // namespace isdcu::cli
