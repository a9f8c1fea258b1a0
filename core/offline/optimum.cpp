#include "isdcu/core/offline/optimum.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <memory>
#include <numeric>
#include <thread>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/offline/open_part.hpp"
#include "isdcu/core/offline/portfolio.hpp"
#include "isdcu/core/offline/watcher.hpp"

namespace isdcu {
namespace {

using offline::slice;

constexpr std::size_t kJobsInASegment = 60'000;
constexpr double kMostLeftAtACut = 0.001;

template <class Item>
std::vector<Item> permuted(const std::vector<Item>& items, const std::vector<std::uint32_t>& order) {
    std::vector<Item> result;
    result.reserve(items.size());
    for (const std::uint32_t index : order) result.push_back(items[index]);
    return result;
}

/// Sizes that are all equal become 1, which the quicker methods need. Any further resources stay as they are.
void divide_sizes(Instance& part) {
    int divisor = 0;
    for (const Job job : part.jobs) divisor = divisor == 1 ? 1 : std::gcd(divisor, job.size);
    if (divisor <= 1) return;
    part.g /= divisor;
    for (Job& job : part.jobs) job.size /= divisor;
}

class Solver {
public:
    /// Given any time at all, it makes the greedy schedules, however long they take.
    Solver(const Instance& instance, const OptimumOptions& options, const BracketWatcher& watcher, bool had_time)
        : instance_(instance), options_(options), watcher_(watcher), had_time_(had_time) {}

    Optimum solve() {
        schedule_.resize(instance_.jobs.size());
        const std::vector<std::size_t> boundaries = offline::part_boundaries(instance_);
        for (std::size_t part = 0; part + 1 < boundaries.size(); ++part) begin(boundaries[part], boundaries[part + 1]);
        std::vector<const offline::Problem*> problems;
        for (const auto& [first, part] : open_) std::ranges::copy(part->problems(), std::back_inserter(problems));
        {
            std::jthread ticker;
            if (watcher_ && !problems.empty())
                ticker = std::jthread([this](const std::stop_token& stop) { tell_watcher(stop); });
            offline::run_methods(offline::all_methods(), problems, options_, [this] { return finished(); });
        }
        for (const auto& [first, part] : open_) store(first, part->finish());
        Assignment schedule = split_into_rentals(instance_, schedule_);
        return {{bracket().lower, schedule_cost(instance_, schedule)}, std::move(schedule)};
    }

private:
    void begin(std::size_t first, std::size_t end) {
        Instance part = instance_.with(slice(instance_.jobs, first, end));
        divide_sizes(part);
        const Cost lower = packing_bound(part);
        const bool goes_on = had_time_ && !options_.deadline.interrupted();
        Assignment best;
        Cost upper = kMaxMagnitude + 1;
        const auto consider = [&](Assignment schedule) {
            const Cost cost = schedule_cost(part, schedule);
            if (cost < upper) best = std::move(schedule);
            upper = std::min(upper, cost);
        };
        for (const Assignment& hint : options_.hints) consider(slice(hint, first, end));
        if (upper > lower && (best.empty() || goes_on)) consider(offline::greedy_schedule(part));
        // Going backwards, the jobs that outlast all others come first, and so are placed together.
        if (upper > lower && goes_on) {
            const offline::Mirror mirror(part);
            consider(mirror.back(offline::greedy_schedule(mirror.instance)));
        }
        if (upper == lower) {
            settled_cost_ += lower;
            store(first, best);
        } else {
            auto open = std::make_unique<offline::OpenPart>(std::move(part), lower, std::move(best), options_);
            if (end - first > offline::kMostJobsInOnePass && !options_.deadline.expired())
                open->cut(offline::segment_boundaries(open->instance(), kJobsInASegment, kMostLeftAtACut), options_);
            open_.emplace_back(first, std::move(open));
        }
    }

    void tell_watcher(const std::stop_token& stop) const {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any pause;
        while (!pause.wait_for(lock, stop, std::chrono::milliseconds(100), [&] { return stop.stop_requested(); }))
            watcher_(bracket());
    }

    [[nodiscard]] Bracket bracket() const {
        Bracket total{settled_cost_, settled_cost_};
        for (const auto& [first, part] : open_) {
            const auto [lower, upper] = part->bracket();
            total = {total.lower + lower, total.upper + upper};
        }
        return total;
    }

    [[nodiscard]] bool finished() const {
        const bool capped = options_.enough_lower != OptimumOptions().enough_lower;
        return options_.deadline.expired() || (capped && bracket().lower >= options_.enough_lower);
    }

    // Parts may share machine numbers, since every machine of one has closed before the next begins.
    void store(std::size_t first, const Assignment& schedule) {
        std::copy(schedule.begin(), schedule.end(), schedule_.begin() + std::ptrdiff_t(first));
    }

    const Instance& instance_;
    const OptimumOptions& options_;
    const BracketWatcher& watcher_;
    bool had_time_;
    Assignment schedule_;
    Cost settled_cost_ = 0;
    /// Each with its first job.
    std::vector<std::pair<std::size_t, std::unique_ptr<offline::OpenPart>>> open_;
};

}  // namespace

Optimum find_optimum(const Instance& instance, const OptimumOptions& options) {
    return watch_optimum(instance, options, {});
}

Optimum watch_optimum(const Instance& instance, const OptimumOptions& options, const BracketWatcher& watcher) {
    const bool had_time = !options.deadline.expired();
    if (auto fault = instance_fault(instance)) throw InputError(*fault);
    for (const Assignment& hint : options.hints) {
        if (auto fault = schedule_fault(instance, hint)) {
            throw CheckFailure(fmt::format("the starting schedule, at job {}: {}", fault->job, fault->cause));
        }
    }
    // Offline, the order of equal arrivals is free. Every method does better if the long and large ones come first.
    const auto key = [capacity = instance.capacity()](Job job) {
        return std::tuple(job.arrival, -job.departure, -(Load() += job.sizes()).fullness(capacity));
    };
    if (std::ranges::is_sorted(instance.jobs, {}, key)) return Solver(instance, options, watcher, had_time).solve();
    std::vector<std::uint32_t> order(instance.jobs.size());
    std::iota(order.begin(), order.end(), 0);
    for (auto first = order.begin(); first != order.end();) {
        const Time arrival = instance.jobs[*first].arrival;
        const auto end =
            std::find_if(first, order.end(), [&](std::uint32_t job) { return instance.jobs[job].arrival > arrival; });
        std::ranges::sort(first, end, {}, [&](std::uint32_t job) { return std::pair(key(instance.jobs[job]), job); });
        first = end;
    }
    OptimumOptions reordered = options;
    for (Assignment& hint : reordered.hints) hint = permuted(hint, order);
    const Instance sorted = instance.with(permuted(instance.jobs, order));
    const Optimum optimum = Solver(sorted, reordered, watcher, had_time).solve();
    Assignment schedule(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) schedule[order[place]] = optimum.schedule[place];
    return {optimum.bracket, renumbered(schedule)};
}

}  // namespace isdcu
