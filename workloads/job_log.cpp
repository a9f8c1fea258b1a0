#include "isdcu/workloads/job_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

bool within_limits(Digits ticks) {
    return ticks >= -kMaxMagnitude && ticks <= kMaxMagnitude;
}

}  // namespace

JobLog::JobLog(const TextFile& file, const LogOptions& options, std::string format, std::string row_name)
    : description{std::move(format), {}, options.time_unit},
      file_(&file),
      options_(options),
      row_name_(std::move(row_name)) {}

void JobLog::fail(std::size_t number, const std::string& cause) const {
    file_->fail(fmt::format("{} {}", row_name_, number), cause);
}

void JobLog::bad_row(std::size_t number, const std::string& cause) {
    constexpr std::size_t kMostReported = 5;
    if (!options_.skip_bad_rows) fail(number, cause + "; --skip-bad-rows skips such rows");
    if (++description.skipped["bad"] <= kMostReported)
        description.notes.push_back(fmt::format("skipped {} {}: {}", row_name_, number, cause));
}

void JobLog::skip(std::string_view reason) {
    const auto known = description.skipped.find(reason);
    ++(known != description.skipped.end() ? known->second : description.skipped[std::string(reason)]);
}

void JobLog::note(std::string_view text) {
    if (std::ranges::count(description.notes, text) == 0) description.notes.emplace_back(text);
}

void JobLog::set_resources(const Cells& names, SuffixStyle style, const std::vector<bool>& suffixed) {
    const Cells& g = options_.g;
    if (names.empty() && g.size() > 1)
        throw InputError(fmt::format("-g has {} resources; give --sizes with a column for each", g.size()));
    if (!names.empty() && names.size() != g.size())
        throw InputError(
            fmt::format("each job has {} size(s), and -g has {} resource(s); give a capacity for each size",
                        names.size(), g.size()));
    for (std::string_view capacity : g) style.weigh(take_suffix(capacity));
    for (const std::string& name : names) style.weigh_name(name);
    for (std::size_t index = 0; index < g.size(); ++index)
        resources_.emplace_back(names.empty() ? "" : names[index], g[index], style,
                                !suffixed.empty() && suffixed[index]);
}

Digits JobLog::parts_for(std::size_t resource, Decimal size) {
    Resource& scale = resources_[resource];
    const auto named = [&] {
        if (resources_.size() == 1) return "size " + scale.text(size);
        return fmt::format("size {} in {}", scale.text(size),
                           scale.name().empty() ? fmt::format("resource {}", resource + 1) : in_quotes(scale.name()));
    };
    const int factor = scale.refine(size);
    if (factor == 0) {
        throw NeedsOption(fmt::format("to keep {} exact, g = {} would need more than {} steps; round the sizes up",
                                      named(), scale.capacity_text(), kMaxCapacity));
    }
    for (std::size_t job = 0; factor > 1 && job < jobs_.size(); ++job)
        (resource == 0 ? jobs_[job].size : more_sizes_[job * (resources_.size() - 1) + resource - 1]) *= factor;
    const Digits steps = scale.steps(size);
    if (steps <= scale.capacity()) return 1;
    if (!options_.split)
        throw NeedsOption(fmt::format("{} is above g = {}; raise -g, or give --split", named(), scale.capacity_text()));
    return (steps - 1) / scale.capacity() + 1;
}

void JobLog::add(Decimal start, Decimal end, std::span<const Decimal> sizes) {
    static constexpr std::array kSizeOne{Decimal{1, 0}};
    if (sizes.empty()) sizes = kSizeOne;
    if (options_.round) {
        const Decimal step = in_seconds(*options_.round);
        if (step.digits <= 0) throw NeedsOption("--round is too fine for this unit of time");
        start = rounded(start, step);
        end = rounded(end, step);
    }
    const Digits length = (end - start).digits;
    if (length < 0) throw std::range_error("the job ends before it starts");
    if (std::ranges::min(sizes, {}, &Decimal::digits).digits < 0) throw std::range_error("its size is negative");
    if (length == 0 || std::ranges::max(sizes, {}, &Decimal::digits).digits == 0) {
        skip(length == 0 ? "no length" : "no size");
        return;
    }
    Digits parts = 1;
    for (std::size_t resource = 0; resource < sizes.size(); ++resource)
        parts = std::max(parts, parts_for(resource, sizes[resource]));
    if (Digits(jobs_.size()) + parts > Digits{kMaxJobs})
        throw NeedsOption(fmt::format("that makes more than {} jobs{}", kMaxJobs, parts > 1 ? "; raise -g" : ""));
    refine_ticks(std::max(start.places, end.places));
    const Time departure = instant_in_ticks(end);
    const Time arrival = checked(departure - (end - start).scaled_to(places_));
    for (Digits part = 0; part < parts; ++part) {
        const auto share = [&](std::size_t resource) {
            const Digits capacity = resources_[resource].capacity();
            return int(std::clamp<Digits>(resources_[resource].steps(sizes[resource]) - part * capacity, 0, capacity));
        };
        jobs_.push_back({arrival, departure, share(0)});
        for (std::size_t resource = 1; resource < sizes.size(); ++resource) more_sizes_.push_back(share(resource));
    }
}

Time JobLog::length_in_ticks(Decimal length) {
    refine_ticks(length.places);
    return checked(length.scaled_to(places_));
}

void JobLog::refine_ticks(int places) {
    if (places <= places_) return;
    const Digits factor = Decimal{1, places_}.scaled_to(places);
    const auto fits = [&](Job job) {
        return within_limits(job.arrival * factor) && within_limits(job.departure * factor);
    };
    if (description.origin == 0 && !std::ranges::all_of(jobs_, fits))
        count_from_the_day_of({jobs_.front().arrival, places_});
    places_ = places;
    for (Job& job : jobs_) job = job.during(checked(job.arrival * factor), checked(job.departure * factor));
}

Time JobLog::instant_in_ticks(Decimal instant) {
    if (description.origin == 0 && !within_limits(instant.scaled_to(places_))) count_from_the_day_of(instant);
    return checked(instant.scaled_to(places_) - Decimal{description.origin, 0}.scaled_to(places_));
}

// Whole days keep the round times of a picture's axis round.
void JobLog::count_from_the_day_of(Decimal instant) {
    constexpr Digits kSecondsInADay = 86'400;
    const Digits day = instant.digits / Decimal{kSecondsInADay, 0}.scaled_to(instant.places) * kSecondsInADay;
    checked(day / 4);  // the origin itself need only fit into 64 bits
    const Digits shift = Decimal{day, 0}.scaled_to(places_);
    for (Job& job : jobs_) job = job.during(checked(job.arrival - shift), checked(job.departure - shift));
    description.origin += Time(day);
}

Time JobLog::checked(Digits ticks) const {
    if (within_limits(ticks)) return Time(ticks);
    if (places_ == 0) throw NeedsOption("a time is beyond the limit of 2^60");
    throw NeedsOption(fmt::format(
        "with {} decimal places kept exact, a time is beyond the limit of 2^60; give --round, such as --round 0.001",
        places_));
}

void JobLog::require_jobs() const {
    if (!jobs_.empty() || description.skipped.empty()) return;
    const std::map<std::string_view, std::string_view> remedies{
        {"bad", "leave out --skip-bad-rows to see what is wrong"},
        {"no length", options_.round ? "give a finer --round" : "choose other times with --columns START,END"},
        {"no size", "choose another column with --sizes"},
        {"pending", "export jobs that have ended"},
        {"still running", "export jobs that have ended"},
        {"step", "export the jobs too, as sacct -X does"}};
    std::string reasons;
    for (const auto& [reason, rows] : description.skipped)
        reasons += fmt::format("{}{} {}", reasons.empty() ? "" : ", ", reason, rows);
    const auto most = std::ranges::max_element(description.skipped, {}, [](const auto& entry) { return entry.second; });
    const auto remedy = remedies.find(most->first);
    file_->fail("",
                fmt::format("no job is left, as every row was skipped ({}). The times were read from {} and {}; {}{}",
                            reasons, in_quotes(description.columns.at(0)), in_quotes(description.columns.at(1)),
                            remedy != remedies.end()
                                ? remedy->second
                                : "export jobs that have ended, or choose other times with --columns START,END",
                            description.records.empty() ? "" : ", or other records with --records PATH"));
}

Instance JobLog::take_instance(Time tau) {
    const std::size_t more = resources_.size() - 1;
    for (std::size_t job = 0; more > 0 && job < jobs_.size(); ++job) {
        MoreAmounts amounts{};
        std::ranges::copy(std::span(more_sizes_).subspan(job * more, more), amounts.begin());
        jobs_[job].more = MoreSizes(amounts);
    }
    sort_into_release_order(jobs_);
    if (description.origin != 0 && !jobs_.empty() && jobs_.front().arrival < 0)
        count_from_the_day_of(Decimal{jobs_.front().arrival + 1, places_} - Decimal{86'400, 0});
    std::vector<int> capacities;
    Cells names;
    for (const Resource& resource : resources_) {
        capacities.push_back(resource.capacity());
        if (more > 0 && !resource.name().empty()) names.push_back(resource.name());
        for (const std::string& text : {resource.note(), resource.warning()}) {
            if (!text.empty()) note(text);
        }
    }
    if (names.size() <= more) names.clear();
    return {tau, capacities.front(), std::move(jobs_), Size::of(capacities).more, std::move(names)};
}

}  // namespace isdcu
