// Raises the lower bound by the window relaxation. Its time grows faster than the square of the jobs, so a long part is
// halved again and again. The shortest stretches are solved first. At any time, a stretch costs at least its own bound,
// and at least the sum of those of its halves.
#include <numeric>

#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/hall_cuts/stretches.hpp"
#include "isdcu/core/offline/hall_cuts/window_relaxation.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kJobsNotSplit = 300;

class HallCuts final : public Method {
public:
    explicit HallCuts(const Problem& problem) : problem_(problem) {
        add_stretch(problem.part);
        for (std::size_t index = 0; index < stretches_.size() && !problem.over(); ++index) {
            if (stretches_[index].instance.jobs.size() <= kJobsNotSplit) continue;
            auto halves = split_into_stretches(stretches_[index].instance);
            if (!halves) continue;
            stretches_[index].first_half = stretches_.size();
            for (Instance& half : *halves) add_stretch(std::move(half));
        }
        add_up();
        order_.resize(stretches_.size());
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, std::greater(),
                                 [&](std::size_t index) { return stretches_[index].instance.jobs.size(); });
    }

    bool run(int round) override {
        for (int step = 0; step < 4 << std::min(round, 2) && !order_.empty() && !problem_.over(); ++step) {
            Stretch& stretch = stretches_[order_.back()];
            if (!relaxation_) relaxation_.emplace(problem_, with_rounded_sizes(stretch.instance), 0);
            const bool more = relaxation_->improve();
            if (relaxation_->bound() > stretch.bound) {
                stretch.bound = relaxation_->bound();
                add_up();
            }
            if (more) continue;
            relaxation_.reset();
            order_.pop_back();
        }
        return !order_.empty();
    }

private:
    struct Stretch {
        Instance instance;
        Cost bound = 0;
        /// The second follows it. 0 if there are none.
        std::size_t first_half = 0;
    };

    void add_stretch(Instance instance) {
        const Cost bound = packing_bound(instance);
        stretches_.push_back({std::move(instance), bound});
    }

    void add_up() {
        for (std::size_t index = stretches_.size(); index-- > 0;) {
            Stretch& stretch = stretches_[index];
            const std::size_t half = stretch.first_half;
            if (half > 0) stretch.bound = std::max(stretch.bound, stretches_[half].bound + stretches_[half + 1].bound);
        }
        problem_.incumbent.raise_lower(stretches_.front().bound);
    }

    const Problem& problem_;
    std::vector<Stretch> stretches_;
    /// Those still to solve, the next one last.
    std::vector<std::size_t> order_;
    std::optional<WindowRelaxation> relaxation_;
};

}  // namespace

std::unique_ptr<Method> hall_cuts(const Problem& problem) {
    constexpr std::size_t kBytesPerJob = 32 * sizeof(Job);  // a copy at each depth of halving
    const bool suits =
        problem.part.jobs.size() <= problem.memory_bytes / kBytesPerJob && WindowRelaxation::suits(problem.part);
    return suits ? std::make_unique<HallCuts>(problem) : nullptr;
}

}  // namespace isdcu::offline
