// The algorithm that -a names.
#pragma once

#include <memory>

#include "isdcu/cli/arguments.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu::cli {

struct Player {
    std::string name;
    std::uint64_t seed = 0;
    std::unique_ptr<Strategy> strategy;

    [[nodiscard]] bool needs_foresight() const { return strategy->traits().needs_foresight; }

    /// --setting, else the one that the algorithm needs, else `fallback`. Throws InputError if it cannot play there.
    [[nodiscard]] Setting setting(const Arguments& arguments, Setting fallback = Setting::NonClairvoyant) const;
};

Player make_player(const std::string& name, std::uint64_t seed, const Arguments& arguments);

/// The one given with -a, which is required.
Player make_player(const Arguments& arguments);

}  // namespace isdcu::cli
