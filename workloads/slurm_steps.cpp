#include "isdcu/workloads/slurm_steps.hpp"

#include <algorithm>

#include "isdcu/workloads/job_log.hpp"

namespace isdcu {
namespace {

bool is_step_id(const std::string& cell) {
    const bool numbered = !cell.empty() && cell.front() >= '0' && cell.front() <= '9';
    return numbered && (cell.ends_with(".batch") || cell.ends_with(".extern") || cell.ends_with(".interactive"));
}

}  // namespace

std::string_view SlurmSteps::id_of(const Cells& row) const {
    return columns_.job_id && *columns_.job_id < row.size() ? row[*columns_.job_id] : std::string_view();
}

bool SlurmSteps::has_a_steps_name(const Cells& row) const {
    return columns_.job_name && *columns_.job_name < row.size() && is_step_id("0." + row[*columns_.job_name]);
}

void SlurmSteps::survey(const Cells& row, bool find_the_column) {
    if (find_the_column && !columns_.job_id && row.size() > 2) {
        // With only numbered steps, the sign is a cell that is the one above with .0 added.
        for (std::size_t column = 0; column < row.size(); ++column) {
            const bool numbered = column < above_.size() && row[column] == above_[column] + ".0";
            if (column != columns_.start && column != columns_.end && (is_step_id(row[column]) || numbered))
                columns_.job_id = column;
        }
        if (columns_.job_id && !above_.empty()) whole_jobs_.emplace(id_of(above_));
        above_ = row;
    }
    if (!columns_.job_id) return;
    const std::string_view id = id_of(row);
    if (!id.empty()) first_steps_.push_back(has_a_steps_name(row));
    if (id.find('.') == std::string_view::npos || id.ends_with(".batch")) whole_jobs_.emplace(id);
}

// sacct cuts an ID to its column and adds a plus, so the name and the times have to tell.
bool SlurmSteps::is_cut_step(const Cells& row, bool before_a_first_step) const {
    if (has_a_steps_name(row)) return true;
    const std::string_view id = id_of(row);
    if (last_job_.empty() || !id_of(last_job_).starts_with(id.substr(0, id.size() - 1))) return false;
    // Such date-times sort as text.
    const bool within = row[columns_.start] >= last_job_[columns_.start] &&
                        (columns_.end_kind != ColumnKind::Instant || row[columns_.start] <= last_job_[columns_.end]);
    if (within && !columns_.job_name)
        throw NeedsOption(
            "this ID is cut short, so the row may be a job or a step; export again with sacct -P, or with JobName");
    return within && last_job_has_steps_ && !before_a_first_step;
}

// 123.0 is a step of 123, or of 123.batch when only steps are listed. Other schedulers have dots in the IDs of jobs.
bool SlurmSteps::is_step(const Cells& row) {
    const std::string_view id = id_of(row);
    if (id.empty()) return false;
    ++next_row_;
    const bool before_a_first_step = next_row_ < first_steps_.size() && first_steps_[next_row_];
    const std::string job(id.substr(0, id.find('.')));
    const bool step = job.size() < id.size()
                          ? !job.empty() && (whole_jobs_.contains(job) ||
                                             (!id.ends_with(".batch") && whole_jobs_.contains(job + ".batch")))
                          : id.ends_with('+') && is_cut_step(row, before_a_first_step);
    if (!step) last_job_ = row;
    last_job_has_steps_ = step;
    return step;
}

}  // namespace isdcu
