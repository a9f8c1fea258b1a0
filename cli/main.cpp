#include <fmt/core.h>

#include <csignal>
#include <cstdio>

#include "isdcu/cli/commands.hpp"
#include "isdcu/cli/log.hpp"
#include "isdcu/cli/options.hpp"
#include "isdcu/cli/report.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/names.hpp"
#include "isdcu/results/text_report.hpp"

namespace isdcu::cli {
namespace {

std::vector<Command> all_commands() {
    std::vector<Command> commands{list_command(),   play_command(),    search_command(),
                                  replay_command(), compare_command(), opt_command(),
                                  solve_command(),  prove_command(),   verify_command()};
    for (Command& command : commands) command.options = command.options + general_options();
    return commands;
}

std::string overview(const std::vector<Command>& commands) {
    std::vector<TextRow> rows;
    for (const Command& command : commands) {
        rows.push_back({command.name, command.summary});
        rows.push_back({"", "  isdcu " + command.examples.front()});
    }
    return fmt::format(
        "isdcu finds how much more than the optimum an online scheduler pays when machines are billed by the unit.\n\n"
        "usage: isdcu COMMAND [OPTIONS]\n\n{}\n"
        "isdcu COMMAND --help lists a command's options.\n"
        "Exit status: 0 done; 1 a check failed or an algorithm misbehaved; 2 bad usage or unreadable input.\n",
        aligned_table(rows, "ll"));
}

std::string help(const Command& command) {
    std::vector<TextRow> rows;
    for (const Option& option : command.options) {
        const std::size_t comma = option.names.find(',');
        const std::string letter = comma == std::string::npos ? "   " : "-" + option.names.substr(comma + 1) + ",";
        rows.push_back(
            {fmt::format("{} --{} {}", letter, option.names.substr(0, comma), option.value_name), option.help});
    }
    std::string text =
        fmt::format("isdcu {0}: {1}\n\nusage: isdcu {0} {2}{3}[OPTIONS]\n\n{4}\nexamples:\n", command.name,
                    command.summary, command.operand, command.operand.empty() ? "" : " ", aligned_table(rows, "ll"));
    for (const std::string& example : command.examples) text += "  isdcu " + example + "\n";
    return text;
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
    fmt::print("{}", text);
    return 0;
}

int dispatch(const std::vector<std::string>& words) {
    const std::vector<Command> commands = all_commands();
    const std::string version = "isdcu " ISDCU_VERSION "\n";
    if (words.empty()) {
        fmt::print(stderr, "{}", overview(commands));
        return 2;
    }
    if (words[0] == "--version") return show(version);
    if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
        return show(words.size() > 1 ? help(find_command(commands, words[1])) : overview(commands));
    }
    const Command& command = find_command(commands, words[0]);
    const Arguments arguments(command, {words.begin() + 1, words.end()});
    if (arguments.has("help")) return show(help(command));
    if (arguments.has("version")) return show(version);
    configure_log(arguments.has("quiet"), arguments.has("verbose"));
    require_writable_outputs(arguments);
    return command.run(arguments);
}

}  // namespace
}  // namespace isdcu::cli

int main(int argc, char** argv) {
    using isdcu::cli::log_error;
    (void)std::signal(SIGXFSZ, SIG_IGN);  // a file size limit becomes an error, and the draft file is removed
    try {
        const int status = isdcu::cli::dispatch({argv + 1, argv + argc});
        if (std::fflush(stdout) != 0) throw isdcu::InputError("stdout: cannot write");
        return status;
    } catch (const isdcu::CheckFailure& failure) {
        log_error(failure.what());
        return 1;
    } catch (const std::bad_alloc&) {
        log_error("out of memory");
        return 2;
    } catch (const std::logic_error& fault) {
        log_error(std::string("internal error, please report it: ") + fault.what());
        return 1;
    } catch (const std::exception& error) {
        log_error(error.what());
        return 2;
    }
}
