// Slurm lists each job and then its steps, such as 123.batch and 123.0, which are no jobs of their own.
#include "isdcu/workloads/sacct.hpp"

#include <algorithm>
#include <unordered_set>

namespace isdcu {
namespace {

constexpr std::array kFieldsBeginWith{
    "Account",   "Admin",   "Alloc",     "Assoc",        "Ave",      "Block",    "Cluster",   "Comment",  "Cons",
    "Container", "CPUTime", "DBIndex",   "Derived",      "Elapsed",  "Eligible", "End",       "Exit",     "Extra",
    "Failed",    "Flags",   "GID",       "Group",        "JobID",    "JobName",  "Layout",    "Licenses", "Max",
    "Mcs",       "Min",     "NCPUS",     "NNodes",       "NodeList", "NTasks",   "Partition", "Planned",  "Priority",
    "QOS",       "Reason",  "Req",       "Res",          "Start",    "State",    "Std",       "Submit",   "Suspended",
    "System",    "Time",    "TotalCPU",  "TRES",         "UID",      "User",     "WCKey",     "WorkDir",  "SLUID",
    "Original",  "Segment", "Exclusive", "OverSubscribe"};

bool is_sacct_header(const Table& table) {
    const auto has = [&](const char* name) { return std::ranges::count(table.header, name) > 0; };
    if (has("job_id") && has("time.start") && has("time.submission")) return true;
    const auto is_field = [](const std::string& name) {
        return name.empty() ||
               std::ranges::any_of(kFieldsBeginWith, [&](const char* stem) { return name.starts_with(stem); });
    };
    const bool own_shape = !table.dialect.quotes && !table.header.empty();
    if (has("SLUID") || has("OriginalSLUID")) return true;
    return (has("JobID") && own_shape && has("State")) ||
           ((own_shape || has("JobID") || has("JobIDRaw") || has("JobName")) &&
            std::ranges::all_of(table.header, is_field));
}

/// A number, or a SLUID, which is an s and 13 letters and digits.
bool begins_as_an_id(std::string_view cell) {
    return cell.find_first_of("0123456789") == 0 ||
           (cell.starts_with('s') &&
            std::min(cell.size(), cell.find_first_not_of("0123456789ABCDEFGHJKMNPQRSTVWXYZ", 1)) == 14);
}

bool is_step_name(std::string_view name) {
    return name == "batch" || name == "extern" || name == "interactive";
}

/// The column in which some cell is 123.batch or the like, or is the one above it with .0 added.
Column column_with_steps(const Table& table) {
    const Column named = id_column(table.header);
    Column found;
    Cells above;
    if (!table.header.empty() && !named) return found;
    table.for_each_row([&](const Cells& row, std::size_t /*number*/) {
        above.resize(row.size());
        for (std::size_t column = 0; column < row.size() && !found; ++column) {
            if (column != named.value_or(column) || column == table.columns.start || column == table.columns.end)
                continue;
            const std::string_view cell = row[column];
            const std::size_t dot = cell.find('.');
            if (dot != std::string_view::npos && begins_as_an_id(cell) &&
                (is_step_name(cell.substr(dot + 1)) ||
                 (cell.substr(dot) == ".0" && cell.substr(0, dot) == above[column])))
                found = column;
            above[column] = cell;
        }
    });
    return found;
}

class Sacct final : public Source {
public:
    Sacct(const Table& table, Column id, JobLog& log)
        : columns_(table.columns),
          id_(id),
          name_(named_column(table.header, "job name")),
          elapsed_(usual_column(table.header, {"elapsedraw", "elapsed"})) {
        if (!id)
            log.note(
                "warning: there is no JobID, so a job's steps may be counted as jobs; export again with JobID, or with "
                "sacct -X");
        if (!id || std::ranges::count(table.header, "time.submission") > 0) return;
        table.for_each_row([&](const Cells& row, std::size_t /*number*/) {
            const std::string_view job = cell_at(row, id_);
            first_steps_.push_back(is_step_name(cell_at(row, name_)));
            if (job.find('.') == std::string_view::npos || job.ends_with(".batch")) whole_jobs_.emplace(job);
        });
    }

    std::string_view reason_to_skip(const Cells& row, Notation /*notation*/) override {
        ++next_row_;
        last_job_has_steps_ = is_step(row);
        if (last_job_has_steps_) return "step";
        last_job_ = row;
        const std::string_view elapsed = cell_at(row, elapsed_);
        if (is_missing(row[columns_.start]) || is_missing(row[columns_.end])) return "";
        if (elapsed_ != columns_.end && elapsed.starts_with('0') &&
            elapsed.find_first_not_of("0:.") == std::string::npos)
            return "never ran";
        // Exports of two periods both hold a job that ran in each.
        const std::string id(cell_at(row, id_));
        if (id.empty() || id.ends_with('+')) return "";
        return seen_.insert(id + '\n' + row[columns_.start] + '\n' + row[columns_.end]).second ? "" : "repeated";
    }

private:
    // Such date-times sort as text.
    [[nodiscard]] bool starts_within_the_last_job(const Cells& row) const {
        return !last_job_.empty() && row[columns_.start] >= last_job_[columns_.start] &&
               (columns_.end_kind != ColumnKind::Instant || row[columns_.start] <= last_job_[columns_.end]);
    }

    // 123.0 is a step of 123, or of 123.batch when only steps are listed.
    [[nodiscard]] bool is_step(const Cells& row) const {
        const std::string_view name = cell_at(row, name_);
        if (!id_) return (name == "batch" || name == "extern") && starts_within_the_last_job(row);
        const std::string_view id = cell_at(row, id_);
        const std::string job(id.substr(0, id.find('.')));
        if (job.size() < id.size())
            return !job.empty() &&
                   (whole_jobs_.contains(job) || (!id.ends_with(".batch") && whole_jobs_.contains(job + ".batch")));
        // sacct cuts an ID to its column and adds a plus, so the name and the times have to tell.
        if (!id.ends_with('+')) return false;
        if (is_step_name(name)) return true;
        if (!starts_within_the_last_job(row) || !cell_at(last_job_, id_).starts_with(id.substr(0, id.size() - 1)))
            return false;
        if (!name_)
            throw NeedsOption(
                "this ID is cut short, so the row may be a job or a step; export again with sacct -P, or with JobName");
        return last_job_has_steps_ && (next_row_ >= first_steps_.size() || !first_steps_[next_row_]);
    }

    Columns columns_;
    Column id_;
    Column name_;
    Column elapsed_;
    std::unordered_set<std::string> whole_jobs_;
    std::unordered_set<std::string> seen_;
    /// For each row, whether its name is one that Slurm gives a job's first steps.
    std::vector<bool> first_steps_;
    std::size_t next_row_ = 0;
    Cells last_job_;
    bool last_job_has_steps_ = false;
};

}  // namespace

std::unique_ptr<Source> sacct_source(const Table& table, JobLog& log) {
    if (is_sacct_header(table)) return std::make_unique<Sacct>(table, id_column(table.header), log);
    const Column id = column_with_steps(table);
    return id ? std::make_unique<Sacct>(table, id, log) : nullptr;
}

UnquotedCells::UnquotedCells(const Table& table) : table_(table) {
    if (table.dialect.quotes || !is_sacct_header(table)) return;
    for (std::size_t column = 0; column < table.header.size(); ++column) {
        const auto is_named = [&](const char* ending) { return table.header[column].ends_with(ending); };
        if (std::ranges::any_of(std::array{"Name", "Comment", "Line", "Dir", "Constraints", "Extra"}, is_named))
            free_text_.push_back(column);
    }
}

// Such a line has no times, and does not begin as a job's does.
bool UnquotedCells::continue_in(const Cells& row) const {
    const Columns& columns = table_.columns;
    if (!exist() || free_text_.back() < std::max(columns.start, columns.end)) return false;
    const bool whole = row.size() >= table_.header.size();
    if (whole && table_.has_times(row)) return false;
    const std::string_view id = cell_at(row, id_column(table_.header).value_or(0));
    const bool numbered = begins_as_an_id(id);
    return !(numbered && whole) && !is_time(cell_at(row, columns.start)) && !is_time(cell_at(row, columns.end));
}

bool UnquotedCells::rejoin(Cells& row) const {
    const auto extra = std::ssize(row) - std::ssize(table_.header);
    const auto job_in = [&columns = table_.columns](const Cells& cells) {
        Cells job{cells[columns.start], cells[columns.end]};
        for (const std::size_t column : columns.sizes) job.push_back(cells[column]);
        return job;
    };
    std::optional<Cells> mended;
    for (const std::size_t column : free_text_) {
        Cells joined = row;
        const auto rest = joined.begin() + std::ptrdiff_t(column) + 1;
        joined.erase(rest, rest + extra);
        if (!table_.has_times(joined)) continue;
        if (mended && job_in(*mended) != job_in(joined)) return false;
        mended = std::move(joined);
    }
    if (mended) row = std::move(*mended);
    return mended.has_value();
}

}  // namespace isdcu
