// The files that a command reads and writes: that no output destroys an input or another output, and that one failed
// write loses nothing else.
#pragma once

#include <functional>

#include "isdcu/cli/options/arguments.hpp"
#include "isdcu/io/text_file.hpp"

namespace isdcu::cli {

Option input_option(const std::string& names, const std::string& help);
Option output_option(const std::string& names, const std::string& help, std::string_view updates = {});

struct NamedFile {
    /// For messages, such as "--csv".
    std::string role;
    std::string path;
    /// As in Option.
    std::string_view updates = {};
};

/// Fails now, rather than after a long run, if an output cannot be written, is an input of another kind, or is also
/// another output. `implied` are outputs that the command line does not name.
void require_safe_outputs(const Arguments& arguments, std::vector<NamedFile> implied = {});

/// Whether it is JSON with this "format".
bool has_format(const TextFile& file, std::string_view format);

struct Output {
    std::string path;
    std::function<std::string()> contents;
};

/// Writes all that can be written, and logs the failures. With -v it names each file, unless told not to.
/// Returns the exit status.
[[nodiscard]] int write_outputs(const std::vector<Output>& outputs, bool named = true);

}  // namespace isdcu::cli
