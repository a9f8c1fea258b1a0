// Plays games, and checks every move of both sides.
#pragma once

#include <memory>

#include "isdcu/core/adversary.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

enum class Side : std::uint8_t { Algorithm, Adversary };

/// An illegal move. The message says who broke which rule.
class Foul : public CheckFailure {
public:
    Foul(Side side, const std::string& rule, Game so_far);

    [[nodiscard]] Side side() const { return side_; }
    [[nodiscard]] const std::string& rule() const { return details_->rule; }
    /// The jobs placed before the foul. Those with no departure yet end one tick after the last move.
    [[nodiscard]] const Game& so_far() const { return details_->so_far; }

private:
    struct Details {
        std::string rule;
        Game so_far;
    };
    Side side_;
    std::shared_ptr<const Details> details_;
};

/// Throws Foul at the first illegal move, and InputError if the strategy cannot play in the adversary's setting.
Game play(Adversary& adversary, Strategy& strategy);

/// Releases the jobs of a fixed instance.
Game play(const Instance& instance, Setting setting, Strategy& strategy);

/// The same, but they throw OutOfTime soon after the deadline. A slow strategy is then asked nothing more.
Game play(Adversary& adversary, Strategy& strategy, const Deadline& deadline);
Game play(const Instance& instance, Setting setting, Strategy& strategy, const Deadline& deadline);

}  // namespace isdcu
