// For a sweep over jobs that are all known. One sort is several times quicker than a heap of the running jobs.
#pragma once

#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu {

struct JobEnd {
    Time time = 0;
    std::uint32_t job = 0;
    int size = 0;

    /// With one resource it need not look the job up.
    [[nodiscard]] Size sizes(const Instance& instance) const {
        return instance.more_g.empty() ? Size{size} : instance.jobs[job].sizes();
    }
};

/// In order of time, and last one at kNever, which no job has.
std::vector<JobEnd> departures_of(const Instance& instance);

}  // namespace isdcu
