// The worst game that the constructions give within a search's limits and its time. No search reports less.
#pragma once

#include <set>

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/adversary/games/probe.hpp"
#include "isdcu/adversary/search/checkpoint.hpp"

namespace isdcu {

struct Floor {
    /// It has no jobs if no construction fits.
    Witness witness;
    /// For a search for cycles, the limit. For a strategy that tosses coins, a rough mean.
    Ratio ratio = 0;
    std::string construction = {};
    /// Such as " with n=31".
    std::string details = {};
};

/// Plays constructions against one strategy. Its methods throw Foul if that misbehaves.
class ConstructionPlayer {
public:
    /// A game that would take longer than `game_seconds` is not begun.
    ConstructionPlayer(Strategy& strategy, const Probe& probe, double game_seconds)
        : strategy_(strategy), probe_(probe), game_seconds_(game_seconds) {}

    /// One game at the goal's g, setting and tau, with the construction's own offline schedule, and its cost, which is
    /// a rough mean if the strategy tosses coins. Nothing if it would take too long, or did. Throws InputError if the
    /// construction does not suit the goal.
    std::optional<std::pair<Witness, Ratio>> play(const std::string& name, std::int64_t n, const SearchGoal& goal,
                                                  const Deadline& deadline);

    /// It skips the games that an earlier call has played. Against a slow strategy, no construction is made to open
    /// more than `machines` at once, or, if there is no deadline, to have more than twenty times as many jobs. A minor
    /// one has at most ten times as many.
    Floor floor_of(const SearchGoal& goal, std::int64_t machines, const Deadline& deadline);

    /// A line for each construction that was left out, or made smaller, for lack of time.
    [[nodiscard]] const std::vector<std::string>& not_tried() const { return not_tried_; }

private:
    struct Forecast {
        double seconds = 0;
        /// Why that is too long, if it is.
        std::string obstacle;
    };

    [[nodiscard]] ConstructionOptions options_of(std::int64_t n, const SearchGoal& goal) const;
    [[nodiscard]] Forecast forecast(const std::string& name, std::int64_t n, const SearchGoal& goal,
                                    const Deadline& deadline) const;
    std::int64_t size_that_suits(const std::string& name, std::int64_t most, const SearchGoal& goal,
                                 const Deadline& deadline);
    void try_size(const std::string& name, std::int64_t n, const SearchGoal& goal, const Deadline& deadline,
                  Floor& best);
    void leave_out(const std::string& name, std::int64_t n, const std::string& reason);

    Strategy& strategy_;
    Probe probe_;
    double game_seconds_;
    std::set<std::pair<std::string, std::int64_t>> played_;
    std::vector<std::string> not_tried_;
};

}  // namespace isdcu
