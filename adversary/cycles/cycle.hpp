// Games that are a start and then a block that repeats. The ratio tends to that of the block alone.
//
// Why the check is sound. Take a deterministic algorithm that keeps no memory and sees times only through their order.
// Its answer depends only on the open machines, in order of age, with their expiries, idle times and running jobs. If
// that state is the same at the end of the block as at its start, the next block is played just as this one was, and so
// is every later one. The same holds for the offline schedule, whose machines may swap names. So K blocks cost each
// side K times the units that it begins in one, plus a constant. A block that drifts needs the two states to agree only
// in the order of their phases, as the block can then be played again with a finer tick. A clairvoyant algorithm sees
// when the jobs that run through every block will end, so the check first puts that beyond all other times in sight.
// That is how it looks in all but the last few of K blocks.
#pragma once

#include "isdcu/adversary/games/witness.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

struct BlockCosts {
    Cost online = 0;
    Cost offline = 0;
};

inline bool keeps_no_memory(const Strategy& strategy, const Instance& instance, Setting setting) {
    return strategy.glance({instance.tau, instance.g, setting}).obstacle.empty();
}

/// The units that each side begins in the block. Throws CheckFailure, saying why, unless both states come round.
/// With no strategy, only the offline side is played.
BlockCosts block_costs(const Witness& witness, const Block& block, Setting setting, Strategy* strategy,
                       const Deadline& deadline = {});

/// Nothing unless the witness has a block that comes round, and the strategy plays it in time.
std::optional<Cycle> cycle_of(const Witness& witness, Setting setting, Strategy& strategy,
                              const Deadline& deadline = {});

/// Any game is a block, if it comes again only after every machine has closed.
Witness with_a_pause(Witness game);

/// The game with this many blocks, the last of which is the result's. `placements` are the algorithm's, and matter only
/// if the block drifts. Both states must come round. Throws InputError if the result would be too large.
Witness repeated(const Witness& witness, const Block& block, const Assignment& placements, std::int64_t blocks);

}  // namespace isdcu
