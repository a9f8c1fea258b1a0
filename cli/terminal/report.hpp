// How a command hands over its result: to the screen, and to the files asked for. What returns an int returns the exit
// status.
#pragma once

#include "isdcu/api/api.hpp"
#include "isdcu/cli/options/files.hpp"

namespace isdcu::cli {

/// Prints `json` with --json, and `text` otherwise.
void print_result(const Arguments& arguments, const std::string& json, const std::string& text);

/// Prints the result. Then it saves `json` with -o, and the other outputs.
[[nodiscard]] int report(const Arguments& arguments, const std::string& json, const std::string& text,
                         std::vector<Output> others = {});

/// Logs those of the messages that are not empty. Any is a failure.
[[nodiscard]] int report_failures(const std::vector<std::string>& messages);

/// What a game's report has besides the table and the result.
struct Extras {
    bool timeline = false;
    std::string epilogue = {};
    /// Where the transcript goes if there is no -o.
    std::optional<std::string> default_path = std::nullopt;
};

/// The options that `report_game` obeys.
std::vector<Option> game_output_options();
[[nodiscard]] int report_game(const Arguments& arguments, const api::GameResult& result, const Extras& extras = {});

/// Says what the algorithm did wrong, and saves the game up to there.
[[nodiscard]] int report_foul(const Arguments& arguments, const Foul& foul, const std::string& algorithm);

}  // namespace isdcu::cli
