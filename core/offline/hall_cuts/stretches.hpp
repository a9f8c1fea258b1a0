// A part, cut in time into stretches whose lower bounds add up.
//
// A cut at T keeps what the jobs need before T for the one side, and what they need from T + tau on for the other. Any
// schedule of the whole runs those shortened jobs too. A unit is tau long, so none serves both sides, and the units
// that serve one side are by themselves a schedule for it. So the optima of the sides add up to at most that of the
// whole.
//
// The stretches form levels. Each is made of a few neighbours of the level below, and the top one is the whole part.
// A stretch costs at least its own bound, and at least the sum of those of its pieces.
#pragma once

#include <algorithm>

#include "isdcu/core/model.hpp"

namespace isdcu::offline {

class Stretches {
public:
    /// Those of the lowest level have about this many jobs. The part must outlive them.
    Stretches(const Instance& part, std::size_t jobs);

    [[nodiscard]] std::size_t levels() const { return levels_.size(); }
    [[nodiscard]] std::size_t count(std::size_t level) const { return levels_[level].size(); }

    /// Its shortened jobs, of which there may be none.
    [[nodiscard]] Instance instance(std::size_t level, std::size_t index) const;

    [[nodiscard]] Cost bound() const { return std::max(levels_.back().front().bound, bound_with_the_rest_); }
    void raise(std::size_t level, std::size_t index, Cost bound);

private:
    struct Stretch {
        /// It begins tau after the cut before it.
        Time cut = kNever;
        /// How much that cut is expected to cost.
        Cost loss = 0;
        std::size_t jobs_before_cut = 0;
        /// The migration bound of all that comes after the cut.
        Cost rest = 0;
        std::size_t parent = 0;
        Cost bound = 0;
        Cost sum_of_pieces = 0;
    };

    void raise_with_ancestors(std::size_t level, std::size_t index, Cost bound);
    [[nodiscard]] std::vector<Stretch> every_cut() const;
    static std::vector<Stretch> best_cuts(std::vector<Stretch>& cuts, std::size_t jobs);

    const Instance& part_;
    /// For each block of jobs.
    std::vector<Time> latest_departure_;
    std::vector<std::vector<Stretch>> levels_;
    /// Until the lowest level has been gone through, the cuts lose more than its stretches have gained. So those that
    /// are done are also added to a bound on all the rest, with no cut in that.
    std::size_t done_ = 0;
    Cost sum_of_those_done_ = 0;
    Cost bound_with_the_rest_ = 0;
};

}  // namespace isdcu::offline
