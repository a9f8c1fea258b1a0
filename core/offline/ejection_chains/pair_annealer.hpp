// Simulated annealing whose move concerns two machines. It sends a job to the other one, and each later job that then
// finds no room crosses over too. That works with sizes too, and its cost does not grow with the
// instance. The true cost is flat almost everywhere, so two terms give it a slope: a rebate on the unused end of a
// rental, and a reward for the square of the load, which fills some machines and drains others.
#pragma once

#include <array>

#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

/// In units.
struct Slopes {
    double temperature = 0;
    double fullness = 0;
    double rebate = 0;
};

class PairAnnealer {
public:
    PairAnnealer(const Instance& instance, const Assignment& schedule, Slopes slopes);

    void attempt(Random& random);

    [[nodiscard]] Cost cost() const { return cost_; }
    [[nodiscard]] const Assignment& schedule() const { return machine_of_; }

private:
    struct Placed {
        Time arrival;
        Time departure;
        int size;
        int job;
    };
    struct Bill {
        Cost units = 0;
        double discount = 0;
    };
    struct Host {
        std::vector<Placed> jobs;  // in release order
        Bill bill;
    };

    /// The jobs that run on one machine, as a sweep goes on.
    struct Sweep {
        std::vector<std::pair<Time, int>> running;  // latest first
        std::int64_t load = 0;

        void clear();
        void advance(Time now);
        void add(const Placed& job);
    };

    MachineId partner_for(int job, Random& random);
    /// Fills `trial_`. False if some job fits on neither machine.
    bool exchange(const Host& from, const Host& to, int sent, int returned);
    Bill bill(const std::vector<Placed>& jobs);

    const Instance& instance_;
    Slopes slopes_;
    Assignment machine_of_;
    std::vector<Host> hosts_;
    std::vector<MachineId> empty_;
    Cost cost_ = 0;
    std::array<Sweep, 2> sweeps_;
    std::array<std::vector<Placed>, 2> trial_;
};

}  // namespace isdcu::offline
