// Fixes the rentals first and assigns the jobs after. The rentals come from a dive in the window relaxation, and nearly
// always have room for the jobs, or need only a few more units. Each attempt looks further ahead and is more patient.
#include "isdcu/core/offline/window_fitting/overload_search.hpp"
#include "isdcu/core/offline/window_fitting/rolling_dive.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kFirstHorizon = 300;
constexpr int kFirstPatience = 40;
constexpr int kMovesPerStep = 200;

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
    const bool suits = WindowRelaxation::suits(problem.part) && OverloadSearch::suits(problem);
    return suits ? std::make_unique<WindowFitting>(problem) : nullptr;
}

}  // namespace isdcu::offline
