#include "isdcu/cli/terminal/report.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "isdcu/api/options/requests.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu::cli {
namespace {

/// The -o file, unless that is the input or holds the record of a search.
std::string path_of_unfinished_game(const Arguments& arguments) {
    const std::optional<std::string> out = arguments.text("out");
    if (!out) return unused_json_path("unfinished-game");
    std::error_code error;
    const std::optional<std::string>& input = arguments.operand;
    const bool precious =
        input ? same_file(*out, *input == "-" ? "/dev/stdin" : *input) : std::filesystem::file_size(*out, error) > 0;
    return precious && !error
               ? unused_json_path(std::filesystem::path(*out).replace_extension().string() + "-unfinished")
               : *out;
}

}  // namespace

int write_outputs(const std::vector<Output>& outputs, bool named) {
    (void)std::fflush(stdout);  // drawing may take long, or run out of memory
    int status = 0;
    for (const Output& output : outputs) {
        try {
            write_file_atomically(output.path, output.contents());
            if (named) log_message(api::Message::Detail, "saved " + printable(output.path));
        } catch (const FileError& error) {
            log_error(error.what());
            status = 2;
        }
    }
    return status;
}

std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene) {
    const auto scene = std::make_shared<std::optional<Scene>>();
    std::vector<Output> pictures;
    for (const api::PictureFormat& format : api::picture_formats()) {
        const auto draw = [&arguments, &format, make_scene, scene] {
            return api::draw(*scene ? **scene : scene->emplace(make_scene()), format, arguments,
                             {.on_message = log_message});
        };
        if (const auto path = arguments.text(format.option)) pictures.push_back({*path, draw});
    }
    return pictures;
}

std::vector<Output> certificate_outputs(const Arguments& arguments, const api::Proof& proof) {
    std::vector<Output> outputs;
    for (const api::ProofFormat& format : api::proof_formats()) {
        if (const auto path = arguments.text(format.option))
            outputs.push_back({*path, [&] { return format.write(proof); }});
    }
    return outputs;
}

void print_result(const Arguments& arguments, const std::string& json, const std::string& text) {
    if (arguments.has("json")) return print_exactly(json);
    print_wrapped(text);
}

int report(const Arguments& arguments, const std::string& json, const std::string& text, std::vector<Output> others) {
    print_result(arguments, json, text);  // first, so that a full disk does not lose the result
    if (auto path = arguments.text("out")) others.insert(others.begin(), {*path, [&] { return json; }});
    return write_outputs(others);
}

int report_failures(const std::vector<std::string>& messages) {
    int status = 0;
    for (const std::string& message : messages) {
        if (message.empty()) continue;
        log_error(message);
        status = 1;
    }
    return status;
}

int report_game(const Arguments& arguments, const api::GameResult& result, const Extras& extras) {
    const auto& [transcript, unchecked] = result;
    const Game& game = transcript.game;
    std::string text = game_result(transcript, unchecked);
    if (!arguments.has("quiet") && !arguments.has("json")) {
        if (extras.timeline)
            text = scene_text(game_scene(transcript, unchecked), axis_of(arguments, game.instance)) + text;
        text = game_table(transcript, unchecked) + text + result.bounds();
    }
    const bool saves_by_default = extras.default_path && !arguments.has("out");
    const std::string json = arguments.has("json") || arguments.has("out") || saves_by_default ? result.json() : "";
    std::vector<Output> outputs = scene_pictures(arguments, [&] { return result.scene(); });
    if (saves_by_default) outputs.insert(outputs.begin(), {*extras.default_path, [&] { return std::string(json); }});
    const int status = report(arguments, json, text + extras.epilogue, std::move(outputs));
    if (arguments.has("json")) {
        for (const std::string& line : unchecked_lines(transcript, unchecked)) log_error(line);
    }
    return std::max(status, report_failures({result.alarm()}));
}

int report_foul(const Arguments& arguments, const Foul& foul, const std::string& algorithm) {
    if (foul.side() == Side::Adversary) throw CheckFailure(foul.what());
    log_error(api::foul_text(foul, algorithm));

    const std::string json = transcript_json(
        api::unfinished_game(foul, arguments.command() == "play" ? arguments.required_operand() : arguments.command(),
                             algorithm, api::context_of(arguments).seed.value_or(0)));
    if (arguments.has("json")) print_exactly(json);
    try {
        const std::string path = path_of_unfinished_game(arguments);
        write_file_atomically(path, json);
        log_error("the game so far is saved in " + printable(path));
    } catch (const FileError& error) {
        log_error(fmt::format("the game so far is not saved: {}", error.what()));
    }
    return 1;
}

}  // namespace isdcu::cli
