// Several processes search together, and pool their records after each generation.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/adversary/search/communicator.hpp"

namespace isdcu::search {

/// What one rank tells the others.
struct RankReport {
    bool stop = false;
    bool noticed_coins = false;
    std::uint64_t steps = 0;
    Candidate record = {};
};

/// Waits for the other ranks, if there are any. A decision that changes the sequence of their exchanges goes through
/// this.
bool on_any_rank(Communicator* ranks, bool flag);

/// Waits for the other ranks. Each gets the same: whether any has raised a flag, all the steps, and the best record.
RankReport pooled(Communicator& ranks, const RankReport& own, const Rules& rules);

}  // namespace isdcu::search
