// A command's options by name, as text. The program and the Python package both hand theirs over in this form, so a
// value has one meaning, one default and one message when it is wrong.
#pragma once

#include <array>
#include <map>

#include "isdcu/api/context.hpp"
#include "isdcu/core/ratio.hpp"

namespace isdcu::api {

/// The getters give nothing for an option that was left out, and throw InputError for one that cannot be read.
class Options {
public:
    /// A switch has an empty value.
    void add(const std::string& option, const std::string& value) { values_[option].push_back(value); }

    [[nodiscard]] bool has(const std::string& option) const { return values_.contains(option); }
    [[nodiscard]] std::vector<std::string> all(const std::string& option) const;
    [[nodiscard]] std::optional<std::string> text(const std::string& option) const;
    [[nodiscard]] Count integer(const std::string& option) const;
    [[nodiscard]] std::optional<Ratio> fraction(const std::string& option) const;
    /// The index of its value in `choices`.
    [[nodiscard]] std::optional<std::size_t> choice(const std::string& option,
                                                    const std::array<std::string, 2>& choices) const;

    /// "--OPTION 'value': expected WANTED"
    [[noreturn]] void reject(const std::string& option, std::string_view wanted) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace isdcu::api
