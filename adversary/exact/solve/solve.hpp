// The exact worst ratio of one algorithm, over instances of any length, while each side keeps few machines open.
//
// It takes the ratio p/q of the best cycle known, and spreads leads (see dominance_table.hpp) from the empty position.
// If they settle, no cycle gains, and that proves in integers that p/q is the greatest. If they do not, the positions
// explored hold a better cycle, and it starts again with that.
#pragma once

#include <functional>
#include <memory>

#include "isdcu/adversary/exact/solve/one_player_game.hpp"
#include "isdcu/adversary/games/witness.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu {

struct SolveStatus {
    Ratio at_least = 0;
    std::size_t positions = 0;
};

struct SolveOptions {
    /// Called once for each thread.
    std::function<std::unique_ptr<Strategy>()> make_strategy;
    Deadline deadline = {};
    int threads = 1;
    std::size_t memory_bytes = std::size_t{2} << 30U;
    std::function<void(const SolveStatus&)> on_status = {};
};

struct Solution {
    enum class End : std::uint8_t { Exact, OutOfTime, OutOfMemory };

    End end = End::Exact;
    /// When the end is not Exact, the value is only known to be at least this.
    SolveStatus status;
    /// Reaches that ratio, or comes within 2% of it.
    Witness witness;
};

/// Throws InputError if the limits are too large to represent, or the strategy does not qualify.
Solution solve(const exact::OnePlayerRules& rules, const SolveOptions& options);

}  // namespace isdcu
