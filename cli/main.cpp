#include <fmt/format.h>

#include <csignal>
#include <cstdio>

#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/mpi/launcher.hpp"
#include "isdcu/cli/options/help.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

std::vector<Command> all_commands() {
    // clang-format off
    return {
        {"list", "[NAME]", run_list, "the algorithms and adversaries, or all that is known of one",
         {"list", "list least-idle", "list -g 4"}},
        {"play", "ADVERSARY", run_play, "play one game, and track cost, optimum and ratio job by job",
         {"play theorem3 -a least-idle -n 50", "play pinning -a best-fit -g 3 -o game.json",
          "play certificate:proof.json -a fit-first"}},
        {"search", "", run_search, "find a bad instance for an algorithm",
         {"search -a least-idle --jobs 12 --seconds 10 -o game.json", "search --resume game.json --seconds 60",
          "search -a first-fit -g 2 --cyclic"}},
        {"replay", "TRANSCRIPT", run_replay, "show a saved game and check it",
         {"replay game.json", "replay game.json -a expire-latest", "replay cycle.json --repeat 50 -o long.json"}},
        {"compare", "FILE", run_compare, "run algorithms on an instance or a job log, beside the optimum",
         {"compare examples/jobs.json", "compare log.swf.gz --tau 1h -g 4 -a least-idle -a first-fit",
          "compare sacct.txt --tau 1h -a 'exec:python3 mine.py' --csv costs.csv --html game.html"}},
        {"opt", "FILE", run_opt, "the offline optimum and its schedule",
         {"opt examples/jobs.json", "opt log.swf.gz --tau 1h -g 4 --seconds 30 --json"}},
        {"solve", "", run_solve, "an algorithm's exact worst ratio while few machines are open and every size is 1",
         {"solve -a least-idle --machines 4", "solve -a fit-first --machines 3 --max-length 2 -o game.json"}},
        {"prove", "", run_prove, "find an adversary that forces a ratio from every algorithm, with jobs of size 1",
         {"prove --setting clairvoyant --ratio 5/3 -o proof.json",
          "prove --ratio 9/5 --seconds 600 --checkpoint state.json",
          "prove --randomised --seconds 30 -o mixture.json"}},
        {"verify", "CERTIFICATE", run_verify, "check a proof of a lower bound: a certificate or a mixture",
         {"verify proof.json", "verify proof.json --dot proof.dot", "verify mixture.json --svg mixture.svg"}},
        {"audit", "", run_audit, "try every construction, and searches of several sizes, on an algorithm",
         {"audit -a 'exec:python3 examples/policy.py' -g 2", "audit -a first-fit --max-ratio 2/1 -o worst.json"}}};
    // clang-format on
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

int fail(int status, const std::optional<std::string>& message = std::nullopt) {
    if (message) log_error(*message);
    leave_ranks(true, status);
    return status;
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
        const int status = command.run(arguments);
        if (is_first_rank()) arguments.warn_of_no_effect({.on_message = log_message});
        return status;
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
