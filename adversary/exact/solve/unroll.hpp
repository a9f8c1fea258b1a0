// Turns a cycle of the game graph into an instance.
#pragma once

#include "isdcu/adversary/exact/solve/one_player_game.hpp"
#include "isdcu/adversary/games/witness.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::exact {

/// A position, and what the step to it costs.
struct PathStep {
    std::string shape;
    Reaches reaches = 0;
    int online_units = 0;
    int offline_units = 0;
};

/// A way from the empty position to a cycle, and the cycle. With no cycle, the way itself reaches the ratio.
struct Lasso {
    std::vector<PathStep> lead_in;
    std::vector<PathStep> cycle;
    Ratio ratio = 0;
};

/// Goes round the cycle until the whole game is within 2% of its ratio, and marks the last round as its block.
Witness unroll(const Lasso& lasso, OnePlayerGame& game, const Rules& rules, Strategy& strategy);

}  // namespace isdcu::exact
