// Rounds a solved relaxation, one decision at a time, solving it again after each. Machines are made whole first, by
// raising quotas, and get their jobs only afterwards: fixing jobs early wastes capacity.
#pragma once

#include "isdcu/core/offline/column_generation/relaxation.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

enum class DiveState : std::uint8_t { Going, Done, Failed };

class Dive {
public:
    /// Fails once the value passes `target`.
    Dive(const Problem& problem, const Relaxation& root, Cost target, Pricer& pricer, Random& random);

    /// One step towards whole machines. The short jobs that were left out are taken in last, which halves the time.
    DiveState round_windows();

    /// One step towards a schedule. When done, the incumbent has been offered it.
    DiveState assign_jobs();

private:
    DiveState settle();
    double noise() { return random_.below(1000) / 5000.0; }

    const Problem& problem_;
    Relaxation relaxation_;
    Cost target_;
    Pricer& pricer_;
    Random& random_;
    int pricing_rounds_ = 0;
};

}  // namespace isdcu::offline
