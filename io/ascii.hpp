// Letters and digits by their codes. Those of <cctype> follow the locale, in which I need not be the capital of i.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace isdcu::ascii {

inline constexpr auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
inline constexpr auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
inline constexpr auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
inline constexpr auto lower = [](char letter) { return is_upper(letter) ? char(letter - 'A' + 'a') : letter; };

inline std::string lowered(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lower);
    return result;
}

/// Whether they differ only in case.
inline bool alike(std::string_view one, std::string_view other) {
    return std::ranges::equal(one, other, {}, lower, lower);
}

}  // namespace isdcu::ascii
