#include "isdcu/cli/options/arguments.hpp"

#include <fmt/format.h>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

namespace po = boost::program_options;

std::vector<po::option> split(const Command& command, const std::vector<std::string>& words) {
    po::options_description description;
    std::vector<std::string> names;
    for (const auto& [option, use] : options_of(command.name)) {
        const std::string spelling = option->name + (option->letter.empty() ? "" : "," + option->letter);
        description.add_options()(spelling.c_str(), new po::untyped_value(option->type == api::OptionType::Switch));
        names.push_back("--" + option->name);
    }
    // An abbreviation that works today could become ambiguous when an option is added.
    constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    try {
        return po::command_line_parser(words).options(description).style(style).run().options;
    } catch (const po::unknown_option& error) {
        const std::string typed = error.get_option_name();
        throw InputError(unknown_name(command.name + " option", typed.substr(0, typed.find('=')), names));
    } catch (const po::error& error) {
        throw InputError(printable(error.what()));
    }
}

/// Any word of an exec: command may name the policy's source.
std::vector<std::string> words_of_policy(const std::string& algorithm) {
    if (!algorithm.starts_with(api::kExecPrefix)) return {};
    try {
        return po::split_unix(algorithm.substr(api::kExecPrefix.size()));
    } catch (const std::runtime_error&) {
        return {};  // the shell knows more escapes
    }
}

}  // namespace

std::vector<std::pair<const api::Option*, const api::Use*>> options_of(std::string_view command) {
    std::vector<std::pair<const api::Option*, const api::Use*>> options;
    for (const api::Option& option : api::option_table()) {
        const api::Use* use = option.use_in(command);
        if (use != nullptr && !use->help.empty()) options.emplace_back(&option, use);
    }
    return options;
}

Arguments::Arguments(const Command& command, const std::vector<std::string>& words)
    : Options(command.name), declared_(command) {
    for (const po::option& given : split(command, words)) {
        const std::string value = given.value.empty() ? "" : given.value.front();
        if (given.position_key < 0) {
            add(given.string_key, value);
        } else if (command.operand.empty() || operand) {
            throw InputError(
                fmt::format("{} has no use for {}; see isdcu {} --help", command.name, in_quotes(value), command.name));
        } else {
            operand = value;
        }
    }
    for (const auto& [option, use] : options_of(command.name)) {
        if (!use->repeatable && option->type != api::OptionType::Switch && all(option->name).size() > 1)
            throw InputError(fmt::format("--{} is given more than once", option->name));
    }
}

void Arguments::missing(const std::string& what) const {
    throw InputError(fmt::format("{} needs {}, as in: isdcu {}", declared_.name, what, declared_.examples.front()));
}

const std::string& Arguments::required_operand() const {
    if (!operand) missing(declared_.operand);
    return *operand;
}

std::string Arguments::required(const std::string& option) const {
    const std::optional<std::string> value = text(option);
    if (!value) missing("--" + option);
    return *value;
}

std::vector<api::NamedFile> Arguments::inputs() const {
    std::vector<api::NamedFile> inputs;
    if (declared_.operand == "ADVERSARY") {
        if (required_operand().starts_with(api::kCertificatePrefix))
            inputs.push_back({"the certificate", required_operand().substr(api::kCertificatePrefix.size())});
    } else if (!declared_.operand.empty() && !declared_.operand.starts_with('[')) {
        inputs.push_back({"the input", required_operand()});
    }
    for (const std::string& algorithm : all("algorithm")) {
        for (const std::string& word : words_of_policy(algorithm)) inputs.push_back({"a file of the policy", word});
    }
    return inputs;
}

}  // namespace isdcu::cli
