#include "isdcu/cli/options/files.hpp"

#include <fmt/core.h>

#include <boost/program_options/parsers.hpp>
#include <filesystem>

#include "isdcu/api/api.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/certificate_file.hpp"
#include "isdcu/results/formats/model_json.hpp"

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
    for (NamedFile& input : inputs) {
        if (input.path == "-") input.path = "/dev/stdin";
    }
    for (const std::string& algorithm : arguments.all("algorithm")) {
        for (const std::string& word : words_of_policy(algorithm)) inputs.push_back({"a file of the policy", word});
    }
    std::error_code ignored;
    std::erase_if(inputs,
                  [&](const NamedFile& input) { return !std::filesystem::is_regular_file(input.path, ignored); });
    return inputs;
}

}  // namespace

Option input_option(const std::string& names, const std::string& help) {
    return {names, "FILE", help, false, FileUse::Reads};
}

Option output_option(const std::string& names, const std::string& help, std::string_view updates) {
    return {names, "FILE", help, false, FileUse::Writes, updates};
}

bool has_format(const TextFile& file, std::string_view format) {
    if (!trimmed(file.text).starts_with('{')) return false;
    JsonLists lists = game_lists();
    lists.emplace("settled", JsonShape{3});
    const JsonDocument document(file, lists, kMaxCertificateDepth);
    const std::optional<JsonValue> found = document.root().find("format");
    return found && found->string() == format;
}

void require_safe_outputs(const Arguments& arguments, std::vector<NamedFile> implied) {
    const std::vector<NamedFile> inputs = inputs_of(arguments);
    std::vector<NamedFile> outputs = files_of_options(arguments, FileUse::Writes);
    std::ranges::move(implied, std::back_inserter(outputs));
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        require_writable(output->path);
        for (const NamedFile& input : inputs) {
            if (!same_file(output->path, input.path)) continue;
            if (!output->updates.empty() && has_format(read_text_file(output->path), output->updates)) continue;
            throw InputError(fmt::format("{}: this is {}{}, and {} would overwrite it; choose another name",
                                         printable(output->path), input.role.starts_with('-') ? "the file of " : "",
                                         input.role, output->role));
        }
        for (auto earlier = outputs.begin(); earlier != output; ++earlier) {
            if ((is_stream(earlier->path) && is_stream(output->path)) || !same_file(earlier->path, output->path))
                continue;
            throw InputError(fmt::format("{}: {} and {} need different files", printable(output->path), earlier->role,
                                         output->role));
        }
    }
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
