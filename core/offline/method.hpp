// A way to tighten one part's bracket. No one method is best on every kind of instance, so they take turns.
#pragma once

#include <memory>

#include "isdcu/core/deadline.hpp"
#include "isdcu/core/offline/part.hpp"

namespace isdcu::offline {

/// A longer part has its lower bound sought in stretches, and may be searched backwards.
inline constexpr std::size_t kMostJobsNotCut = 300;
/// One pass of a method through a longer part takes too long, so it is scheduled in segments if it can be.
inline constexpr std::size_t kMostJobsInOnePass = 100'000;

/// A part that is scheduled in segments wants only a lower bound, and each of those only a schedule.
enum class Wanted : std::uint8_t { both, lower_bound, schedule };

struct Problem {
    const Instance& part;
    Incumbent& incumbent;
    Deadline deadline;
    /// For one method.
    std::size_t memory_bytes;
    Wanted wanted = Wanted::both;

    [[nodiscard]] bool over() const { return incumbent.proved() || deadline.expired(); }
};

class Method {
public:
    Method() = default;
    Method(const Method&) = delete;
    Method& operator=(const Method&) = delete;
    virtual ~Method() = default;

    /// Does a repeatable amount of work, which grows with the round. False when more rounds would be of no use.
    virtual bool run(int round) = 0;
};

/// Each is defined in the file of its name, and gives null for a part that it does not suit.
std::unique_ptr<Method> layered_search(const Problem& problem);
std::unique_ptr<Method> ejection_chains(const Problem& problem);
std::unique_ptr<Method> column_generation(const Problem& problem);
std::unique_ptr<Method> hall_cuts(const Problem& problem);
std::unique_ptr<Method> window_fitting(const Problem& problem);
std::unique_ptr<Method> bin_packing(const Problem& problem);

}  // namespace isdcu::offline
