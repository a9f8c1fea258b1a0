#include "isdcu/api/options/options.hpp"

#include <fmt/format.h>

#include <utility>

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
    if (option == "capacity" && given->find(',') != std::string::npos)
        reject(option, fmt::format("one whole number, as {} is for one resource", command_));
    try {
        const std::optional<Decimal> value = parse_decimal(*given);
        if (!value || value->places > 0) reject(option, "a whole number");
        const Use* use = std::ranges::find(option_table(), option, &Option::name)->use_in(command_);
        if (value->digits >= -2 * kMaxMagnitude && value->digits <= 2 * kMaxMagnitude)
            return use->most == 0 ? Count(value->digits) : checked(option, Count(value->digits), 1, use->most);
    } catch (const std::range_error&) {  // NOLINT(bugprone-empty-catch): it has too many digits, as below
    }
    reject(option, "a whole number from 1 to 2^60");
}

Cells Options::per_resource(const std::string& option) const {
    if (!has(option)) return {};
    const Cells parts = split_line(text(option).value_or(""), {});
    if (parts.empty() || std::ranges::count(parts, "") > 0) reject(option, "a value for each resource, between commas");
    if (parts.size() > kMaxResources) reject(option, fmt::format("at most {} resources", kMaxResources));
    return parts;
}

std::optional<Size> Options::amounts(const std::string& option) const {
    std::vector<int> amounts;
    for (const std::string& part : per_resource(option)) {
        Options one(command_);
        one.add(option, part);
        if (!part.empty() && std::string_view("KMGTim").find(part.back()) != std::string_view::npos)
            one.reject(option, "a whole number, in any unit that you like; a suffix is only for the sizes of a log");
        amounts.push_back(int(checked(option, one.integer(option), 1, kMaxCapacity).value_or(1)));
    }
    return amounts.empty() ? std::nullopt : std::optional(Size::of(amounts));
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
    if (text(option) != choices[0] && text(option) != choices[1]) reject(option, choices[0] + " or " + choices[1]);
    return text(option) == choices[0] ? 0 : 1;
}

std::vector<NamedFile> Options::files(OptionType type) const {
    std::vector<NamedFile> files;
    for (const Option& option : option_table()) {
        if (const auto path = text(option.name); path && option.type == type)
            files.push_back({"--" + option.name, *path, option.use_in(command_)->updates});
    }
    return files;
}

void Options::warn_of_no_effect(const Context& context) const {
    if (std::exchange(warned_, true)) return;
    for (const Option& option : option_table()) {
        if (!has(option.name)) continue;
        const std::vector<NoEffect>& cases = option.use_in(command_)->no_effect;
        const auto idle = std::ranges::find_if(cases, [&](const NoEffect& one) { return one.holds(*this); });
        if (idle == cases.end()) continue;
        context.on_message(Message::Warning, fmt::format("warning: --{} has no effect: {}", option.name, idle->reason));
    }
}

void Options::reject(const std::string& option, std::string_view wanted) const {
    throw InputError(fmt::format("--{} {}: expected {}", option, in_quotes(text(option).value_or("")), wanted));
}

}  // namespace isdcu::api
