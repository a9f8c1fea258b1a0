#pragma once

#include "isdcu/cli/arguments.hpp"
#include "isdcu/core/referee.hpp"

namespace isdcu::cli {

/// Says what went wrong, saves the game up to there, and returns the exit status.
int report_foul(const Arguments& arguments, const Foul& foul, const std::string& algorithm);

}  // namespace isdcu::cli
