// The options that several commands share: how each is declared, and what the terminal adds to their meaning.
#pragma once

#include "isdcu/api/options/requests.hpp"
#include "isdcu/cli/options/files.hpp"

namespace isdcu::cli {

/// The options that every command takes.
std::vector<Option> general_options();

/// -a, and --timeout for an algorithm in another process.
std::vector<Option> algorithm_options(const std::string& help = "the online algorithm; see isdcu list",
                                      bool repeatable = false);
Option capacity_option();
Option setting_option();
Option out_option(const std::string& what, std::string_view updates = {});
Option memory_option();
/// --tau and the rest of what `read_jobs_operand` uses.
std::vector<Option> job_file_options();
std::vector<Option> search_limit_options(std::string_view default_jobs);

/// Joins lists of options.
std::vector<Option> operator+(std::vector<Option> first, const std::vector<Option>& second);

/// Its time counts from now, it stops at Ctrl-C, and its messages go to stderr.
api::Context terminal_context(const Arguments& arguments);

/// The algorithm of this name, or else the one given with -a, which is then required.
api::Player player_of(const Arguments& arguments, const std::optional<std::string>& given = std::nullopt);

JobFile read_jobs_operand(const Arguments& arguments, const api::Context& context);
/// The input file's name without its folder, for a picture.
std::string operand_title(const Arguments& arguments);

}  // namespace isdcu::cli
