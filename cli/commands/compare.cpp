#include <fmt/core.h>

#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

/// Rounded up, unless it is the same ratio as the lower end.
std::string at_most(Cost cost, Bracket opt) {
    const Ratio ratio = ratio_of(cost, opt.lower);
    if (opt.proved() || 10'000 % ratio.denominator() == 0) return to_decimal(ratio);
    const Wide scaled = Wide{ratio.numerator()} * 10'000 / ratio.denominator() + 1;
    return fmt::format("{}.{:04}", Cost(scaled / 10'000), Cost(scaled % 10'000));
}

/// An algorithm that ignores departures has one row for both settings.
std::string costs_table(const api::Comparison& result) {
    const Bracket opt = result.optimum.bracket;
    std::vector<TextRow> rows{{"algorithm", "setting", "cost", "ratio"}};
    for (const api::Comparison::Row& row : result.by_cost()) {
        if (row.repeats) {
            rows.back()[1] = "either";
            continue;
        }
        rows.push_back(
            {printable(row.algorithm), std::string(to_string(row.setting)), std::to_string(row.cost),
             to_decimal(ratio_of(row.cost, opt.upper)) + (opt.proved() ? "" : ".." + at_most(row.cost, opt))});
    }
    return aligned_table(rows, "llrr");
}

int run_compare(const Arguments& arguments) {
    const api::Context context = context_of(arguments);
    api::CompareRequest request{.setting = setting_of(arguments), .will_draw = wants_picture(arguments)};
    for (const std::string& name : arguments.all("algorithm")) request.players.push_back(player_of(arguments, name));
    const JobFile jobs = read_jobs_operand(arguments, context);
    const api::Comparison result = api::compare(jobs, request, context);

    std::vector<Output> outputs =
        scene_pictures(arguments, [&] { return result.scene(operand_title(arguments), context.deadline()); });
    if (auto path = arguments.text("csv")) outputs.insert(outputs.begin(), {*path, [&] { return result.csv(); }});
    const std::string text = fmt::format("{}\n{}\n{}; with migration (Algorithm 1) {}\n", api::job_file_text(jobs),
                                         costs_table(result), optimum_text(result.optimum.bracket), result.migration);
    const int status = report(arguments, result.json(), text, std::move(outputs));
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
