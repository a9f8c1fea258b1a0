// The changes that the annealer tries. They know nothing of any algorithm or construction. What matters is the order
// of events, so new times land on or just beside the phase of an existing one. Bad instances repeat a motif, across
// machines or through time, so some moves copy a whole offline machine or a whole stretch of time. Moves that can do
// nothing at this g or length of job are left off the wheel.
#pragma once

#include "isdcu/adversary/search/candidate.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

enum class Change : std::uint8_t { None, ScheduleOnly, Jobs };

class Mutator {
public:
    Mutator(const Space& space, Random& random);

    /// Makes one random move on at least one entry. The result is in release order, and may be illegal.
    /// With room for `capacity(space)` entries, nothing is allocated.
    Change mutate(Entries& entries);

    /// From now on, moves drop jobs at random to stay within this many.
    void limit_jobs(std::size_t most) { most_jobs_ = std::min(most, space_.max_jobs); }

    static std::size_t capacity(const Space& space) { return 2 * space.max_jobs + 2; }

private:
    using Move = Change (Mutator::*)(Entries&);

    Change move_arrival(Entries& entries);
    Change move_departure(Entries& entries);
    Change move_job(Entries& entries);
    Change add_job(Entries& entries);
    Change add_neighbour(Entries& entries);
    Change drop_job(Entries& entries);
    Change split_job(Entries& entries);
    Change reassign(Entries& entries);
    Change swap_tails(Entries& entries);
    Change copy_machine(Entries& entries);
    Change drop_machine(Entries& entries);
    Change repeat_stretch(Entries& entries);
    Change respace(Entries& entries);
    Change stretch_time(Entries& entries);
    Change add_crowd(Entries& entries);
    Change repeat_arrivals(Entries& entries);

    Entry& any(Entries& entries) { return entries[random_.below(entries.size())]; }
    Time nudge();
    Time snapped(const Entries& entries, Time earliest, Time latest);
    Time snapped_departure(const Entries& entries, Time arrival);
    MachineId any_machine(Entries& entries);
    MachineId unused_machine(const Entries& entries);
    /// Adds the job on the offline machine that is sure to have room and is busy for most of it.
    void add_beside_others(Entries& entries, Job job);
    void make_room(Entries& entries);

    Space space_;
    std::size_t most_jobs_ = space_.max_jobs;
    Random& random_;
    std::vector<Move> wheel_;
    std::vector<Time> phases_;
    std::vector<char> used_;
    /// For each offline machine: its jobs that overlap a new one, and their last departure.
    std::vector<std::pair<int, Time>> company_;
};

}  // namespace isdcu::search
