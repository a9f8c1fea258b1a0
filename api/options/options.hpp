// A command's options by name, as text. The program and the Python package both hand theirs over in this form, so a
// value has one meaning, one default and one message when it is wrong.
#pragma once

#include <array>
#include <map>

#include "isdcu/api/context.hpp"
#include "isdcu/api/jobs/job_file.hpp"
#include "isdcu/api/options/table.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::api {

struct NamedFile {
    /// For messages, such as "--csv".
    std::string role;
    std::string path;
    /// The "format" of an input that this output may replace. Empty if it may replace none.
    std::string_view updates = {};
};

/// The getters give nothing for an option that was left out, and throw InputError for one that cannot be read.
class Options {
public:
    explicit Options(std::string command) : command_(std::move(command)) {}

    /// A switch has an empty value.
    void add(const std::string& option, const std::string& value) { values_[option].push_back(value); }

    [[nodiscard]] const std::string& command() const { return command_; }
    [[nodiscard]] bool has(const std::string& option) const { return values_.contains(option); }
    [[nodiscard]] std::vector<std::string> all(const std::string& option) const;
    [[nodiscard]] std::optional<std::string> text(const std::string& option) const;
    [[nodiscard]] Count integer(const std::string& option) const;
    /// The parts of a value that has one for each resource.
    [[nodiscard]] Cells per_resource(const std::string& option) const;
    /// A whole number for each resource.
    [[nodiscard]] std::optional<Size> amounts(const std::string& option) const;
    [[nodiscard]] std::optional<Ratio> fraction(const std::string& option) const;
    /// The index of its value in `choices`.
    [[nodiscard]] std::optional<std::size_t> choice(const std::string& option,
                                                    const std::array<std::string, 2>& choices) const;
    /// Those that options of this type name.
    [[nodiscard]] std::vector<NamedFile> files(OptionType type) const;

    /// "--OPTION 'value': expected WANTED"
    [[noreturn]] void reject(const std::string& option, std::string_view wanted) const;

    /// Warns of each option that can have no effect, the first time that it is called. The input must have been read.
    void warn_of_no_effect(const Context& context) const;
    void note_jobs(const JobFile& jobs) const { found = {true, jobs.had_sizes, jobs.log}; }

    /// The argument that is no option.
    std::optional<std::string> operand;
    bool in_python = false;
    /// What the command's input turned out to be, which decides the effect of some options.
    mutable struct {
        bool jobs = false;
        bool sizes = false;
        std::optional<LogDescription> log = std::nullopt;
        bool mixture = false;
    } found;

private:
    std::string command_;
    mutable bool warned_ = false;
    std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace isdcu::api
