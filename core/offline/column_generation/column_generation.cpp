// Solves the linear relaxation for its lower bound, then dives from it for a schedule, again and again.
#include "isdcu/core/offline/column_generation/dive.hpp"

namespace isdcu::offline {
namespace {

/// Jobs shorter than tau over this are left out of the relaxation at first.
constexpr Time kShortJobDivisor = 8;

class ColumnGeneration final : public Method {
public:
    explicit ColumnGeneration(const Problem& problem)
        : problem_(problem), pricer_(problem), root_(problem, problem.part.tau / kShortJobDivisor) {}

    bool run(int round) override {
        for (int step = 0; step < 1 << std::min(round, 4) && !problem_.over(); ++step) {
            if (root_solved_) {
                dive();
            } else if (!root_.solve()) {
                return false;
            } else if (!root_.tighten(pricer_) && !root_.take_in_misfits()) {
                if (problem_.part.g == 1) root_.take_in_all();  // else a dive does, once its windows are whole
                root_solved_ = true;
            }
        }
        return true;
    }

private:
    void dive() {
        if (!dive_) {
            // Most dives aim at the lower bound, which is nearly always the optimum. The rest settle for any gain.
            const Bracket known = problem_.incumbent.bracket();
            dive_.emplace(problem_, root_, ++dives_ % 3 == 0 ? known.upper - 1 : known.lower, pricer_, random_);
            windows_whole_ = problem_.part.g == 1;  // one job at a time leaves no capacity to waste
        }
        const DiveState progress = windows_whole_ ? dive_->assign_jobs() : dive_->round_windows();
        if (progress == DiveState::Done && !windows_whole_) {
            windows_whole_ = true;
        } else if (progress != DiveState::Going) {
            dive_.reset();
        }
    }

    const Problem& problem_;
    Random random_{0};
    Pricer pricer_;
    Relaxation root_;
    bool root_solved_ = false;
    std::optional<Dive> dive_;
    int dives_ = 0;
    bool windows_whole_ = false;
};

}  // namespace

std::unique_ptr<Method> column_generation(const Problem& problem) {
    return Relaxation::suits(problem) ? std::make_unique<ColumnGeneration>(problem) : nullptr;
}

}  // namespace isdcu::offline
