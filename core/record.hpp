// The game record: what was played, and how it compares with the optimum.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu {

/// The optimum lies between the two, inclusive.
struct Bracket {
    Cost lower = 0;
    Cost upper = 0;

    [[nodiscard]] bool proved() const { return lower == upper; }
    friend bool operator==(const Bracket&, const Bracket&) = default;
};

/// A finished game, as the referee saw it.
struct Game {
    Setting setting = Setting::NonClairvoyant;
    Instance instance;
    Assignment placements;
    Cost cost = 0;
    /// A legal offline schedule from the adversary, if it offered one.
    std::optional<Assignment> suggested_offline;
    std::vector<std::string> notes;
};

/// The score after some of the jobs, each taken with its final departure.
struct Standing {
    Cost cost = 0;
    Bracket opt;

    friend bool operator==(const Standing&, const Standing&) = default;
};

/// A game with its score. docs/formats.md describes the file that holds one.
struct Transcript {
    std::string adversary;
    std::string algorithm;
    std::uint64_t seed = 0;
    Game game;
    /// Costs opt.upper.
    Assignment offline;
    Bracket opt;
    std::vector<Standing> progress;
    /// The limits under which the instance was looked for, by name.
    std::map<std::string, std::int64_t> limits;
    /// From `solve`, as "p/q": the exact worst ratio within the limits. Empty otherwise.
    std::string value;
    /// A lower bound that a file claimed and that could not be derived again in time.
    std::optional<Cost> unconfirmed_lower;
};

}  // namespace isdcu
