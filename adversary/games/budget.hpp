#pragma once

#include "isdcu/core/deadline.hpp"

namespace isdcu {

/// The time that a task has. It plans to end by the deadline, and may run on to the cutoff to finish a game or an
/// estimate that it cannot do without. After the cutoff, a slow strategy is asked nothing more.
struct Budget {
    Deadline deadline = {};
    Deadline cutoff = {};

    /// For shrinking and scoring a result: this budget, or a moment from now if too little of it is left.
    [[nodiscard]] Budget to_finish() const {
        constexpr double kMoment = 0.3;
        const Deadline end = deadline.interrupted() ? Deadline(kMoment) : cutoff;
        return {deadline.expired() || deadline.seconds_left() < kMoment ? end.at_most(kMoment) : deadline, end};
    }

    /// This share of the time until the deadline. Its cutoff leaves the rest of the overtime to a later stage.
    [[nodiscard]] Budget share(double fraction) const {
        if (cutoff.unlimited()) return {deadline.share(fraction), cutoff};
        return {deadline.share(fraction),
                cutoff.later((fraction - 1) * (cutoff.seconds_left() - deadline.seconds_left()))};
    }
};

}  // namespace isdcu
