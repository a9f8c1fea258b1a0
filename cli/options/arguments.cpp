#include "isdcu/cli/options/arguments.hpp"

#include <fmt/core.h>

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
    for (const Option& option : command.options) {
        description.add_options()(option.names.c_str(), new po::untyped_value(option.value_name.empty()));
        names.push_back("--" + option.long_name());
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

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words) : command_(command) {
    for (const po::option& given : split(command, words)) {
        const std::string value = given.value.empty() ? "" : given.value.front();
        if (given.position_key < 0) {
            add(given.string_key, value);
        } else if (command.operand.empty() || operand_) {
            throw InputError(
                fmt::format("{} has no use for {}; see isdcu {} --help", command.name, in_quotes(value), command.name));
        } else {
            operand_ = value;
        }
    }
    for (const Option& option : command.options) {
        if (!option.repeatable && !option.value_name.empty() && all(option.long_name()).size() > 1) {
            throw InputError(fmt::format("--{} is given more than once", option.long_name()));
        }
    }
}

void Arguments::missing(const std::string& what) const {
    throw InputError(fmt::format("{} needs {}, as in: isdcu {}", command_.name, what, command_.examples.front()));
}

const std::string& Arguments::operand() const {
    if (!operand_) missing(command_.operand);
    return *operand_;
}

std::string Arguments::required(const std::string& option) const {
    const std::optional<std::string> value = text(option);
    if (!value) missing("--" + option);
    return *value;
}

}  // namespace isdcu::cli
