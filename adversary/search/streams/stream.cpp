#include "isdcu/adversary/search/streams/stream.hpp"

#include <span>

#include "isdcu/core/wide.hpp"

namespace isdcu::search {
namespace {

/// The train that goes furthest among those with this width.
Train longest_train(std::span<const Job> jobs, Time width) {
    const Job first = jobs.front();
    Train train{.jobs = 1, .width = width, .length = first.length()};
    if (width > 1) {
        train.gap = jobs[1].arrival - first.arrival;
        train.step = jobs[1].length() - first.length();
    }
    if (width < std::ssize(jobs)) train.period = jobs[std::size_t(width)].arrival - first.arrival;
    Train best = train;
    best.sizes = {first.sizes()};
    train.sizes.clear();
    for (const Job last : jobs.first(std::clamp<std::size_t>(jobs.size() / 2, 1, kMostSizesInATrain))) {
        train.sizes.push_back(last.sizes());
        train.jobs = 1;
        while (train.jobs < std::ssize(jobs) && train.job(train.jobs, first.arrival) == jobs[std::size_t(train.jobs)])
            ++train.jobs;
        if (train.jobs > best.jobs && train.jobs >= 2 * std::ssize(train.sizes)) best = train;
        if (best.jobs == std::ssize(jobs)) break;
    }
    return best;
}

/// How many of the first jobs are evenly spaced, and grow evenly in length.
Time width_of(std::span<const Job> jobs) {
    const auto change = [&](std::size_t job) {
        return std::pair(jobs[job].arrival - jobs[job - 1].arrival, jobs[job].length() - jobs[job - 1].length());
    };
    std::size_t width = 1;
    while (width < jobs.size() && change(width) == change(1)) ++width;
    return Time(width);
}

std::vector<Train> fewest_trains(std::span<const Job> jobs, Time last_arrival, std::size_t most) {
    std::vector<Train> best;
    for (const Time width : {Time{1}, width_of(jobs)}) {
        Train train = longest_train(jobs, width);
        train.delay = jobs.front().arrival - last_arrival;
        const auto count = std::size_t(train.jobs);
        if (count == jobs.size()) return {train};
        if (most == 1) continue;
        std::vector<Train> rest = fewest_trains(jobs.subspan(count), jobs[count - 1].arrival, most - 1);
        if (rest.empty() || (!best.empty() && rest.size() + 1 >= best.size())) continue;
        best = std::move(rest);
        best.insert(best.begin(), std::move(train));
    }
    return best;
}

}  // namespace

std::optional<Job> Train::job(Time number, Time start) const {
    const Wide arrival = start + Wide{number / width} * period + Wide{number % width} * gap;
    const Wide departure = arrival + length + Wide{number % width} * step;
    if (departure <= arrival || departure > kMaxMagnitude / 4) return std::nullopt;
    return Job{Time(arrival), Time(departure)}.with(sizes[std::size_t(number) % sizes.size()]);
}

std::vector<Train> trains_of(const std::vector<Job>& jobs) {
    return jobs.empty() ? std::vector<Train>() : fewest_trains(jobs, 0, kMostTrains);
}

}  // namespace isdcu::search
