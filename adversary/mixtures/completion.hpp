// The cost of playing an instance to its end from some fleet: greedily, or as well as hindsight allows.
#pragma once

#include "isdcu/adversary/mixtures/view_tree.hpp"

namespace isdcu::mixtures {

class Completion {
public:
    /// `fleet` is the one that the first `placed` jobs have left.
    Completion(const Rules& rules, const Jobs& jobs, std::size_t placed = 0, const Rentals& fleet = {});

    /// It takes the machine that expires last, or if it is clairvoyant, the first to expire on which the job fits.
    [[nodiscard]] Cost greedy() const;

    /// The least cost, if that is below `bound`, and else `bound`. From the start, this is the offline optimum.
    Cost least(Cost bound = kNever);

    /// From the start, a schedule of that cost.
    [[nodiscard]] Assignment schedule() const { return {best_.begin(), best_.begin() + std::ssize(jobs_)}; }

private:
    struct Machines {
        std::array<Time, kMostJobs> paid_until{};
        std::array<unsigned, kMostJobs> jobs{};
        std::size_t count = 0;
    };

    [[nodiscard]] bool is_available(const Machines& machines, std::size_t machine, std::size_t job) const;
    void try_placements(std::size_t job, Cost cost);

    const Rules& rules_;
    const Jobs& jobs_;
    std::size_t placed_;
    /// For each job, a bit for each earlier one that still runs when it arrives.
    std::array<unsigned, kMostJobs> running_{};
    Machines machines_;
    Cost owed_ = 0;
    Cost bound_ = 0;
    std::array<MachineId, kMostJobs> chosen_{};
    std::array<MachineId, kMostJobs> best_{};
};

}  // namespace isdcu::mixtures
