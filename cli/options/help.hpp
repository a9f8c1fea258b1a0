// The help texts and the man page, all from the table of options and the commands' own declarations.
#pragma once

#include "isdcu/cli/options/arguments.hpp"

namespace isdcu::cli {

std::string overview(const std::vector<Command>& commands);
std::string help(const Command& command);
std::string man_page(const std::vector<Command>& commands, std::string_view version);

}  // namespace isdcu::cli
