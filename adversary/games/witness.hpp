#pragma once

#include "isdcu/core/ratio.hpp"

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

/// What a transcript says about its repeating block.
struct Cycle {
    /// The block's jobs.
    std::size_t first = 0;
    std::size_t jobs = 0;
    Block block;
    Ratio limit;
    /// For the whole instance. The optimum's own schedule need not come round.
    Assignment offline;
    /// False unless the algorithm is known to keep no memory.
    bool checked = false;
};

/// An instance with a legal offline schedule. With no jobs, it stands for "none yet".
struct Witness {
    Instance instance;
    Assignment offline;
    std::optional<Block> block = std::nullopt;
    /// The algorithm's, if they are known. They stand in for a game that there is no time to play again.
    Assignment placements = {};
};

}  // namespace isdcu
