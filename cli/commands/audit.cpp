#include <fmt/format.h>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/io/atomic_file.hpp"

namespace isdcu::cli {

int run_audit(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const std::optional<Ratio> limit = arguments.fraction("max-ratio");
    const std::string path = arguments.text("out").value_or(unused_json_path("worst-game"));
    if (!arguments.has("out")) require_safe_outputs(arguments, {{"the worst game", path}});
    const api::AuditResult result = api::audit(api::audit_request(arguments, player_of(arguments)), context);

    const api::GameResult worst = result.worst();
    const AnnotatedTranscript& transcript = worst.transcript;
    const std::string stem =
        is_stream(path) ? "worst-game" : path.substr(0, path.size() - (path.ends_with(".json") ? 5 : 0));
    const api::AuditResult::Files files{path, unused_json_path(stem + "-smallest"), unused_json_path(stem + "-short")};
    const std::string details = result.table() + worst.bounds(true) + "\n";
    print_result(arguments, result.json(files), (arguments.has("quiet") ? "" : details) + result.verdict(files));
    std::vector<Output> outputs = scene_pictures(arguments, [&] { return worst.scene(); });
    outputs.insert(outputs.begin(), {path, [&] { return worst.json(); }});
    if (const auto& game = result.audit.smallest)
        outputs.push_back({files.smallest, [&] { return api::GameResult{*game}.json(); }});
    if (const auto& game = result.audit.worst_short)
        outputs.push_back({files.worst_short, [&] { return api::GameResult{*game}.json(); }});
    const int status = write_outputs(outputs);

    std::vector<std::string> failures{worst.alarm()};
    if (limit && result.audit.smallest) {
        failures.push_back(fmt::format(
            "the {} is above --max-ratio {}",
            transcript.estimate ? estimate_text(*transcript.estimate) : "ratio " + ratio_text(worst.ratio()),
            to_string(*limit)));
    }
    const bool interrupted = context.deadline().interrupted();
    if (limit && (interrupted || result.audit.inconclusive))
        failures.push_back(fmt::format("the audit was {}, so it cannot vouch for --max-ratio",
                                       interrupted ? "interrupted" : "inconclusive"));
    return std::max(status, report_failures(failures));
}

}  // namespace isdcu::cli
