// The changes that the annealer tries. They know nothing of any algorithm or construction. What matters is the order
// of events, so new times land on or just beside the phase of an existing one. Bad instances repeat a motif, across
// machines or through time, so some moves copy a whole offline machine or a whole stretch of time. Moves that can do
// nothing at this g or length of job get no weight.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

enum class Change : std::uint8_t { None, ScheduleOnly, Jobs };

class Mutator {
public:
    /// Moves drop jobs at random to stay within `most_jobs`.
    Mutator(const Space& space, Random& random, std::size_t most_jobs);

    /// Makes one random move on at least one entry. The result is in release order, and may be illegal.
    Change mutate(ScheduledJobs& entries);

private:
    using Move = Change (Mutator::*)(ScheduledJobs&);

    Change move_arrival(ScheduledJobs& entries);
    Change move_departure(ScheduledJobs& entries);
    Change move_job(ScheduledJobs& entries);
    Change add_job(ScheduledJobs& entries);
    Change add_neighbour(ScheduledJobs& entries);
    Change drop_job(ScheduledJobs& entries);
    Change split_job(ScheduledJobs& entries);
    Change reassign(ScheduledJobs& entries);
    Change swap_tails(ScheduledJobs& entries);
    Change copy_machine(ScheduledJobs& entries);
    Change drop_machine(ScheduledJobs& entries);
    Change repeat_stretch(ScheduledJobs& entries);
    Change respace(ScheduledJobs& entries);
    Change stretch_time(ScheduledJobs& entries);
    Change add_crowd(ScheduledJobs& entries);
    Change repeat_arrivals(ScheduledJobs& entries);

    // In size_moves.cpp.
    Change resize(ScheduledJobs& entries);
    Change shift_size(ScheduledJobs& entries);
    Change resize_alike(ScheduledJobs& entries);
    Change reorder(ScheduledJobs& entries);
    Change add_twin(ScheduledJobs& entries);
    Change repeat_run(ScheduledJobs& entries);
    Change copy_machine_in_place(ScheduledJobs& entries);
    Change refit(ScheduledJobs& entries);
    Change swap_machines(ScheduledJobs& entries);
    Change take_extreme_length(ScheduledJobs& entries);
    Size any_size(ScheduledJobs& entries);
    Time any_amount(std::size_t resource, Time other);
    /// Moves the job to an offline machine that is sure to have room for it.
    void rehouse(ScheduledJobs& entries, std::size_t index);

    ScheduledJob& any(ScheduledJobs& entries) { return entries[random_.below(entries.size())]; }
    Time nudge();
    Time snapped(const ScheduledJobs& entries, Time earliest, Time latest);
    Time snapped_departure(const ScheduledJobs& entries, Time arrival);
    MachineId any_machine(ScheduledJobs& entries);
    MachineId unused_machine(const ScheduledJobs& entries);
    /// Adds the job on the offline machine that is sure to have room and is busy for most of it.
    void add_beside_others(ScheduledJobs& entries, Job job);
    void make_room(ScheduledJobs& entries);

    Space space_;
    std::size_t most_jobs_;
    /// A power of two.
    std::uint64_t widest_nudge_;
    Random& random_;
    std::vector<Move> weighted_moves_;
    std::vector<Time> phases_;
    std::vector<char> used_;
    /// For each offline machine: the load of its jobs that overlap a new one, and their last departure.
    std::vector<std::pair<Load, Time>> overlaps_;
};

}  // namespace isdcu::search
