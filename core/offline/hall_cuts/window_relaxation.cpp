// A long window meets thousands of cuts, and such columns make the simplex method crawl. So a running total counts the
// machines open at each checkpoint, and a cut's row is the total at a checkpoint near it, with a correction for each
// window that the two count differently. A window then has entries only near its two ends.
#include "isdcu/core/offline/hall_cuts/window_relaxation.hpp"

#include <algorithm>
#include <numeric>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/hall_cuts/window_pricing.hpp"

namespace isdcu::offline {
namespace {

constexpr double kSolverNoise = 1e-6;
constexpr std::size_t kJobsPerCheckpoint = 16;
constexpr int kNeverForgotten = -1;

/// Keeps the items whose age is within the limit.
template <class Item>
void keep_young(std::vector<Item>& items, const std::vector<int>& ages, int limit) {
    std::vector<Item> kept;
    for (std::size_t item = 0; item < items.size(); ++item) {
        if (ages[item] <= limit) kept.push_back(std::move(items[item]));
    }
    items = std::move(kept);
}

}  // namespace

bool WindowRelaxation::suits(const Instance& part) {
    constexpr int kMostMachines = 150;
    constexpr std::size_t kMostJobsAtOnce = 2000;
    constexpr Cost kMostUnits = Cost{1} << 30;  // keeps the solver accurate
    // A window may end many units after the last job, and must not overflow.
    constexpr Time kLongestTau = Time{1} << 50;
    const Time span = std::ranges::max(part.jobs, {}, &Job::departure).departure - part.jobs.front().arrival;
    return part.tau <= kLongestTau && span / part.tau <= kMostUnits && most_machines(part) <= kMostMachines &&
           most_jobs_at_once(part) <= kMostJobsAtOnce;
}

WindowRelaxation::WindowRelaxation(const Problem& problem, std::vector<Instance> demands, std::uint64_t seed)
    : problem_(problem), demands_(std::move(demands)), random_(seed) {
    const Instance& instance = demands_.front();
    for (std::size_t job = 0; job < instance.jobs.size(); job += kJobsPerCheckpoint) {
        const Time time = instance.jobs[job].arrival;
        if (checkpoints_.empty() || time >= checkpoints_.back() + instance.tau) checkpoints_.push_back(time);
    }
    programme_.add_rows(std::vector(checkpoints_.size(), LinearProgramme::Row{.lower = 0, .upper = 0}));
    std::vector<LinearProgramme::Column> totals(checkpoints_.size());
    for (std::size_t total = 0; total < totals.size(); ++total) {
        totals[total].terms.push_back({total, -1});
        if (total + 1 < totals.size()) totals[total].terms.push_back({total + 1, 1});
    }
    programme_.add_columns(totals);
    add_windows(rental_windows(instance, greedy_schedule(instance)));
}

std::size_t WindowRelaxation::checkpoint_of(const HallCut& cut) const {
    const Time instant = std::midpoint(cut.staircase.back().arrival, cut.staircase.front().departure);
    const auto later =
        std::size_t(std::lower_bound(checkpoints_.begin(), checkpoints_.end() - 1, instant) - checkpoints_.begin());
    return later > 0 && instant - checkpoints_[later - 1] < checkpoints_[later] - instant ? later - 1 : later;
}

int WindowRelaxation::coefficient(std::size_t row, Job window) const {
    const Time checkpoint = cut_checkpoints_[row];
    return int(cuts_[row].counts(window)) - int(window.arrival <= checkpoint && checkpoint < window.departure);
}

void WindowRelaxation::add_windows(const std::vector<Job>& windows) {
    const std::size_t totals = checkpoints_.size();
    const auto total_at = [&](Time time) {
        return std::size_t(std::ranges::lower_bound(checkpoints_, time) - checkpoints_.begin());
    };
    std::vector<LinearProgramme::Column> columns;
    for (const Job window : windows) {
        columns.push_back({.cost = double(units_to_cover(window.length(), problem_.part.tau))});
        std::vector<LinearProgramme::Term>& terms = columns.back().terms;
        const std::size_t opens = total_at(window.arrival);
        const std::size_t closes = total_at(window.departure);
        if (opens < closes) terms.push_back({opens, 1});
        if (opens < closes && closes < totals) terms.push_back({closes, -1});
        for (std::size_t row = 0; row < cuts_.size(); ++row) {
            if (const int value = coefficient(row, window); value != 0) terms.push_back({totals + row, double(value)});
        }
        windows_.push_back(window);
        window_ages_.push_back(0);
    }
    programme_.add_columns(columns);
}

void WindowRelaxation::add_cuts(std::vector<HallCut> cuts, Age age) {
    const std::size_t totals = checkpoints_.size();
    std::vector<LinearProgramme::Row> rows;
    std::vector<Job> missing;  // so that each cut can be met
    for (HallCut& cut : cuts) {
        if (std::ranges::none_of(windows_, [&](Job window) { return cut.counts(window); }))
            missing.push_back(window_for(cut.staircase.front(), problem_.part.tau));
        const std::size_t total = checkpoint_of(cut);
        cut_checkpoints_.push_back(checkpoints_[total]);
        cut_ages_.push_back(age);
        cuts_.push_back(std::move(cut));
        rows.push_back({.lower = double(cuts_.back().rentals), .terms = {{total, 1}}});
        for (std::size_t column = 0; column < windows_.size(); ++column) {
            const int value = coefficient(cuts_.size() - 1, windows_[column]);
            if (value != 0) rows.back().terms.push_back({totals + column, double(value)});
        }
    }
    programme_.add_rows(rows);
    add_windows(missing);
}

void WindowRelaxation::forget_the_useless() {
    const std::size_t totals = checkpoints_.size();
    // A limit that grows makes sure that it does not forget and find the same things for ever.
    const Age limit = 1 + ++rounds_ / 100;
    const auto grow_older = [&](std::vector<Age>& ages, auto is_useless) {
        std::vector<std::size_t> old;
        for (std::size_t line = 0; line < ages.size(); ++line) {
            Age& age = ages[line];
            if (age != kNeverForgotten) age = is_useless(line) ? age + 1 : 0;
            if (age > limit) old.push_back(totals + line);
        }
        return old;
    };
    const std::vector<std::size_t> columns = grow_older(window_ages_, [&](std::size_t column) {
        return !programme_.column_is_basic(totals + column) && programme_.values()[totals + column] < kSolverNoise;
    });
    const std::vector<std::size_t> rows = grow_older(cut_ages_, [&](std::size_t row) {
        return programme_.row_is_basic(totals + row) &&
               programme_.row_sums()[totals + row] > cuts_[row].rentals + kSolverNoise;
    });
    programme_.remove_columns(columns);
    programme_.remove_rows(rows);
    keep_young(windows_, window_ages_, limit);
    keep_young(cuts_, cut_ages_, limit);
    keep_young(cut_checkpoints_, cut_ages_, limit);
    for (std::vector<Age>* ages : {&window_ages_, &cut_ages_})
        std::erase_if(*ages, [limit](Age age) { return age > limit; });
}

void WindowRelaxation::solve() {
    failed_ = !programme_.solve([this] { return problem_.over(); });
}

bool WindowRelaxation::add_profitable_windows() {
    if (failed_ || cuts_.empty()) return false;
    const std::span<const double> prices = programme_.prices().subspan(checkpoints_.size());
    const WindowAppraisal appraisal = appraise_windows(cuts_, prices, problem_.part.tau);
    bound_ = std::max(bound_, appraisal.bound);
    if (appraisal.profitable.empty()) return false;
    add_windows(appraisal.profitable);
    solve();
    return !failed_ && programme_.pivoted();
}

bool WindowRelaxation::add_violated_cuts() {
    if (failed_) return false;
    const std::vector<WindowShare> rented = shares();
    // A sample of the cliques is quicker, and nearly always has some.
    for (const int stride : {4, 1}) {
        std::vector<HallCut> cuts = violated_cuts(demands_, rented, stride, random_);
        if (cuts.empty()) continue;
        add_cuts(std::move(cuts), 0);
        solve();
        return !failed_;
    }
    return false;
}

bool WindowRelaxation::improve() {
    if (failed_) return false;
    if (!cuts_.empty()) forget_the_useless();
    const bool grew = add_profitable_windows();
    return add_violated_cuts() || grew;
}

void WindowRelaxation::guess(std::vector<HallCut> cuts) {
    add_cuts(std::move(cuts), kNeverForgotten);
    solve();
}

std::vector<WindowShare> WindowRelaxation::shares() const {
    std::vector<WindowShare> shares;
    for (std::size_t column = 0; column < windows_.size(); ++column) {
        const double amount = programme_.values()[checkpoints_.size() + column];
        if (amount > kSolverNoise) shares.push_back({windows_[column], amount});
    }
    return merged(shares);
}

}  // namespace isdcu::offline
