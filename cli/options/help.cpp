#include "isdcu/cli/options/help.hpp"

#include <fmt/format.h>

#include "isdcu/results/formats/text_report.hpp"

namespace isdcu::cli {
namespace {

constexpr std::string_view kPurpose =
    "finds how much an online scheduler overpays when machines are billed by the unit of time";
constexpr std::string_view kExitStatus =
    "0 done; 1 a check failed, an algorithm misbehaved or no proof was found;\n2 bad usage or unreadable input.";

/// Its spelling, and its help.
TextRow help_row(const api::Option& option, const api::Use& use) {
    return {fmt::format("{} --{} {}", option.letter.empty() ? "   " : "-" + option.letter + ",", option.name,
                        option.value_name),
            use.help + (use.by_default.empty() ? "" : " (default: " + use.by_default + ")")};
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

std::string roff_item(const TextRow& row) {
    return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(row[0]), roff(row[1]));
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
    for (const auto& [option, use] : options_of(command.name)) rows.push_back(help_row(*option, *use));
    std::string text = fmt::format("isdcu {}: {}\n\nusage: {}\n\n{}\nexamples:\n", command.name, command.summary,
                                   usage(command), aligned_table(rows, "ll"));
    for (const std::string& example : command.examples) text += "  isdcu " + example + "\n";
    return text;
}

std::string man_page(const std::vector<Command>& commands, std::string_view version) {
    std::string page = fmt::format(
        ".TH ISDCU 1 \"\" \"isdcu {}\" \"User Commands\"\n.SH NAME\nisdcu \\- {}\n.SH SYNOPSIS\n\\fBisdcu\\fR COMMAND "
        "[OPTIONS]\n.SH OPTIONS OF EVERY COMMAND\n",
        version, kPurpose);
    for (const auto& [option, use] : options_of("*")) page += roff_item(help_row(*option, *use));
    page += ".SH COMMANDS\n";
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}\n", roff(usage(command)), roff(command.summary));
        for (const auto& [option, use] : options_of(command.name)) {
            if (use->commands != "*") page += roff_item(help_row(*option, *use));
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
