#include "isdcu/strategies/registry.hpp"

#include <fmt/format.h>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {

const Algorithm* find_builtin(std::string_view name) {
    for (const Algorithm& algorithm : builtin_algorithms()) {
        if (algorithm.name == name.substr(0, name.find(':'))) return &algorithm;
    }
    return nullptr;
}

std::unique_ptr<Strategy> make_builtin(std::string_view name, std::uint64_t seed) {
    const std::size_t colon = name.find(':');
    const Algorithm* algorithm = find_builtin(name);
    if (algorithm == nullptr) {
        std::vector<std::string> names;
        for (const Algorithm& known : builtin_algorithms()) names.push_back(known.name);
        throw InputError(unknown_name("algorithm", name.substr(0, colon), names));
    }
    const bool has_argument = colon != std::string_view::npos;
    if (has_argument && algorithm->rule_with_argument.empty()) {
        throw InputError(fmt::format("{0} takes nothing after a colon; use '{0}'", algorithm->name));
    }
    if (!has_argument) return algorithm->make({.seed = seed});
    return algorithm->make({.argument = std::string(name.substr(colon + 1)), .seed = seed});
}

}  // namespace isdcu
