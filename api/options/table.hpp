// Every option, as data. Parsing, the help, the man page, the warnings and the Python package all read this table.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace isdcu::api {

class Options;

enum class OptionType : std::uint8_t { Switch, Whole, Fraction, Duration, Text, Input, Output };

/// A case in which an option can have no effect. It gets a warning, since a refusal would break released scripts.
struct NoEffect {
    const char* reason;
    bool (*holds)(const Options&);
};

/// What an option means to some of its commands.
struct Use {
    /// Separated by blanks. "*" stands for every command that no earlier use names.
    std::string commands;
    /// Empty if only the Python package takes it.
    std::string help;
    std::string by_default = {};
    std::vector<NoEffect> no_effect = {};
    /// A whole number is from 1 to this. It is 0 where the range depends on other options, and the command checks it.
    std::int64_t most = 0;
    /// The "format" of an input that this output may replace.
    std::string_view updates = {};
    bool repeatable = false;
};

struct Option {
    std::string name;
    std::string letter;
    OptionType type;
    std::string value_name;
    std::vector<Use> uses;

    /// Null if the command does not take it.
    [[nodiscard]] const Use* use_in(std::string_view command) const;
};

const std::vector<Option>& option_table();

}  // namespace isdcu::api
