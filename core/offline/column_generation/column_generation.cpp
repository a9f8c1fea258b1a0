// Solves the linear relaxation for its lower bound, then dives from it for a schedule, again and again. A dive commits
// a few rentals at a time to a copy of the relaxation, and solves that again after each such step.
#include <algorithm>

#include "isdcu/core/offline/column_generation/relaxation.hpp"

namespace isdcu::offline {
namespace {

/// Jobs shorter than tau over this are left out of the relaxation at first.
constexpr Time kShortJobDivisor = 8;
constexpr int kMostPricingRounds = 40;

class ColumnGeneration final : public Method {
public:
    explicit ColumnGeneration(const Problem& problem)
        : problem_(problem), pricer_(problem), root_(problem, problem.part.tau / kShortJobDivisor) {}

    // With sizes, one step can take half a minute. So a turn has a limit, which doubles until a step fits in it.
    bool run(int round) override {
        pricer_.allow(nodes_in_a_turn_);
        for (int step = 0; step < 1 << std::min(round, 4) && !problem_.over(); ++step) {
            try {
                if (!take_step()) return false;
            } catch (const Pricer::OutOfNodes&) {
                if (step == 0) nodes_in_a_turn_ *= 2;
                break;
            }
        }
        return true;
    }

private:
    bool take_step() {
        if (root_solved_) {
            if (!step_dive(dive_ ? *dive_ : begin_dive())) dive_.reset();
        } else if (!root_.solve()) {
            return false;
        } else if (!root_.tighten(pricer_) && !root_.take_in_misfits() && !root_.take_in_all()) {
            root_solved_ = true;
        }
        return true;
    }

    // Most dives aim at the lower bound, which is nearly always the optimum. The rest settle for any gain.
    Relaxation& begin_dive() {
        const Bracket known = problem_.incumbent.bracket();
        target_ = ++dives_ % 3 == 0 ? known.upper - 1 : known.lower;
        pricing_rounds_ = 0;
        return dive_.emplace(root_);
    }

    /// False once the dive has ended. Any solution within the target will do, so pricing stops there.
    bool step_dive(Relaxation& dive) {
        target_ = std::min(target_, problem_.incumbent.bracket().upper - 1);
        if (!dive.solve() || dive.bound() > target_) return false;
        if (!dive.within(target_))
            return ++pricing_rounds_ <= kMostPricingRounds && dive.add_profitable_rentals(pricer_);
        pricing_rounds_ = 0;
        return commit_rentals(dive);
    }

    /// Commits those that are whole already, or else the nearest to whole. False if the dive ends with that.
    bool commit_rentals(Relaxation& dive) {
        const Assignment& schedule = dive.committed();
        const auto is_open = [&](int job) { return schedule[std::size_t(job)] < 0; };
        std::vector<std::size_t> chosen;
        std::optional<std::pair<double, std::size_t>> nearest;
        for (std::size_t rental = 0; rental < dive.rentals().size(); ++rental) {
            const std::vector<int>& jobs = dive.rentals()[rental].jobs;
            const double amount = dive.amount(rental);
            if (amount == 0 || std::none_of(jobs.begin(), jobs.end(), is_open)) continue;
            if (amount > 1 - kNegligible) chosen.push_back(rental);
            const double noise = random_.below(1000) / 5000.0;
            nearest = std::max(nearest, std::optional(std::pair(amount + noise, rental)));
        }
        if (!nearest) return false;
        if (chosen.empty()) chosen.push_back(nearest->second);
        for (const std::size_t rental : chosen) dive.commit(rental);
        if (std::find(schedule.begin(), schedule.end(), -1) != schedule.end()) return true;
        problem_.incumbent.offer(schedule);
        return false;
    }

    const Problem& problem_;
    Random random_{0};
    Pricer pricer_;
    Relaxation root_;
    std::int64_t nodes_in_a_turn_ = 20'000'000;
    bool root_solved_ = false;
    std::optional<Relaxation> dive_;
    /// The dive fails once its value passes this.
    Cost target_ = 0;
    int dives_ = 0;
    int pricing_rounds_ = 0;
};

}  // namespace

std::unique_ptr<Method> column_generation(const Problem& problem) {
    return Relaxation::suits(problem) ? std::make_unique<ColumnGeneration>(problem) : nullptr;
}

}  // namespace isdcu::offline
