// The algorithm that a command plays against.
#pragma once

#include <functional>

#include "isdcu/strategies/external.hpp"

namespace isdcu::api {

inline constexpr std::string_view kExecPrefix = "exec:";

struct Player {
    std::string name;
    /// Makes a copy that draws its coins from this seed. A search calls it once for each thread.
    std::function<std::unique_ptr<Strategy>(std::uint64_t seed)> make;
    /// The time that a person takes to think does not use up the command's.
    bool is_human = false;
    /// Its copies share their memory, so it plays one game at a time, on the thread that called the command.
    bool keeps_to_one_thread = false;

    [[nodiscard]] int threads_of(int available) const { return keeps_to_one_thread ? 1 : available; }
    [[nodiscard]] bool needs_foresight() const { return make(0)->traits().needs_foresight; }

    /// The setting asked for, else the one that it needs, else `fallback`. Throws InputError if it cannot play there.
    [[nodiscard]] Setting setting(std::optional<Setting> asked, Setting fallback = Setting::NonClairvoyant) const;
};

/// A built-in algorithm, or exec:COMMAND. Throws InputError if the name is neither.
Player named_player(const std::string& name, const ExternalOptions& external = {});

}  // namespace isdcu::api
