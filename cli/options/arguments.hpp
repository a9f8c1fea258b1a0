// The command line. Boost.Program_options splits it; api/ reads each value and checks its range.
#pragma once

#include "isdcu/api/options/files.hpp"

namespace isdcu::cli {

class Arguments;

struct Command {
    std::string name;
    /// The name of the one argument that is no option. Empty when there is none, and in brackets if it may be left out.
    std::string operand;
    /// Returns the exit status.
    int (*run)(const Arguments&);
    std::string summary;
    std::vector<std::string> examples;
};

/// Those of the table that it takes on the command line.
std::vector<std::pair<const api::Option*, const api::Use*>> options_of(std::string_view command);

/// The constructor and the getters throw InputError.
class Arguments : public api::Options {
public:
    Arguments(const Command& command, const std::vector<std::string>& words);

    [[nodiscard]] const std::string& required_operand() const;
    [[nodiscard]] std::string required(const std::string& option) const;
    /// The files that it reads and that no option names.
    [[nodiscard]] std::vector<api::NamedFile> inputs() const;

private:
    [[noreturn]] void missing(const std::string& what) const;

    const Command& declared_;
};

/// Checks the files that the command line names, and the `implied` outputs that it does not.
inline void require_safe_outputs(const Arguments& arguments, const std::vector<api::NamedFile>& implied = {}) {
    api::require_safe_outputs(arguments, arguments.inputs(), implied);
}

}  // namespace isdcu::cli
