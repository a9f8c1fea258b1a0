#include <fmt/core.h>

#include <csignal>
#include <cstdio>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/mpi/launcher.hpp"
#include "isdcu/cli/options/help.hpp"
#include "isdcu/cli/options/options.hpp"
#include "isdcu/cli/options/pictures.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

std::vector<Command> all_commands() {
    std::vector<Command> commands{list_command(),    play_command(), search_command(), replay_command(),
                                  compare_command(), opt_command(),  solve_command(),  prove_command(),
                                  verify_command(),  audit_command()};
    for (Command& command : commands) command.options = command.options + general_options();
    return commands;
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
    std::vector<std::string> names;
    for (const Command& command : commands) {
        if (command.name == name) return command;
        names.push_back(command.name);
    }
    if (name.starts_with('-')) throw InputError("the command comes before its options; see isdcu --help");
    throw InputError(unknown_name("command", name, names));
}

int show(const std::string& text) {
    print_wrapped(text);
    return 0;
}

int fail(int status) {
    leave_ranks(true, status);
    return status;
}

int fail(int status, const std::string& message) {
    log_error(message);
    return fail(status);
}

int dispatch(const std::vector<std::string>& words) {
    const std::vector<Command> commands = all_commands();
    const std::string version = "isdcu " ISDCU_VERSION "\n";
    if (words.empty()) {
        fmt::print(stderr, "{}", overview(commands));
        return 2;
    }
    if (words[0] == "--version") return show(version);
    if (words[0] == "--man-page") {
        print_exactly(man_page(commands, ISDCU_VERSION));
        return 0;
    }
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
        return show(words.size() > 1 ? help(find_command(commands, words[1])) : overview(commands));
    }
    const Command& command = find_command(commands, words[0]);
    const Arguments arguments(command, {words.begin() + 1, words.end()});
    if (arguments.has("help")) return show(help(command));
    if (arguments.has("version")) return show(version);
    configure_console(arguments.has("quiet"), arguments.has("verbose"));
    require_safe_outputs(arguments);
    (void)axis_of(arguments, {});
    try {
        return command.run(arguments);
    } catch (const api::Rejection& rejection) {
        if (arguments.has("json"))
            print_exactly(JsonObject().add("valid", false).add("reason", rejection.what()).text() + "\n");
        throw;
    } catch (const api::NamedFoul& foul) {
        return fail(report_foul(arguments, foul, foul.algorithm.what()));
    } catch (const Foul& foul) {
        return fail(report_foul(arguments, foul, arguments.text("algorithm").value_or("")));
    }
}

}  // namespace
}  // namespace isdcu::cli

int main(int argc, char** argv) {
    using isdcu::cli::fail;
    (void)std::signal(SIGXFSZ, SIG_IGN);  // a file size limit becomes an error, and the draft file is removed
    try {
        const int status = isdcu::cli::dispatch({argv + 1, argv + argc});
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw isdcu::InputError("stdout: cannot write");
        isdcu::cli::leave_ranks(false, status);
        return status;
    } catch (const isdcu::CheckFailure& failure) {
        return fail(1, failure.what());
    } catch (const std::bad_alloc&) {
        return fail(2, "out of memory");
    } catch (const std::logic_error& fault) {
        return fail(1, std::string("internal error, please report it: ") + fault.what());
    } catch (const std::exception& error) {
        return fail(2, error.what());
    } catch (...) {
        return fail(1, "internal error, please report it: a library threw an exception of its own kind");
    }
}
