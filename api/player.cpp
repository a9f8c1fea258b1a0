#include "isdcu/api/player.hpp"

#include "isdcu/core/errors.hpp"
#include "isdcu/io/text_file.hpp"
#include "isdcu/strategies/builtin.hpp"

namespace isdcu::api {

Setting Player::setting(std::optional<Setting> asked, Setting fallback) const {
    if (!needs_foresight()) return asked.value_or(fallback);
    if (asked == Setting::NonClairvoyant)
        throw InputError(name + " must know each departure; use --setting clairvoyant");
    return Setting::Clairvoyant;
}

Player named_player(const std::string& name, const ExternalOptions& external) {
    if (!name.starts_with(kExecPrefix) && name != "exec") {
        make_builtin(name);  // to fail now if there is none
        return {name, [name](std::uint64_t seed) { return make_builtin(name, seed); }};
    }
    const std::string command = name.substr(std::min(name.size(), kExecPrefix.size()));
    if (trimmed(command).empty()) throw InputError("exec needs a command, as in: -a 'exec:python3 mine.py'");
    return {name, [=](std::uint64_t seed) {
                std::unique_ptr<Strategy> strategy = make_external(command, external);
                strategy->seed_coins(seed);
                return strategy;
            }};
}

}  // namespace isdcu::api
