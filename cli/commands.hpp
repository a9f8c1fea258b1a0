// One file defines each of these.
#pragma once

#include "isdcu/cli/arguments.hpp"

namespace isdcu::cli {

Command list_command();
Command play_command();
Command search_command();
Command replay_command();
Command compare_command();
Command opt_command();

}  // namespace isdcu::cli
