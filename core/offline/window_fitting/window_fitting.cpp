// Fixes the rentals first and assigns the jobs after. The rentals come from a dive in the window relaxation, and nearly
// always have room for the jobs, or need only a few more units. Each attempt looks further ahead and is more patient.
#include <algorithm>
#include <cmath>

#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/hall_cuts/window_relaxation.hpp"
#include "isdcu/core/offline/window_fitting/overload_search.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kFirstHorizon = 300;
constexpr int kFirstPatience = 40;
constexpr int kMovesPerStep = 200;
/// The last steps of the relaxation gain little, so it is not solved to the end.
constexpr int kFirstSteps = 40;
constexpr int kStepsAfterRounding = 2;
constexpr double kLeeway = 0.3;

/// Cuts that ask for a whole number of machines where there is nearly one, among the windows that open before `until`.
/// A cut counts the windows that contain a span, rather than that very window, which leaves them free to grow.
/// Windows that lie a unit apart hardly affect each other, so those that lack at most kLeeway more than the
/// nearest to whole are rounded together.
std::vector<HallCut> roundings(const std::vector<WindowShare>& shares, Time until, Time tau, Random& random) {
    struct Candidate {
        double lacking;
        HallCut cut;
    };
    std::vector<Candidate> candidates;
    for (const WindowShare& share : shares) {
        if (share.window.arrival >= until) break;
        HallCut cut{{share.window}};
        const double rented = cut.rented(shares);
        cut.rentals = int(std::ceil(rented - kNegligible));
        const double noise = random.below(1000) / 10000.0;
        if (cut.rentals - rented > kNegligible) candidates.push_back({cut.rentals - rented + noise, cut});
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::lacking);
    std::vector<HallCut> cuts;
    std::vector<Job> taken;
    for (const Candidate& candidate : candidates) {
        const Job span = candidate.cut.staircase.front();
        const auto is_apart = [&](Job other) {
            return std::max(span.arrival - other.departure, other.arrival - span.departure) >= tau;
        };
        if (candidate.lacking > candidates.front().lacking + kLeeway || !std::ranges::all_of(taken, is_apart)) continue;
        cuts.push_back(candidate.cut);
        taken.push_back(span);
    }
    return cuts;
}

/// Rounds the window relaxation to whole machines, a horizon of jobs at a time. Each horizon settles the windows that
/// open in its first part. Those of them that are still open after that go on to the next, which may lengthen them.
class RollingDive {
public:
    RollingDive(const Problem& problem, std::size_t horizon, std::uint64_t seed)
        : problem_(problem), horizon_(horizon), random_(seed), still_open_{problem.part.tau, 1, {}} {}

    /// False once it has ended.
    bool step() {
        if (!relaxation_) begin_horizon();
        if (steps_to_settle_ > 0) {
            steps_to_settle_ = relaxation_->improve() ? steps_to_settle_ - 1 : 0;
        } else if (auto cuts = roundings(relaxation_->shares(), until_, problem_.part.tau, random_); !cuts.empty()) {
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

    /// After it has ended. If Clp gave up, they do not cover all the jobs.
    [[nodiscard]] const std::vector<Job>& windows() const { return windows_; }

private:
    void begin_horizon() {
        const std::vector<Job>& jobs = problem_.part.jobs;
        const auto first = std::ranges::lower_bound(jobs, from_, {}, &Job::arrival);
        const auto horizon = std::ptrdiff_t(horizon_);
        // If the rest all arrive together, a further horizon would have no jobs.
        const bool is_last =
            jobs.end() - first <= horizon * 5 / 4 || first[horizon * 2 / 3].arrival == jobs.back().arrival;
        until_ = is_last ? kNever : first[horizon * 2 / 3].arrival + 1;
        const Time seen_until = is_last ? kNever : first[horizon].arrival;
        Instance seen = problem_.part.with({});
        for (auto job = jobs.begin(); job != jobs.end() && job->arrival <= seen_until; ++job) {
            if (job->departure > from_) seen.jobs.push_back(*job);
        }
        std::vector<Instance> demands = with_rounded_sizes(seen);
        demands.push_back(still_open_);
        relaxation_ = std::make_unique<WindowRelaxation>(problem_, std::move(demands), random_.next());
        steps_to_settle_ = kFirstSteps;
    }

    void end_horizon() {
        still_open_.jobs.clear();
        for (const auto& [window, amount] : relaxation_->shares()) {
            if (window.arrival >= until_) break;
            std::vector<Job>& list = window.departure > until_ ? still_open_.jobs : windows_;
            list.insert(list.end(), std::size_t(std::lround(amount)), window);
        }
        from_ = until_;
        relaxation_.reset();
    }

    const Problem& problem_;
    std::size_t horizon_;
    Random random_;
    /// The horizon settles the windows that open in [from_, until_).
    Time from_ = kLongAgo;
    Time until_ = kLongAgo;
    std::unique_ptr<WindowRelaxation> relaxation_;
    int steps_to_settle_ = 0;
    /// The windows that are open at `from_`, as jobs that each need a machine to themselves.
    Instance still_open_;
    std::vector<Job> windows_;
};

class WindowFitting final : public Method {
public:
    explicit WindowFitting(const Problem& problem) : problem_(problem) {}

    bool run(int round) override {
        for (int step = 0; step < 4 << std::min(round, 2) && !problem_.over(); ++step) {
            if (!search_) {
                dive();
            } else if (!fit(*search_)) {
                search_.reset();
                ++attempts_;
            }
        }
        return true;
    }

private:
    void dive() {
        if (!dive_) dive_.emplace(problem_, kFirstHorizon << std::min(attempts_, 16), random_.next());
        if (dive_->step() || problem_.over()) return;
        search_.emplace(problem_.part, dive_->windows(), kFirstPatience << std::min(attempts_, 5), random_.next());
        dive_.reset();
    }

    /// False once the attempt has ended.
    bool fit(OverloadSearch& search) {
        for (int move = 0; move < kMovesPerStep; ++move) {
            if (!search.step()) {
                problem_.incumbent.offer(search.schedule());
                return false;
            }
        }
        return search.units() < problem_.incumbent.bracket().upper;
    }

    const Problem& problem_;
    Random random_{1};
    std::optional<RollingDive> dive_;
    std::optional<OverloadSearch> search_;
    int attempts_ = 0;
};

}  // namespace

std::unique_ptr<Method> window_fitting(const Problem& problem) {
    const bool suits = problem.part.jobs.size() <= kMostJobsInOnePass && WindowRelaxation::suits(problem.part) &&
                       OverloadSearch::suits(problem);
    return suits ? std::make_unique<WindowFitting>(problem) : nullptr;
}

}  // namespace isdcu::offline
