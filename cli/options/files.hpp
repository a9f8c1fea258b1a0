// The files that a command line names, and writing them so that one failure loses nothing else.
#pragma once

#include <functional>

#include "isdcu/api/options/files.hpp"
#include "isdcu/cli/options/arguments.hpp"

namespace isdcu::cli {

Option input_option(const std::string& names, const std::string& help);
Option output_option(const std::string& names, const std::string& help, std::string_view updates = {});

using api::NamedFile;

/// Checks the files that the command line names, and the `implied` outputs that it does not.
void require_safe_outputs(const Arguments& arguments, std::vector<NamedFile> implied = {});

struct Output {
    std::string path;
    std::function<std::string()> contents;
};

/// Writes all that can be written, and logs the failures. With -v it names each file, unless told not to.
/// Returns the exit status.
[[nodiscard]] int write_outputs(const std::vector<Output>& outputs, bool named = true);

}  // namespace isdcu::cli
