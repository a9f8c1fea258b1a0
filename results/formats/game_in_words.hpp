// What a bad game does, in sentences that an engineer can act on. They are derived from the game alone.
#pragma once

#include <string>

#include "isdcu/core/record.hpp"

namespace isdcu {

/// Such as "a job of 3 s every 3 s, for about 8 minutes". Empty unless the jobs are a plain stream.
std::string plain_stream_text(const Instance& instance, bool in_seconds);

/// What the algorithm's units went on.
std::string spending_text(const Game& game);

}  // namespace isdcu
