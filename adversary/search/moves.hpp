// The changes that the annealer tries. They know nothing of any algorithm or construction. What matters is the order
// of events, so new times land on or just beside the phase of an existing one. Bad instances repeat a motif, across
// machines or through time, so some moves copy a whole offline machine or a whole stretch of time.
#pragma once

#include <array>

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

    Entry& any(Entries& entries) { return entries[random_.below(entries.size())]; }
    Time nudge();
    Time snapped(const Entries& entries, Time earliest, Time latest);
    Time snapped_departure(const Entries& entries, Time arrival);
    MachineId any_machine(Entries& entries);
    MachineId unused_machine(const Entries& entries);
    void make_room(Entries& entries);

    Space space_;
    Random& random_;
    std::array<Move, 256> wheel_{};
    std::vector<Time> phases_;
    std::vector<char> used_;
};

}  // namespace isdcu::search
