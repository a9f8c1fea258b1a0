#include "isdcu/cli/player.hpp"

#include <fmt/core.h>

#include <iostream>

#include "isdcu/cli/installation.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/score.hpp"
#include "isdcu/strategies/builtin.hpp"
#include "isdcu/strategies/external.hpp"
#include "isdcu/strategies/human.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::cli {
namespace {

std::unique_ptr<Strategy> external_strategy(const std::string& name, const Arguments& arguments) {
    const std::string command = name.substr(std::min(name.size(), kExecPrefix.size()));
    if (trimmed(command).empty()) throw InputError("exec needs a command, as in: -a 'exec:python3 mine.py'");
    ExternalOptions options;
    options.timeout_seconds = seconds_of(arguments, "timeout").value_or(options.timeout_seconds);
    if (options.timeout_seconds == 0) arguments.reject("timeout", "a positive number of seconds");
    if (const auto helper = beside_program({"python/isdcu", "../lib/python3/dist-packages/isdcu"})) {
        options.python_path = helper->parent_path();
    }
    return make_external(command, options);
}

std::unique_ptr<Strategy> human_strategy(const Arguments& arguments) {
    const std::string& command = arguments.command().name;
    if (command != "play" && command != "replay")
        throw InputError(fmt::format("human plays in play and replay, not in {}", command));
    if (arguments.operand() == "-" || arguments.operand().ends_with(":-"))
        throw InputError("human answers on stdin, so the game must come from a file");
    return make_human(std::cin, std::cerr);
}

}  // namespace

Setting Player::setting(const Arguments& arguments, Setting fallback) const {
    const std::optional<Setting> asked = setting_of(arguments);
    if (!needs_foresight()) return asked.value_or(fallback);
    if (asked == Setting::NonClairvoyant) {
        throw InputError(fmt::format("{} must know each departure; use --setting clairvoyant", name));
    }
    return Setting::Clairvoyant;
}

Player make_player(const std::string& name, std::uint64_t seed, const Arguments& arguments) {
    if (name.starts_with(kExecPrefix) || name == "exec") return {name, seed, external_strategy(name, arguments)};
    if (name == "human") return {name, seed, human_strategy(arguments)};
    return {name, seed, make_builtin(name, seed)};
}

Player make_player(const Arguments& arguments) {
    return make_player(arguments.required("algorithm"), seed_of(arguments), arguments);
}

AnnotatedTranscript score_for(const Player& player, const std::string& adversary, Game game, OptimumOptions options,
                              const Arguments& arguments) {
    if (player.is_human()) options.deadline = deadline_of(arguments);
    const Deadline deadline = options.deadline;
    if (player.strategy->tosses_coins()) options.deadline = deadline.share(0.7);
    AnnotatedTranscript transcript = score(std::move(game), std::move(options));
    transcript.adversary = adversary;
    transcript.algorithm = player.name;
    transcript.seed = player.seed;
    if (player.strategy->tosses_coins()) add_estimate(transcript, *player.strategy, deadline);
    return transcript;
}

}  // namespace isdcu::cli
