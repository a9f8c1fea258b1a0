#include "isdcu/cli/player.hpp"

#include <fmt/core.h>

#include "isdcu/cli/options.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::cli {

Setting Player::setting(const Arguments& arguments, Setting fallback) const {
    const std::optional<Setting> asked = setting_of(arguments);
    if (!needs_foresight()) return asked.value_or(fallback);
    if (asked == Setting::NonClairvoyant) {
        throw InputError(fmt::format("{} must know each departure; use --setting clairvoyant", name));
    }
    return Setting::Clairvoyant;
}

Player make_player(const std::string& name, std::uint64_t seed, const Arguments& /*arguments*/) {
    return {name, seed, make_builtin(name, seed)};
}

Player make_player(const Arguments& arguments) {
    return make_player(arguments.required("algorithm"), seed_of(arguments), arguments);
}

}  // namespace isdcu::cli
