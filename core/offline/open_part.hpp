// A part that the first bounds did not settle.
//
// A very long one is scheduled in segments, so that all the threads can work on it and no method need go through all
// of it before it gains. A segment is a run of consecutive jobs on machines of its own, so any schedules of the
// segments are together a schedule of the part. Their lower bounds do not add up, as neighbours could share machines,
// and so the lower bound is still sought on the whole.
#pragma once

#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/optimum.hpp"

namespace isdcu::offline {

template <class Item>
std::vector<Item> slice(const std::vector<Item>& items, std::size_t first, std::size_t end) {
    return {items.begin() + std::ptrdiff_t(first), items.begin() + std::ptrdiff_t(end)};
}

class OpenPart {
public:
    OpenPart(Instance part, Cost lower, Assignment schedule, const OptimumOptions& options);

    /// Into the segments that begin with these jobs, unless the cuts would cost much of what there is to gain.
    void cut(const std::vector<std::size_t>& boundaries, const OptimumOptions& options);

    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// Itself, and its segments.
    [[nodiscard]] std::vector<const Problem*> problems() const;

    [[nodiscard]] Bracket bracket() const;

    /// Once the methods have ended.
    [[nodiscard]] Assignment finish();

private:
    [[nodiscard]] Cost cost_of_segments() const;

    Instance instance_;
    Incumbent incumbent_;
    Problem problem_;
    std::vector<std::unique_ptr<OpenPart>> segments_;
};

}  // namespace isdcu::offline
