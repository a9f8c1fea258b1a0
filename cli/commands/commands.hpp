// The commands, and what the terminal adds to the meaning of their options, which are in api/options/table.cpp.
#pragma once

#include "isdcu/api/options/requests.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {

// One file defines each of these. They return the exit status.
int run_list(const Arguments& arguments);
int run_play(const Arguments& arguments);
int run_search(const Arguments& arguments);
int run_replay(const Arguments& arguments);
int run_compare(const Arguments& arguments);
int run_opt(const Arguments& arguments);
int run_solve(const Arguments& arguments);
int run_prove(const Arguments& arguments);
int run_verify(const Arguments& arguments);
int run_audit(const Arguments& arguments);

/// Its time counts from now, it stops at Ctrl-C, and its messages go to stderr.
api::Context terminal_context(const Arguments& arguments);

/// The algorithm of this name, or else the one given with -a, which is then required.
api::Player player_of(const Arguments& arguments, const std::optional<std::string>& given = std::nullopt);

/// The input file's name without its folder, for a picture.
std::string operand_title(const Arguments& arguments);

}  // namespace isdcu::cli
