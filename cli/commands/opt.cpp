#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/core/offline/score.hpp"

namespace isdcu::cli {
namespace {

std::string schedule_table(const Instance& instance, const Assignment& schedule) {
    if (schedule.empty()) return "";
    std::vector<TextRow> rows{{"job", "interval", "machine"}};
    for (const std::size_t job : milestones(schedule.size())) {
        rows.push_back({std::to_string(job), interval_text(instance, job), std::to_string(schedule[job])});
    }
    return "\n" + sampled_table(rows, "rlr", schedule.size()) + "\n";
}

}  // namespace

int run_opt(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    const JobFile jobs = api::read_jobs(arguments, read_text_file(arguments.required_operand()), context);
    const api::OptimumResult result = api::optimum(jobs, context);
    const std::string details = api::job_file_text(jobs) + schedule_table(jobs.instance, result.optimum.schedule);
    return report(arguments, result.json(),
                  (arguments.has("quiet") ? "" : details) + optimum_text(result.optimum.bracket) + "\n",
                  scene_pictures(arguments, [&] { return result.scene(operand_title(arguments)); }));
}

}  // namespace isdcu::cli
