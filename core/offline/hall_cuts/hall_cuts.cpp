// Raises the lower bound by the window relaxation. Its time grows faster than the square of the jobs, so it goes
// through a long part in short stretches, and then through ever longer ones.
#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/hall_cuts/stretches.hpp"
#include "isdcu/core/offline/hall_cuts/window_relaxation.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kJobsInAStretch = 150;

class HallCuts final : public Method {
public:
    explicit HallCuts(const Problem& problem)
        : problem_(problem),
          stretches_(problem.part, problem.part.jobs.size() > kMostJobsNotCut ? kJobsInAStretch : kMostJobsNotCut) {}

    bool run(int round) override {
        for (int step = 0; step < 4 << std::min(round, 2) && level_ < stretches_.levels() && !problem_.over(); ++step) {
            if (!relaxation_) {
                const Instance stretch = stretches_.instance(level_, index_);
                if (!stretch.jobs.empty()) relaxation_.emplace(problem_, with_rounded_sizes(stretch), 0);
            }
            const bool more = relaxation_ && relaxation_->improve();
            if (relaxation_) stretches_.raise(level_, index_, relaxation_->bound());
            problem_.incumbent.raise_lower(stretches_.bound());
            if (more) continue;
            relaxation_.reset();
            if (++index_ < stretches_.count(level_)) continue;
            index_ = 0;
            ++level_;
        }
        return level_ < stretches_.levels();
    }

private:
    const Problem& problem_;
    Stretches stretches_;
    std::size_t level_ = 0;
    std::size_t index_ = 0;
    std::optional<WindowRelaxation> relaxation_;
};

}  // namespace

std::unique_ptr<Method> hall_cuts(const Problem& problem) {
    constexpr std::size_t kBytesPerJob = 8 * sizeof(Job);
    const bool suits =
        problem.part.jobs.size() <= problem.memory_bytes / kBytesPerJob && WindowRelaxation::suits(problem.part);
    return suits ? std::make_unique<HallCuts>(problem) : nullptr;
}

}  // namespace isdcu::offline
