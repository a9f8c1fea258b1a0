#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_compare(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    api::CompareRequest request{.setting = setting_of(arguments), .will_draw = wants_picture(arguments)};
    for (const std::string& name : arguments.all("algorithm")) request.players.push_back(player_of(arguments, name));
    const JobFile jobs = read_jobs_operand(arguments, context);
    const api::Comparison result = api::compare(jobs, request, context);

    std::vector<Output> outputs =
        scene_pictures(arguments, [&] { return result.scene(operand_title(arguments), context.deadline()); });
    if (auto path = arguments.text("csv")) outputs.insert(outputs.begin(), {*path, [&] { return result.csv(); }});
    const int status = report(arguments, result.json(), result.text(), std::move(outputs));
    return std::max(status, report_failures(result.alarms()));
}

}  // namespace

Command compare_command() {
    const std::vector<Option> options{{"setting", "SETTING", "only clairvoyant, or only non-clairvoyant"},
                                      memory_option(),
                                      out_option("the result as JSON"),
                                      output_option("csv", "save the table for a spreadsheet")};
    return {"compare",
            "FILE",
            "run algorithms on an instance or a job log, beside the optimum",
            {"compare examples/jobs.json", "compare log.swf.gz --tau 1h -g 4 -a least-idle -a first-fit",
             "compare sacct.txt --tau 1h -a 'exec:python3 mine.py' --csv costs.csv --html game.html"},
            algorithm_options("an algorithm to run; repeat for more (default: all)", true) + job_file_options() +
                options + picture_options(),
            run_compare};
}

}  // namespace isdcu::cli
