#include "isdcu/io/quoting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <numeric>
#include <utility>

#include "isdcu/io/ascii.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kLongestQuote = 200;

std::size_t edit_distance(std::string_view typed, std::string_view name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : typed) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column <= name.size(); ++column) {
            const bool same = ascii::lower(letter) == name[column - 1];
            const std::size_t best = std::min({row[column] + 1, row[column - 1] + 1, diagonal + (same ? 0 : 1)});
            diagonal = std::exchange(row[column], best);
        }
    }
    return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
    namespace utf = boost::locale::utf;
    std::string result;
    for (const auto* rest = text.begin(); rest != text.end();) {
        const auto* end = rest;
        const utf::code_point code = utf::utf_traits<char>::decode(end, text.end());
        if (code == utf::illegal || code == utf::incomplete || code < 0x20 || (code >= 0x7f && code < 0xa0)) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(*rest++));
        } else {
            result.append(std::exchange(rest, end), end);
        }
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    return fmt::format("'{}{}'", printable(text.substr(0, kLongestQuote)), text.size() > kLongestQuote ? "..." : "");
}

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string with_commas(std::int64_t count) {
    return count < 1000 ? std::to_string(count) : fmt::format("{},{:03}", with_commas(count / 1000), count % 1000);
}

std::string unknown_name(std::string_view kind, std::string_view typed, const std::vector<std::string>& names) {
    const std::string_view start = typed.substr(0, kLongestQuote);
    const auto distance = [&](const std::string& name) {
        return start.size() >= 3 && name.starts_with(start) ? 0 : edit_distance(start, name);
    };
    return fmt::format("unknown {} {}; did you mean '{}'?", kind, in_quotes(typed),
                       *std::ranges::min_element(names, {}, distance));
}

}  // namespace isdcu
