#include "isdcu/cli/options/files.hpp"

#include <fmt/core.h>

#include <boost/program_options/parsers.hpp>

#include "isdcu/api/api.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

std::vector<NamedFile> files_of_options(const Arguments& arguments, FileUse use) {
    std::vector<NamedFile> files;
    for (const Option& option : arguments.command().options) {
        const std::optional<std::string> path = arguments.text(option.long_name());
        if (path && option.file == use) files.push_back({"--" + option.long_name(), *path, option.updates});
    }
    return files;
}

/// Any word of an exec: command may name the policy's source.
std::vector<std::string> words_of_policy(const std::string& algorithm) {
    if (!algorithm.starts_with(api::kExecPrefix)) return {};
    try {
        return boost::program_options::split_unix(algorithm.substr(api::kExecPrefix.size()));
    } catch (const std::runtime_error&) {
        return {};  // the shell knows more escapes
    }
}

std::vector<NamedFile> inputs_of(const Arguments& arguments) {
    std::vector<NamedFile> inputs = files_of_options(arguments, FileUse::Reads);
    if (const std::string& operand = arguments.command().operand; operand == "ADVERSARY") {
        if (arguments.operand().starts_with(api::kCertificatePrefix))
            inputs.push_back({"the certificate", arguments.operand().substr(api::kCertificatePrefix.size())});
    } else if (!operand.empty() && !operand.starts_with('[')) {
        inputs.push_back({"the input", arguments.operand()});
    }
    for (const std::string& algorithm : arguments.all("algorithm")) {
        for (const std::string& word : words_of_policy(algorithm)) inputs.push_back({"a file of the policy", word});
    }
    return inputs;
}

}  // namespace

Option input_option(const std::string& names, const std::string& help) {
    return {names, "FILE", help, false, FileUse::Reads};
}

Option output_option(const std::string& names, const std::string& help, std::string_view updates) {
    return {names, "FILE", help, false, FileUse::Writes, updates};
}

void require_safe_outputs(const Arguments& arguments, std::vector<NamedFile> implied) {
    const std::vector<NamedFile> inputs = inputs_of(arguments);
    std::vector<NamedFile> outputs = files_of_options(arguments, FileUse::Writes);
    std::ranges::move(implied, std::back_inserter(outputs));
    api::require_safe_outputs(inputs, outputs);
}

int write_outputs(const std::vector<Output>& outputs, bool named) {
    (void)std::fflush(stdout);  // drawing may take long, or run out of memory
    int status = 0;
    for (const Output& output : outputs) {
        try {
            write_file_atomically(output.path, output.contents());
            if (named) log_message(api::Message::Detail, "saved " + printable(output.path));
        } catch (const FileError& error) {
            log_error(error.what());
            status = 2;
        }
    }
    return status;
}

}  // namespace isdcu::cli
