// What a few small games tell of an algorithm that cannot be looked into.
#pragma once

#include "isdcu/core/deadline.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// The seconds that an answer takes. The default is generous for a built-in algorithm, with scoring its game.
struct Speed {
    double per_answer = 4e-6;
    /// For each open machine that the question lists.
    double per_machine = 0;

    [[nodiscard]] double seconds(double jobs, double machines) const {
        return jobs * (per_answer + machines * per_machine);
    }
    /// How many jobs a small fleet can be given in this time, up to `most`.
    [[nodiscard]] std::size_t jobs_in(double time, std::size_t most) const;
};

struct Probe {
    /// It says so, or it played one game in two ways.
    bool tosses_coins = false;
    /// It played a game in another way when every time, tau among them, was multiplied by the same number.
    bool depends_on_scale = false;
    Speed speed = {};
};

/// With a tau of 0 it picks its own, and tries several scales. After the first answer, which may include starting a
/// process, it takes a small share of the time. Throws Foul if the strategy misbehaves.
Probe probe(Strategy& strategy, const Rules& rules, const Deadline& deadline);

/// Whether a game of a deterministic strategy goes another way on a much finer scale. False if the time runs out.
bool changes_with_scale(const Game& game, Strategy& strategy, const Deadline& deadline);

}  // namespace isdcu
