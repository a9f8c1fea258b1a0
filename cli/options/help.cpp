#include "isdcu/cli/options/help.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "isdcu/cli/options/options.hpp"
#include "isdcu/results/formats/text_report.hpp"

namespace isdcu::cli {
namespace {

constexpr std::string_view kPurpose =
    "finds how much an online scheduler overpays when machines are billed by the unit of time";
constexpr std::string_view kExitStatus =
    "0 done; 1 a check failed, an algorithm misbehaved or no proof was found;\n2 bad usage or unreadable input.";

std::string spelling(const Option& option) {
    const std::size_t comma = option.names.find(',');
    const std::string letter = comma == std::string::npos ? "   " : "-" + option.names.substr(comma + 1) + ",";
    return fmt::format("{} --{} {}", letter, option.names.substr(0, comma), option.value_name);
}

std::string usage(const Command& command) {
    return fmt::format("isdcu {} {}{}[OPTIONS]", command.name, command.operand, command.operand.empty() ? "" : " ");
}

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : trimmed(text))
        escaped += letter == '-' ? "\\-" : letter == '\'' ? "\\(aq" : std::string(1, letter);
    return escaped;
}

std::string roff_item(const Option& option) {
    return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(spelling(option)), roff(option.help));
}

}  // namespace

std::string overview(const std::vector<Command>& commands) {
    std::vector<TextRow> rows;
    for (const Command& command : commands) {
        rows.push_back({command.name, command.summary});
        rows.push_back({"", "  isdcu " + command.examples.front()});
    }
    return fmt::format(
        "isdcu {}.\n\nusage: isdcu COMMAND [OPTIONS]\n\n{}\nisdcu COMMAND --help lists a command's options.\nExit "
        "status: {}\n",
        kPurpose, aligned_table(rows, "ll"), kExitStatus);
}

std::string help(const Command& command) {
    std::vector<TextRow> rows;
    for (const Option& option : command.options) rows.push_back({spelling(option), option.help});
    std::string text = fmt::format("isdcu {}: {}\n\nusage: {}\n\n{}\nexamples:\n", command.name, command.summary,
                                   usage(command), aligned_table(rows, "ll"));
    for (const std::string& example : command.examples) text += "  isdcu " + example + "\n";
    return text;
}

std::string man_page(const std::vector<Command>& commands, std::string_view version) {
    const std::vector<Option> general = general_options();
    std::string page = fmt::format(
        ".TH ISDCU 1 \"\" \"isdcu {}\" \"User Commands\"\n.SH NAME\nisdcu \\- {}\n.SH SYNOPSIS\n\\fBisdcu\\fR COMMAND "
        "[OPTIONS]\n.SH OPTIONS OF EVERY COMMAND\n",
        version, kPurpose);
    for (const Option& option : general) page += roff_item(option);
    page += ".SH COMMANDS\n";
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}\n", roff(usage(command)), roff(command.summary));
        for (const Option& option : command.options) {
            if (std::ranges::find(general, option.names, &Option::names) == general.end()) page += roff_item(option);
        }
        page += ".PP\n.EX\n";
        for (const std::string& example : command.examples) page += roff("isdcu " + example) + "\n";
        page += ".EE\n";
    }
    return page + fmt::format(
                      ".SH EXIT STATUS\n{}\n.SH SEE ALSO\nThe manual in share/doc/isdcu, under the prefix of the "
                      "installation.\n",
                      kExitStatus);
}

}  // namespace isdcu::cli
