// How a command hands over its result: to the screen, and to the files asked for. What returns an int returns the exit
// status.
#pragma once

#include "isdcu/api/options/pictures.hpp"
#include "isdcu/cli/options/arguments.hpp"

namespace isdcu::cli {

struct Output {
    std::string path;
    std::function<std::string()> contents;
};

/// Writes all that can be written, and logs the failures. With -v it names each file, unless told not to.
[[nodiscard]] int write_outputs(const std::vector<Output>& outputs, bool named = true);

/// The pictures that were asked for. What they show is made once, when the first is written.
std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene);
std::vector<Output> certificate_outputs(const Arguments& arguments, const api::Proof& proof);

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

[[nodiscard]] int report_game(const Arguments& arguments, const api::GameResult& result, const Extras& extras = {});

/// Says what the algorithm did wrong, and saves the game up to there.
[[nodiscard]] int report_foul(const Arguments& arguments, const Foul& foul, const std::string& algorithm);

}  // namespace isdcu::cli
