#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_compare(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    api::CompareRequest request = api::compare_request(arguments);
    request.will_draw = wants_picture(arguments);
    for (const std::string& name : arguments.all("algorithm")) request.players.push_back(player_of(arguments, name));
    const JobFile jobs = api::read_jobs(arguments, read_text_file(arguments.required_operand()), context);
    const api::Comparison result = api::compare(jobs, request, context);

    std::vector<Output> outputs =
        scene_pictures(arguments, [&] { return result.scene(operand_title(arguments), context.deadline()); });
    if (auto path = arguments.text("csv")) outputs.insert(outputs.begin(), {*path, [&] { return result.csv(); }});
    const int status = report(arguments, result.json(), result.text(), std::move(outputs));
    return std::max(status, report_failures(result.alarms()));
}

}  // namespace isdcu::cli
