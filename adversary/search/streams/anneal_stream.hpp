#pragma once

#include "isdcu/adversary/search/annealing/annealer.hpp"
#include "isdcu/adversary/search/streams/stream_game.hpp"

namespace isdcu::search {

/// One run that changes a stream. It starts from this one, or from fresh ones if that has no train. The game holds the
/// best prefix that was played.
Annealed<Stream> anneal_stream(Stream stream, const Space& space, StreamGame& game, Effort& effort, Random& random);

}  // namespace isdcu::search
