#include "isdcu/cli/report.hpp"

#include <fmt/core.h>

#include "isdcu/cli/log.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/names.hpp"
#include "isdcu/results/atomic_file.hpp"
#include "isdcu/results/json_writer.hpp"
#include "isdcu/results/text_report.hpp"
#include "isdcu/results/transcript_file.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::cli {
namespace {

std::string proven_text(const ProvenRatio& bound) {
    const Ratio ratio = bound.ratio;
    return fmt::format("{} ({})", ratio.denominator() == 1 ? std::to_string(ratio.numerator()) : to_string(ratio),
                       bound.source);
}

}  // namespace

std::vector<Option> game_output_options() {
    return {out_option("the transcript")};
}

void require_writable_outputs(const Arguments& arguments) {
    for (const char* option : {"out", "dot"}) {
        if (auto path = arguments.text(option)) require_writable(*path);
    }
}

void report(const Arguments& arguments, const std::string& json, const std::string& text) {
    // The screen comes first, so that a full disk does not lose the result.
    fmt::print("{}", arguments.has("json") ? json : text);
    if (auto path = arguments.text("out")) {
        write_file_atomically(*path, json);
        log_detail("saved " + printable(*path));
    }
}

int report_game(const Arguments& arguments, const Transcript& transcript, const std::string& epilogue) {
    const Game& game = transcript.game;
    const std::string alarm = broken_bound_alarm(transcript.algorithm, game.setting, game.instance,
                                                 ratio_of(game.cost, transcript.opt.upper));
    std::string text = game_result(transcript);
    if (!arguments.has("quiet")) {
        text = game_table(transcript) + text + paper_bounds_text(transcript.algorithm, game.setting, game.instance);
    }
    const bool wants_json = arguments.has("json") || arguments.has("out");
    report(arguments, wants_json ? transcript_json(transcript) : "", text + epilogue);
    if (!alarm.empty()) log_error(alarm);
    return alarm.empty() ? 0 : 1;
}

void reject_file(const Arguments& arguments, const TextFile& file, std::string_view fault) {
    const std::string reason = fmt::format("{}: {}", printable(file.name), printable(fault));
    if (arguments.has("json")) fmt::print("{}\n", JsonObject().add("valid", false).add("reason", reason).text());
    throw CheckFailure(reason);
}

std::string paper_bounds_text(const std::string& algorithm, Setting setting, const Instance& instance) {
    const PaperBounds bounds = paper_bounds(algorithm, scope_of(instance, setting));
    std::string upper = bounds.upper ? proven_text(*bounds.upper) : "none known";
    if (!bounds.unbounded_by.empty()) upper = fmt::format("none, the ratio is unbounded ({})", bounds.unbounded_by);
    return fmt::format("the paper on {}, {}, g={}: lower bound {}, upper bound {}\n", printable(algorithm),
                       to_string(setting), instance.g, proven_text(bounds.lower), upper);
}

std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio) {
    const std::optional<ProvenRatio> upper = paper_bounds(algorithm, scope_of(instance, setting)).upper;
    if (!upper || ratio <= upper->ratio) return "";
    return fmt::format(
        "!!! RATIO {} IS ABOVE THE PROVEN UPPER BOUND {} FOR {} !!! Either the proof or this program is wrong: keep "
        "this game and report it.",
        to_string(ratio), proven_text(*upper), printable(algorithm));
}

std::string job_file_text(const JobFile& file) {
    std::string text = fmt::format("{} jobs, {} rows skipped, tau={}, g={}", file.instance.jobs.size(), file.skipped,
                                   file.instance.tau, file.instance.g);
    if (file.decimal_places > 0) text += fmt::format(" (times multiplied by 10^{})", file.decimal_places);
    return text + "\n";
}

}  // namespace isdcu::cli
