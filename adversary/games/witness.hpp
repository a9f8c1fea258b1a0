#pragma once

#include "isdcu/core/model.hpp"

namespace isdcu {

/// The stretch of time [start, start + period), whose jobs can be released again and again.
struct Block {
    Time start = 0;
    Time period = 1;
    /// Each repeat has the same order of events, but is no exact shift of the last: some gaps must keep shrinking.
    bool drifts = false;

    [[nodiscard]] Time end() const { return start + period; }
    /// Such a job lasts one period longer with each repeat.
    [[nodiscard]] bool lies_within(Job job) const { return job.arrival < start && job.departure >= end(); }
};

/// An instance with a legal offline schedule. With no jobs, it stands for "none yet".
struct Witness {
    Instance instance;
    Assignment offline;
    std::optional<Block> block = std::nullopt;
};

}  // namespace isdcu
