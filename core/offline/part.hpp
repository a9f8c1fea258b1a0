// No unit can serve jobs on both sides of an idle gap of tau, so the parts between such gaps are solved apart.
#pragma once

#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "isdcu/core/record.hpp"

namespace isdcu::offline {

/// The index of each part's first job, then the number of jobs.
std::vector<std::size_t> part_boundaries(const Instance& instance);

/// The same for segments of about this many jobs. Each ends where the running jobs have least left to run, and is made
/// longer until that is below the share `most_left` of the total length of its jobs.
std::vector<std::size_t> segment_boundaries(const Instance& part, std::size_t jobs, double most_left);

/// For each job, the first job that arrives once it has left, or the number of jobs.
std::vector<int> first_successors(const Instance& instance);

/// For each maximal set of jobs that run together, the arrival of its last job.
std::vector<Time> clique_instants(const Instance& instance);

/// The whole units that cover a span, from its start.
Job window_for(Job span, Time tau);

/// When each rental of a schedule opens and closes.
std::vector<Job> rental_windows(const Instance& instance, const Assignment& schedule);

/// The most machines that the load needs at once.
int most_machines(const Instance& instance);

std::size_t most_jobs_at_once(const Instance& instance);

/// The best that is known about one part. All methods at work on it share this, from any thread.
class Incumbent {
public:
    Incumbent(const Instance& part, Cost lower, Assignment schedule);

    /// Keeps the schedule if it is cheaper. It is checked and billed here, so no method can report a false cost.
    void offer(const Assignment& schedule);
    void raise_lower(Cost lower);

    /// By how much the calling thread has narrowed the bracket since it last asked.
    Cost take_gain();

    [[nodiscard]] Bracket bracket() const;
    [[nodiscard]] bool proved() const { return bracket().proved(); }
    [[nodiscard]] Assignment schedule() const;

private:
    const Instance& part_;
    mutable std::mutex mutex_;
    Bracket bracket_;
    Assignment schedule_;
    std::map<std::thread::id, Cost> gains_;
};

}  // namespace isdcu::offline
