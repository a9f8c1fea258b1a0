#include "isdcu/io/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <stdexcept>
#include <string>

#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr int kMostDigits = 37;  // fit in 128 bits

Decimal reduced(Decimal value) {
    for (; value.places > 0 && value.digits % 2 == 0 && value.digits % 10 == 0; --value.places) value.digits /= 10;
    return value;
}

bool all_digits(std::string_view text) {
    return std::all_of(text.begin(), text.end(), ascii::is_digit);
}

/// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative;
}

std::optional<std::int64_t> parse_exponent(std::string_view text) {
    const bool negative = take_sign(text);
    if (text.empty() || !all_digits(text)) return std::nullopt;
    int value = std::numeric_limits<int>::max();  // stays when the text overflows, and is then out of range anyway
    std::from_chars(text.data(), text.data() + text.size(), value);
    return negative ? -value : value;
}

[[noreturn]] void too_large(std::string_view text) {
    throw std::range_error(fmt::format("{} is beyond the limit of 2^60", in_quotes(text)));
}

Decimal within_limit(Decimal value, std::string_view text) {
    const Digits limit = Decimal{kMaxNumber, 0}.scaled_to(value.places);
    if (value.digits > limit || value.digits < -limit) too_large(text);
    return value;
}

}  // namespace

Digits Decimal::scaled_to(int more_places) const {
    Digits result = digits;
    for (int place = places; place < more_places; ++place) result *= 10;
    return result;
}

std::string to_string(Decimal value) {
    std::string text = fmt::format("{:0{}}", value.digits, value.places + (value.digits < 0 ? 2 : 1));
    return value.places == 0 ? text : text.insert(text.size() - std::size_t(value.places), ".");
}

Decimal operator+(Decimal left, Decimal right) {
    const int places = std::max(left.places, right.places);
    return reduced({left.scaled_to(places) + right.scaled_to(places), places});
}

Decimal operator-(Decimal left, Decimal right) {
    return left + Decimal{-right.digits, right.places};
}

Decimal operator*(Decimal left, Decimal right) {
    Decimal product{0, left.places + right.places};
    const bool overflow = __builtin_mul_overflow(left.digits, right.digits, &product.digits);
    product = reduced(product);
    for (; product.places > kMaxDecimalPlaces; --product.places) product.digits /= 10;  // below an attosecond
    const Digits limit = Decimal{kMaxNumber, 0}.scaled_to(product.places);
    if (overflow || product.digits > limit || product.digits < -limit)
        throw std::range_error("a time is beyond the limit of 2^60");
    return reduced(product);
}

Decimal rounded(Decimal value, Decimal step) {
    const int places = std::max(value.places, step.places);
    const Digits size = step.scaled_to(places);
    const Digits raised = value.scaled_to(places) + size / 2;
    return reduced({raised - (raised % size + size) % size, places});
}

std::optional<Decimal> parse_decimal(std::string_view text, bool drop_places) {
    std::int64_t plain = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), plain);
    if (error == std::errc{} && stop == text.data() + text.size()) return within_limit({plain, 0}, text);

    // Most decimals are short, and have neither a sign nor an exponent.
    if (error == std::errc{} && *stop == '.' && text.size() <= kMaxDecimalPlaces && text.front() != '-') {
        const std::string_view fraction(stop + 1, text.data() + text.size());
        if (all_digits(fraction)) {
            int places = 0;
            for (const char digit : fraction.substr(0, fraction.find_last_not_of('0') + 1)) {
                plain = plain * 10 + (digit - '0');
                ++places;
            }
            return Decimal{plain, places};
        }
    }

    std::string_view rest = text;
    const bool negative = take_sign(rest);
    const std::size_t mark = rest.find_first_of("eE");
    const auto exponent = mark == std::string_view::npos ? 0 : parse_exponent(rest.substr(mark + 1));
    rest = rest.substr(0, mark);
    const std::string_view whole = rest.substr(0, rest.find('.'));
    const std::string_view fraction = rest.substr(std::min(rest.size(), whole.size() + 1));
    std::string digits = std::string(whole).append(fraction);
    if (!exponent || digits.empty() || !all_digits(digits)) return std::nullopt;

    std::int64_t places = std::ssize(fraction) - *exponent;
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.empty()) return Decimal{};
    for (; !digits.empty() && (digits.back() == '0' || (drop_places && places > kMaxDecimalPlaces)); --places)
        digits.pop_back();
    if (digits.empty()) return Decimal{};
    if (places > kMaxDecimalPlaces) {
        throw std::range_error(fmt::format("{} has more than {} decimal places; in a log, --round helps",
                                           in_quotes(text), kMaxDecimalPlaces));
    }
    if (std::ssize(digits) - std::min<std::int64_t>(places, 0) > kMostDigits) too_large(text);
    Decimal value{0, int(places)};
    for (const char digit : digits) value.digits = value.digits * 10 + (negative ? '0' - digit : digit - '0');
    return within_limit(places < 0 ? Decimal{value.scaled_to(0), 0} : value, text);
}

std::optional<Decimal> parse_time_unit(std::string_view word) {
    constexpr std::array<std::pair<std::string_view, Decimal>, 7> kUnits{{{" ns nanos nanoseconds ", {1, 9}},
                                                                          {" us usec micros microseconds ", {1, 6}},
                                                                          {" ms msec millis milliseconds ", {1, 3}},
                                                                          {" s sec secs second seconds ", {1, 0}},
                                                                          {" m min mins minute minutes ", {60, 0}},
                                                                          {" h hr hrs hour hours ", {3600, 0}},
                                                                          {" d day days ", {86'400, 0}}}};
    const std::string spaced = " " + std::string(word) + " ";
    for (const auto& [names, seconds] : kUnits) {
        if (word.find(' ') == std::string_view::npos && names.find(spaced) != std::string_view::npos) return seconds;
    }
    return std::nullopt;
}

std::optional<Decimal> parse_duration(std::string_view text) {
    if (auto plain = parse_decimal(text)) return plain;
    if (const auto unit = text.empty() ? std::nullopt : parse_time_unit(text.substr(text.size() - 1))) {
        if (const auto count = parse_decimal(text.substr(0, text.size() - 1))) return *count * *unit;  // it may be 1e3s
    }
    std::string words(text);
    if (words.starts_with("PT") || (words.starts_with('P') && words.find('M') >= words.find('T'))) {
        std::erase_if(words, [](char letter) { return letter == 'P' || letter == 'T'; });
        words = ascii::lowered(words);
    }
    std::string_view rest = words;
    const bool negative = take_sign(rest);
    const auto take = [&](std::string_view letters) {
        const std::string_view taken = rest.substr(0, rest.find_first_not_of(letters));
        rest.remove_prefix(taken.size());
        return taken;
    };
    std::optional<Decimal> total;
    while (!rest.empty()) {
        const std::optional<Decimal> count = parse_decimal(take("0123456789."));
        take(" ");
        const std::optional<Decimal> unit = parse_time_unit(take("abcdefghijklmnopqrstuvwxyz"));
        take(", ");
        if (!count || !unit) return std::nullopt;
        total = within_limit(total.value_or(Decimal{}) + *count * *unit, text);
    }
    return total && negative ? Decimal{} - *total : total;
}

}  // namespace isdcu
