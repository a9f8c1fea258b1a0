// How a command hands over its result: to the screen, and to the files asked for.
#pragma once

#include "isdcu/cli/arguments.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/results/job_file.hpp"

namespace isdcu::cli {

/// The options that `report_game` obeys.
std::vector<Option> game_output_options();

/// Fails now, rather than after a long run, if a file that was asked for cannot be written.
void require_writable_outputs(const Arguments& arguments);

/// Prints `json` with --json and `text` otherwise, and saves `json` with -o.
void report(const Arguments& arguments, const std::string& json, const std::string& text);

/// `epilogue` follows the result in the text for people. Returns the exit status.
int report_game(const Arguments& arguments, const Transcript& transcript, const std::string& epilogue = "");

/// Throws the CheckFailure for a file that fails its check, having printed what --json needs.
[[noreturn]] void reject_file(const Arguments& arguments, const TextFile& file, std::string_view fault);

/// The paper's lower and upper bound for the algorithm, in this setting and at this g.
std::string paper_bounds_text(const std::string& algorithm, Setting setting, const Instance& instance);

/// An alarm if cost / offline passes a ratio that the paper proves for the algorithm; else empty.
std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio);

/// What was read: the number of jobs and of skipped rows, tau and g.
std::string job_file_text(const JobFile& file);

}  // namespace isdcu::cli
