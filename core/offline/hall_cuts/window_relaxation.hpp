// The linear programme that rents fractions of windows to meet the Hall cuts, and does not place the jobs at all. Clp
// solves it over the windows and cuts that have lately been of use. window_pricing.hpp says why its errors do no harm.
#pragma once

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/offline/hall_cuts/hall_cut.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

class WindowRelaxation {
public:
    /// Whether it is quick and accurate on stretches of this part.
    static bool suits(const Instance& part);

    /// Meets the cuts of each of `demands`, which share one tau. The first is not empty.
    WindowRelaxation(const Problem& problem, std::vector<Instance> demands, std::uint64_t seed);

    /// Adds windows and then cuts, and solves again after each. False if it found neither.
    bool improve();
    bool add_violated_cuts();

    /// Cuts that need not be true. After this, `bound` holds only for schedules that meet them.
    void guess(std::vector<HallCut> cuts);

    /// Clp gave up, or the problem was over first. Only `bound` still means anything.
    [[nodiscard]] bool failed() const { return failed_; }
    [[nodiscard]] Cost bound() const { return bound_; }
    /// The windows in use, each once, in order of opening.
    [[nodiscard]] std::vector<WindowShare> shares() const;

private:
    /// How many rounds a row or column has been of no use.
    using Age = int;

    [[nodiscard]] std::size_t checkpoint_of(const HallCut& cut) const;
    [[nodiscard]] int coefficient(std::size_t row, Job window) const;
    bool add_profitable_windows();
    void add_windows(const std::vector<Job>& windows);
    void add_cuts(std::vector<HallCut> cuts, Age age);
    void forget_the_useless();
    void solve();

    const Problem& problem_;
    std::vector<Instance> demands_;
    Random random_;
    LinearProgramme programme_;
    /// The first rows and columns count the machines that are open at these times.
    std::vector<Time> checkpoints_;
    std::vector<Job> windows_;
    std::vector<Age> window_ages_;
    std::vector<HallCut> cuts_;
    std::vector<Age> cut_ages_;
    std::vector<Time> cut_checkpoints_;
    Cost bound_ = 0;
    int rounds_ = 0;
    bool failed_ = false;
};

}  // namespace isdcu::offline
