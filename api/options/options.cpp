#include "isdcu/api/options/options.hpp"

#include <fmt/core.h>

#include "isdcu/adversary/exact/prove/goal.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/decimal.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::api {

std::vector<std::string> Options::all(const std::string& option) const {
    return has(option) ? values_.at(option) : std::vector<std::string>{};
}

std::optional<std::string> Options::text(const std::string& option) const {
    return has(option) ? std::optional(values_.at(option).front()) : std::nullopt;
}

Count Options::integer(const std::string& option) const {
    const std::optional<std::string> given = text(option);
    if (!given) return std::nullopt;
    try {
        const std::optional<Decimal> value = parse_decimal(*given);
        if (!value || value->places > 0) reject(option, "a whole number");
        if (value->digits >= -2 * kMaxMagnitude && value->digits <= 2 * kMaxMagnitude)
            return std::int64_t(value->digits);
    } catch (const std::range_error&) {  // NOLINT(bugprone-empty-catch): it has too many digits, as below
    }
    reject(option, "a whole number from 1 to 2^60");
}

std::optional<Ratio> Options::fraction(const std::string& option) const {
    const std::optional<std::string> given = text(option);
    if (!given) return std::nullopt;
    const std::optional<Ratio> ratio = parse_ratio(*given);
    if (!ratio || !has_small_terms(*ratio)) reject(option, "a fraction such as 5/3, with terms from 1 to 10^9");
    return ratio;
}

std::optional<std::size_t> Options::choice(const std::string& option, const std::array<std::string, 2>& choices) const {
    if (!has(option)) return std::nullopt;
    const auto found = std::ranges::find(choices, text(option).value_or(""));
    if (found == choices.end()) reject(option, choices[0] + " or " + choices[1]);
    return found - choices.begin();
}

void Options::reject(const std::string& option, std::string_view wanted) const {
    throw InputError(fmt::format("--{} {}: expected {}", option, in_quotes(text(option).value_or("")), wanted));
}

}  // namespace isdcu::api
