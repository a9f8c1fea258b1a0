// A policy that a person wrote seldom fails on a subtle pattern. It fails on plain traffic of the wrong rate, length or
// size, and a few hundred jobs then show it at any g. A stream is such traffic, fixed in advance.
#pragma once

#include <optional>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu::search {

inline constexpr std::size_t kMostTrains = 3;
inline constexpr std::size_t kMostSizesInATrain = 64;
/// As a number of jobs: as many as can be had.
inline constexpr Time kEndless = 1 << 20;

/// Groups of jobs at a steady rate.
struct Train {
    /// From the last arrival of the train before, or from time 0.
    Time delay = 0;
    Time jobs = kEndless;
    /// From one group to the next.
    Time period = 1;
    /// The jobs in a group, and the time between them.
    Time width = 1;
    Time gap = 0;
    /// Of a group's first job, and what each later one adds to that.
    Time length = 1;
    Time step = 0;
    /// They repeat.
    std::vector<Size> sizes = {Size{}};

    /// Its job of this number, if it starts at this time. Nothing if that is no job of the model.
    [[nodiscard]] std::optional<Job> job(Time number, Time start) const;

    friend bool operator==(const Train&, const Train&) = default;
};

struct Stream {
    /// Each follows the one before.
    std::vector<Train> trains;
    /// The game is given up when this many jobs of the last train have not raised its ratio.
    Time patience = 1;

    friend bool operator==(const Stream&, const Stream&) = default;
};

/// The fewest trains that are found to give exactly these jobs. Empty if that takes more than kMostTrains.
std::vector<Train> trains_of(const std::vector<Job>& jobs);

}  // namespace isdcu::search
