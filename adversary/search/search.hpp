// The search for a bad instance. A fixed number of chains anneal side by side, a generation at a time. A chain's run
// depends only on the seed and on the generation before, so the number of threads changes nothing but the speed.
#pragma once

#include <functional>
#include <limits>

#include "isdcu/adversary/games/budget.hpp"
#include "isdcu/adversary/games/probe.hpp"
#include "isdcu/adversary/games/strategy_pool.hpp"
#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/adversary/search/communicator.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu {

struct SearchStatus {
    /// For cycles, the limit. For a strategy that tosses coins, a rough mean.
    Ratio best = 0;
    /// In this run, on all ranks.
    std::uint64_t steps = 0;
};

struct SearchResult {
    /// Not yet shrunk.
    Witness best;
    SearchStatus status;
    bool tosses_coins = false;
    /// The construction that the best is from, if any, and a note if one is as bad as all that was found.
    std::string construction = {};
    std::vector<std::string> notes = {};
    /// What was left out for lack of time.
    std::vector<std::string> not_tried = {};
};

/// The callbacks come one at a time, from any thread.
struct SearchOptions {
    Deadline deadline = {};
    /// Those that a checkpoint has already taken count too.
    std::optional<std::uint64_t> max_steps = std::nullopt;
    int threads = 1;
    /// The constructions are played first, and the result is no less than theirs. Against a slow strategy they stop at
    /// this many open machines. With 0, none is played.
    std::int64_t floor_machines = 500;
    /// For the constructions and the game to start from, which are played even if the search itself has no time.
    Deadline floor_deadline = {};
    /// No game is made so large that it would take the strategy longer.
    double game_seconds = std::numeric_limits<double>::infinity();
    /// Left out, the search makes its own.
    std::optional<Probe> probe = std::nullopt;
    /// Leaves out the other methods. For benchmarks.
    std::optional<SearchMethod> only_method = std::nullopt;
    /// If the search throws, the other ranks are left waiting, and the caller must abort them.
    Communicator* communicator = nullptr;
    /// A higher ratio than any before. The strategy is free to use during the call.
    std::function<void(const SearchResult&, Strategy&)> on_record = {};
    std::function<void(const SearchStatus&)> on_status = {};
    /// At each record, every few seconds, and at the end.
    std::function<void(const SearchCheckpoint&)> on_checkpoint = {};
};

/// The time for one game of a command with this deadline. One that tosses coins must be played many times.
double seconds_for_a_game(const Deadline& deadline, bool tosses_coins);

/// The start of a search from a user's instance. Throws InputError if that is outside the goal's limits.
SearchCheckpoint start_from(const SearchGoal& goal, Witness witness);

/// Goes on from `state`; a new search has nothing but its goal. Throws Foul if the strategy misbehaves.
SearchResult search_bad_instance(const SearchCheckpoint& state, StrategyPool& strategies, const SearchOptions& options);

}  // namespace isdcu
