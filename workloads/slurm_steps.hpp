// Slurm lists each job and then its steps, such as 123.batch and 123.0, which are no jobs of their own.
#pragma once

#include <unordered_set>

#include "isdcu/workloads/columns.hpp"

namespace isdcu {

class SlurmSteps {
public:
    explicit SlurmSteps(const Columns& columns) : columns_(columns) {}

    /// Every row is surveyed before any is asked about. With no header, a step's name shows which column has the IDs.
    void survey(const Cells& row, bool find_the_column);

    /// Rows come in order. Throws NeedsOption if the ID is cut short, and nothing else tells.
    bool is_step(const Cells& row);

    /// Empty if there is none.
    [[nodiscard]] std::string_view id_of(const Cells& row) const;

private:
    [[nodiscard]] bool has_a_steps_name(const Cells& row) const;
    [[nodiscard]] bool is_cut_step(const Cells& row, bool before_a_first_step) const;

    Columns columns_;
    std::unordered_set<std::string> whole_jobs_;
    /// The row above, while the column is not known.
    Cells above_;
    /// For each row, whether its name is one that Slurm gives a job's first steps.
    std::vector<bool> first_steps_;
    std::size_t next_row_ = 0;
    Cells last_job_;
    bool last_job_has_steps_ = false;
};

}  // namespace isdcu
