#include "isdcu/core/offline/column_generation/dive.hpp"

#include <algorithm>

#include "isdcu/core/offline/rounding.hpp"

namespace isdcu::offline {
namespace {

constexpr int kMostPricingRounds = 40;

}  // namespace

Dive::Dive(const Problem& problem, const Relaxation& root, Cost target, Pricer& pricer, Random& random)
    : problem_(problem), relaxation_(root), target_(target), pricer_(pricer), random_(random) {}

// Any solution within the target will do, so pricing stops there rather than at the optimum.
DiveState Dive::settle() {
    target_ = std::min(target_, problem_.incumbent.bracket().upper - 1);
    if (!relaxation_.solve() || relaxation_.bound() > target_) return DiveState::Failed;
    if (relaxation_.within(target_)) {
        pricing_rounds_ = 0;
        return DiveState::Done;
    }
    const bool hopeful = ++pricing_rounds_ <= kMostPricingRounds && relaxation_.add_profitable_rentals(pricer_);
    return hopeful ? DiveState::Going : DiveState::Failed;
}

DiveState Dive::round_windows() {
    if (const DiveState progress = settle(); progress != DiveState::Done) return progress;
    if (relaxation_.add_violated_quotas()) return DiveState::Going;
    const auto quotas = roundings<Quota>(relaxation_.shares(), kNever, problem_.part.tau, 0, random_);
    if (quotas.empty())
        return relaxation_.take_in_misfits() || relaxation_.take_in_all() ? DiveState::Going : DiveState::Done;
    relaxation_.add_quotas(quotas);
    return DiveState::Going;
}

// Commits the rentals that are whole already, or else the nearest to whole.
DiveState Dive::assign_jobs() {
    if (const DiveState progress = settle(); progress != DiveState::Done) return progress;
    const Assignment& schedule = relaxation_.committed();
    const auto is_open = [&](int job) { return schedule[std::size_t(job)] < 0; };
    std::vector<std::size_t> chosen;
    std::optional<std::pair<double, std::size_t>> nearest;
    for (std::size_t rental = 0; rental < relaxation_.rentals().size(); ++rental) {
        const std::vector<int>& jobs = relaxation_.rentals()[rental].jobs;
        const double amount = relaxation_.amount(rental);
        if (amount == 0 || std::none_of(jobs.begin(), jobs.end(), is_open)) continue;
        if (amount > 1 - kNegligible) chosen.push_back(rental);
        nearest = std::max(nearest, std::optional(std::pair(amount + noise(), rental)));
    }
    if (!nearest) return DiveState::Failed;
    if (chosen.empty()) chosen.push_back(nearest->second);
    for (const std::size_t rental : chosen) relaxation_.commit(rental);
    if (std::find(schedule.begin(), schedule.end(), -1) != schedule.end()) return DiveState::Going;
    problem_.incumbent.offer(schedule);
    return DiveState::Done;
}

}  // namespace isdcu::offline
