#include "isdcu/cli/options/options.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "isdcu/cli/options/installation.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/cli/terminal/interrupt.hpp"
#include "isdcu/strategies/human.hpp"

namespace isdcu::cli {
std::vector<Option> general_options() {
    return {{"seconds", "S", "the time budget of the whole command"},
            {"seed", "N", "the seed of all random choices (default 0)"},
            {"threads", "N", "the number of threads (default: one for each core)"},
            {"json", "", "print one JSON object"},
            {"quiet,q", "", "print only the result"},
            {"verbose,v", "", "log more on stderr"},
            {"help,h", "", "show this help"},
            {"version", "", "show the version"}};
}

std::vector<Option> algorithm_options(const std::string& help, bool repeatable) {
    return {{"algorithm,a", "ALG", help, repeatable},
            {"timeout", "S", "how long an exec: algorithm may take over one answer (default 10)"}};
}

Option capacity_option() {
    return {"capacity,g", "G",
            "the jobs, or the total size, that a machine runs at once (default: the file's, else 1)"};
}

Option setting_option() {
    return {"setting", "SETTING", "clairvoyant or non-clairvoyant (default: the one needed, else the latter)"};
}

Option out_option(const std::string& what, std::string_view updates) {
    return output_option("out,o", "save " + what, updates);
}

Option memory_option() {
    return {"memory", "SIZE", "the memory limit, such as 500M or 8G; a bare number is in MB (default 2G)"};
}

std::vector<Option> job_file_options() {
    return {{"tau", "T", "the length of a unit: in the file's own unit, or such as 90s, 1m, 1h"},
            capacity_option(),
            {"columns", "START,END", "a log's two columns, by name, by number from 1, or by path into JSON records"},
            {"sizes", "COLUMN", "the column of each job's size, or auto; without it every size is 1"},
            {"split", "", "make several jobs of one that is larger than g"},
            {"time-unit", "UNIT", "what a plain number in the file counts: ns, us, ms, s, min, h or d"},
            {"round", "STEP", "round every time to a multiple of STEP, in the file's unit"},
            {"skip-bad-rows", "", "skip, count and report rows that are damaged or end before they start"},
            {"decimal", "MARK", "point or comma, where a table leaves its decimal mark open"},
            {"dates", "ORDER", "dmy or mdy, where a table leaves the order of day and month open"},
            {"zone", "OFFSET", "the zone, such as +01:00, of those date-times in a table that have none"}};
}

std::vector<Option> search_limit_options(std::string_view default_jobs) {
    return {{"jobs", "N", fmt::format("the most jobs in an instance (default: {}; at most 50000)", default_jobs)},
            {"max-length", "L", "the longest job, in units (default: 4 at g=1, else 8 g)"},
            {"max-size", "S",
             "the largest size of a job (default 1; above that, a search has 40 jobs of 4 units by default)"}};
}

std::vector<Option> operator+(std::vector<Option> first, const std::vector<Option>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

api::Context terminal_context(const Arguments& arguments) {
    api::Context context = api::context_of(arguments);
    context.stop = &interrupt_flag();
    context.on_progress = show_progress;
    context.on_message = log_message;
    return context;
}

api::Player player_of(const Arguments& arguments, const std::optional<std::string>& given) {
    const std::string name = given ? *given : arguments.required("algorithm");
    if (name != "human") {
        const auto helper = beside_program({"python/isdcu", "../lib/python3/dist-packages/isdcu"});
        return api::player_of(arguments, name, helper ? helper->parent_path() : "", &interrupt_flag());
    }
    const std::string& command = arguments.command().name;
    if (command != "play" && command != "replay") throw InputError("human plays in play and replay, not in " + command);
    if (arguments.operand() == "-" || arguments.operand().ends_with(":-"))
        throw InputError("human answers on stdin, so the game must come from a file");
    return {name, [](std::uint64_t /*seed*/) { return make_human(std::cin, std::cerr); }, true};
}

JobFile read_jobs_operand(const Arguments& arguments, const api::Context& context) {
    const JobFileOptions options = job_file_options_of(arguments);
    return api::read_jobs(read_text_file(arguments.operand()), options, context);
}

std::string operand_title(const Arguments& arguments) {
    return std::filesystem::path(arguments.operand()).filename();
}

}  // namespace isdcu::cli
