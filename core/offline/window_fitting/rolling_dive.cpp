#include "isdcu/core/offline/window_fitting/rolling_dive.hpp"

#include <algorithm>
#include <cmath>

#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/rounding.hpp"

namespace isdcu::offline {
namespace {

/// The last steps of the relaxation gain little, so it is not solved to the end.
constexpr int kFirstSteps = 40;
constexpr int kStepsAfterRounding = 2;
constexpr double kLeeway = 0.3;

}  // namespace

RollingDive::RollingDive(const Problem& problem, std::size_t horizon, std::uint64_t seed)
    : problem_(problem), horizon_(horizon), random_(seed), still_open_{problem.part.tau, 1, {}} {}

void RollingDive::begin_horizon() {
    const std::vector<Job>& jobs = problem_.part.jobs;
    const auto first = std::ranges::lower_bound(jobs, from_, {}, &Job::arrival);
    const auto horizon = std::ptrdiff_t(horizon_);
    // If the rest all arrive together, a further horizon would have no jobs.
    const bool is_last = jobs.end() - first <= horizon * 5 / 4 || first[horizon * 2 / 3].arrival == jobs.back().arrival;
    until_ = is_last ? kNever : first[horizon * 2 / 3].arrival + 1;
    const Time seen_until = is_last ? kNever : first[horizon].arrival;
    Instance seen{problem_.part.tau, problem_.part.g, {}};
    for (auto job = jobs.begin(); job != jobs.end() && job->arrival <= seen_until; ++job) {
        if (job->departure > from_) seen.jobs.push_back(*job);
    }
    std::vector<Instance> demands = with_rounded_sizes(seen);
    demands.push_back(still_open_);
    relaxation_ = std::make_unique<WindowRelaxation>(problem_, std::move(demands), random_.next());
    steps_to_settle_ = kFirstSteps;
}

void RollingDive::end_horizon() {
    still_open_.jobs.clear();
    for (const auto& [window, amount] : relaxation_->shares()) {
        if (window.arrival >= until_) break;
        std::vector<Job>& list = window.departure > until_ ? still_open_.jobs : windows_;
        list.insert(list.end(), std::size_t(std::lround(amount)), window);
    }
    from_ = until_;
    relaxation_.reset();
}

bool RollingDive::step() {
    if (!relaxation_) begin_horizon();
    if (steps_to_settle_ > 0) {
        steps_to_settle_ = relaxation_->improve() ? steps_to_settle_ - 1 : 0;
    } else if (auto cuts = roundings<HallCut>(relaxation_->shares(), until_, problem_.part.tau, kLeeway, random_);
               !cuts.empty()) {
        relaxation_->guess(std::move(cuts));
        steps_to_settle_ = kStepsAfterRounding;
    } else if (relaxation_->add_violated_cuts()) {
        steps_to_settle_ = 1;
    } else if (!relaxation_->failed()) {
        end_horizon();
        return from_ != kNever;
    }
    return !relaxation_->failed();
}

}  // namespace isdcu::offline
