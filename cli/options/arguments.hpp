// The command line. Boost.Program_options splits it; api/ reads each value and checks its range.
#pragma once

#include "isdcu/api/options/options.hpp"

namespace isdcu::cli {

enum class FileUse : std::uint8_t { None, Reads, Writes };

struct Option {
    /// "long" or "long,s".
    std::string names;
    /// Empty for a switch.
    std::string value_name;
    std::string help;
    bool repeatable = false;
    FileUse file = FileUse::None;
    /// The "format" of an input that this output may replace. Empty if it may replace none.
    std::string_view updates = {};

    [[nodiscard]] std::string long_name() const { return names.substr(0, names.find(',')); }
};

class Arguments;

struct Command {
    std::string name;
    /// The name of the one argument that is no option. Empty when there is none, and in brackets if it may be left out.
    std::string operand;
    std::string summary;
    std::vector<std::string> examples;
    std::vector<Option> options;
    /// Returns the exit status.
    int (*run)(const Arguments&);
};

/// The constructor and the getters throw InputError.
class Arguments : public api::Options {
public:
    Arguments(const Command& command, const std::vector<std::string>& words);

    [[nodiscard]] const Command& command() const { return command_; }
    [[nodiscard]] const std::string& operand() const;
    [[nodiscard]] const std::optional<std::string>& optional_operand() const { return operand_; }
    [[nodiscard]] std::string required(const std::string& option) const;

private:
    [[noreturn]] void missing(const std::string& what) const;

    const Command& command_;
    std::optional<std::string> operand_;
};

}  // namespace isdcu::cli
