// Rounds the window relaxation to whole machines, a horizon of jobs at a time. Each horizon settles the windows that
// open in its first part. Those of them that are still open after that go on to the next, which may lengthen them.
#pragma once

#include <memory>

#include "isdcu/core/offline/hall_cuts/window_relaxation.hpp"

namespace isdcu::offline {

class RollingDive {
public:
    RollingDive(const Problem& problem, std::size_t horizon, std::uint64_t seed);

    /// False once it has ended.
    bool step();

    /// After it has ended. If Clp gave up, they do not cover all the jobs.
    [[nodiscard]] const std::vector<Job>& windows() const { return windows_; }

private:
    void begin_horizon();
    void end_horizon();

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

}  // namespace isdcu::offline
