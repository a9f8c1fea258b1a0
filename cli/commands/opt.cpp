#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/core/score.hpp"

namespace isdcu::cli {
namespace {

std::string schedule_table(const Instance& instance, const Assignment& schedule) {
    if (schedule.empty()) return "";
    std::vector<TextRow> rows{{"job", "interval", "machine"}};
    for (const std::size_t job : milestones(schedule.size())) {
        rows.push_back({std::to_string(job), interval_text(instance.jobs[job]), std::to_string(schedule[job])});
    }
    return "\n" + sampled_table(rows, "rlr", schedule.size()) + "\n";
}

int run_opt(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const JobFile jobs = read_jobs_operand(arguments, context);
    const api::OptimumResult result = api::optimum(jobs, context);
    const std::string details = api::job_file_text(jobs) + schedule_table(jobs.instance, result.optimum.schedule);
    return report(arguments, result.json(),
                  (arguments.has("quiet") ? "" : details) + optimum_text(result.optimum.bracket) + "\n",
                  scene_pictures(arguments, [&] { return result.scene(operand_title(arguments)); }));
}

}  // namespace

Command opt_command() {
    return {"opt",
            "FILE",
            "the offline optimum and its schedule",
            {"opt examples/jobs.json", "opt log.swf.gz --tau 1h -g 4 --seconds 30 --json"},
            job_file_options() + std::vector{memory_option(), out_option("the result as JSON")} + picture_options(),
            run_opt};
}

}  // namespace isdcu::cli
