// Gathers a log's rows into jobs. Decimal times are made whole by one power of ten for the whole file.
#pragma once

#include <map>
#include <span>
#include <stdexcept>

#include "isdcu/core/model.hpp"
#include "isdcu/io/text_file.hpp"
#include "isdcu/workloads/log_options.hpp"
#include "isdcu/workloads/resource.hpp"

namespace isdcu {

/// A row throws this when an option must be given. Any other std::range_error makes it a bad row, which may be skipped.
class NeedsOption : public std::range_error {
public:
    using std::range_error::range_error;
};

/// What was read, so that a misread cannot hide.
struct LogDescription {
    std::string format;
    /// The start, the end or the length, and any sizes.
    std::vector<std::string> columns = {};
    /// The seconds in what a plain number counts, if anything says.
    std::optional<Decimal> unit = std::nullopt;
    /// The time of tick 0. It is 0 unless the ticks would then be too many, as with nanoseconds since 1970.
    Time origin = 0;
    bool has_dates = false;
    bool has_plain_numbers = false;
    /// Rows that hold no job, by reason.
    std::map<std::string, std::size_t, std::less<>> skipped = {};
    std::vector<std::string> notes = {};
    /// For JSON, the path of the jobs, as --records takes it.
    std::string records = {};
};

class JobLog {
public:
    /// `row_name` is what the file's rows are counted in, such as "line".
    JobLog(const TextFile& file, const LogOptions& options, std::string format, std::string row_name = "line");

    /// Runs `read`, and turns what it throws into a FileError or a skipped row.
    template <class Read>
    void read_row(std::size_t number, const Read& read) {
        try {
            read();
        } catch (const NeedsOption& error) {
            fail(number, error.what());
        } catch (const std::range_error& error) {
            bad_row(number, error.what());
        }
    }

    void bad_row(std::size_t number, const std::string& cause);
    [[noreturn]] void fail(std::size_t number, const std::string& cause) const;

    /// Comes before the first job. It takes the name of each resource, or none if every job has size 1, and for each
    /// whether some size has a suffix. Throws InputError if the capacities do not suit them.
    void set_resources(const Cells& names, SuffixStyle style = {}, const std::vector<bool>& suffixed = {});
    [[nodiscard]] const std::vector<Resource>& resources() const { return resources_; }

    /// Times are in seconds, if the unit is known. `sizes` has the `amount` of each resource, or is empty for a size of
    /// 1. A row that has no length, or needs nothing, is skipped.
    void add(Decimal start, Decimal end, std::span<const Decimal> sizes);
    void skip(std::string_view reason);
    /// Says it once. One that begins with "warning: " is shown even with -q.
    void note(std::string_view text);

    /// A plain number of the file, in seconds if the unit is known.
    [[nodiscard]] Decimal in_seconds(Decimal plain) const {
        return description.unit ? plain * *description.unit : plain;
    }

    /// The length in ticks, making the ticks of the whole log finer if it needs that. Throws NeedsOption.
    Time length_in_ticks(Decimal length);

    /// A tick is 10^-places of a second, or of the file's unit if that is not known.
    [[nodiscard]] int places() const { return places_; }

    /// Throws FileError if there were rows and all were skipped.
    void require_jobs() const;

    /// Notes how the sizes were scaled.
    Instance take_instance(Time tau);

    LogDescription description;

private:
    /// Makes the resource's steps fine enough for this size, and returns the fewest parts that hold it.
    Digits parts_for(std::size_t resource, Decimal size);
    void refine_ticks(int places);
    Time instant_in_ticks(Decimal instant);
    void count_from_the_day_of(Decimal instant);
    Time checked(Digits ticks) const;

    const TextFile* file_;
    LogOptions options_;
    std::string row_name_;
    std::vector<Resource> resources_;
    std::vector<Job> jobs_;
    /// The jobs' sizes in the resources after the first. They may yet be scaled, so they become MoreSizes only at the
    /// end.
    std::vector<int> more_sizes_;
    int places_ = 0;
};

}  // namespace isdcu
