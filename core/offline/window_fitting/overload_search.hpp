// Fits the jobs into given windows. It lets machines be overloaded, and moves or swaps the jobs at an overload until
// none is left. Each overload that it cannot mend weighs more from then on, which gets it out of local minima (the
// breakout method of Morris, 1993). Only where that fails again and again does it buy more units.
#pragma once

#include <array>
#include <boost/container/small_vector.hpp>

#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/window_fitting/load_profile.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

class OverloadSearch {
public:
    static bool suits(const Problem& problem);

    /// It buys units for an instant that it has failed at `patience` times.
    OverloadSearch(const Instance& part, const std::vector<Job>& windows, int patience, std::uint64_t seed);

    /// False once the schedule is legal.
    bool step();

    /// The schedule costs no more.
    [[nodiscard]] Cost units() const { return units_; }
    [[nodiscard]] const Assignment& schedule() const { return machine_of_; }

private:
    struct Machine {
        /// Its jobs lie within this, and span at most `length`.
        Job limits;
        Time length = 0;
        /// One for each resource.
        boost::container::small_vector<LoadProfile, 1> profiles;
        std::vector<int> jobs = {};
        /// The two earliest arrivals and the two latest departures.
        std::array<Job, 2> extremes = {};
    };
    struct Move {
        std::int64_t change = 0;
        int job = -1;
        MachineId to = -1;
        int returned = -1;
    };

    [[nodiscard]] Job job_at(int job) const { return part_.jobs[std::size_t(job)]; }
    [[nodiscard]] int size_of(int job, std::size_t resource) const { return sizes_[resource][std::size_t(job)]; }
    [[nodiscard]] Job with_margin(Job span) const { return {span.arrival - part_.tau, span.departure + part_.tau}; }
    [[nodiscard]] Cliques cliques_in(Job span) const;
    Machine& machine(MachineId id) { return machines_[std::size_t(id)]; }
    /// Of its jobs, after these two have come and gone.
    Job span_after(MachineId id, int coming, int going);
    bool admits(MachineId id, int coming, int going);
    /// Those of LoadProfile, over all resources. The relief is that of the job's own machine.
    std::int64_t relief_of(int job);
    std::int64_t burden_of(int job, MachineId id, Cliques cliques, std::int64_t total, std::int64_t enough);

    void scale_sizes();
    MachineId add_machine(Job window);
    void widen(MachineId id, Job window);
    void place_first(int job, const std::vector<Job>& windows);
    void put(int job, MachineId id);
    void take(int job);
    void add_load(int job, MachineId id, int sign);

    void consider(Move move);
    void consider_swap(int job, int other);
    void consider_moves(int job, int clique, std::size_t resource);
    /// False if nothing within the budget helps.
    bool buy_for(const std::vector<int>& jobs, Cost budget);

    const Instance& part_;
    int patience_;
    Random random_;
    /// By resource, as `scale_sizes` leaves them.
    boost::container::small_vector<int, 1> capacities_;
    std::array<std::vector<int>, kMaxResources> sizes_;
    std::vector<Time> instants_;
    std::vector<Cliques> cliques_of_;
    /// For each clique.
    std::vector<std::vector<int>> running_;
    std::vector<std::vector<MachineId>> in_reach_;
    std::vector<int> failures_;
    std::vector<Machine> machines_;
    /// Each with the resource.
    std::vector<std::pair<MachineId, std::size_t>> overloaded_;
    Assignment machine_of_;
    std::vector<std::int64_t> tabu_until_;
    std::int64_t steps_ = 0;
    Cost units_ = 0;
    Move best_;
    int ties_ = 0;
};

}  // namespace isdcu::offline
