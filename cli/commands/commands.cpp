#include "isdcu/cli/commands/commands.hpp"

#include <filesystem>
#include <iostream>

#include "isdcu/cli/options/installation.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/strategies/human.hpp"

namespace isdcu::cli {

api::Context terminal_context(const Arguments& arguments) {
    api::Context context = api::context_of(arguments);
    context.stop = &interrupt_flag();
    context.on_progress = [&arguments](const api::Progress& progress, const Deadline& deadline) {
        arguments.warn_of_no_effect({.on_message = log_message});  // now, rather than after a long run
        show_progress(progress, deadline);
    };
    context.on_message = log_message;
    return context;
}

api::Player player_of(const Arguments& arguments, const std::optional<std::string>& given) {
    const std::string name = given ? *given : arguments.required("algorithm");
    if (name != "human") {
        const auto helper = beside_program({"python/isdcu", "../lib/python3/dist-packages/isdcu"});
        return api::player_of(arguments, name, helper ? helper->parent_path() : "", &interrupt_flag());
    }
    const std::string& command = arguments.command();
    if (command != "play" && command != "replay") throw InputError("human plays in play and replay, not in " + command);
    if (arguments.required_operand() == "-" || arguments.required_operand().ends_with(":-"))
        throw InputError("human answers on stdin, so the game must come from a file");
    return {name, [](std::uint64_t /*seed*/) { return make_human(std::cin, std::cerr); }, true};
}

std::string operand_title(const Arguments& arguments) {
    return std::filesystem::path(arguments.required_operand()).filename();
}

}  // namespace isdcu::cli
