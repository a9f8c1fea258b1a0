// The built-in algorithms by name. Each is one file in algorithms/, which the build finds by itself.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/ranked_strategy.hpp"
#include "isdcu/strategies/builtin.hpp"

namespace isdcu {

struct StrategyOptions {
    /// What follows the colon in NAME:ARGUMENT.
    std::optional<std::string> argument = std::nullopt;
    std::uint64_t seed = 0;
};

struct Algorithm {
    std::string name;
    std::string rule;
    std::unique_ptr<Strategy> (*make)(const StrategyOptions&) = nullptr;
    /// Whether the setting can change its game, as it does for a rule that looks at expiries or departures.
    bool uses_clairvoyance = false;
    /// Opens a machine only when none is available.
    bool rational = true;
    /// What may follow a colon, and its line of `list`. Empty when the algorithm takes no argument.
    std::string argument = {};
    std::string rule_with_argument = {};
};

/// The `make` of an algorithm with no options.
template <class Plain>
std::unique_ptr<Strategy> make_plain(const StrategyOptions& /*options*/) {
    return std::make_unique<Plain>();
}

const std::vector<Algorithm>& builtin_algorithms();

/// The entry for NAME or NAME:ARGUMENT, or null.
const Algorithm* find_builtin(std::string_view name);

}  // namespace isdcu
