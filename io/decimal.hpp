// Numbers as files spell them, kept exact. A binary or a fixed-precision decimal type would round without saying so.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace isdcu {

__extension__ using Digits = __int128;

inline constexpr int kMaxDecimalPlaces = 18;
/// No number in a file may be larger.
inline constexpr std::int64_t kMaxNumber = std::int64_t{1} << 60;

/// digits / 10^places
struct Decimal {
    Digits digits = 0;
    int places = 0;

    /// The digits with more places.
    [[nodiscard]] Digits scaled_to(int more_places) const;
    friend bool operator==(const Decimal&, const Decimal&) = default;
};

/// Results have no trailing zero after the point, so equal values compare equal.
Decimal operator+(Decimal left, Decimal right);
Decimal operator-(Decimal left, Decimal right);

/// These throw std::range_error if the result does not fit. The step must be positive, and a half rounds up.
Decimal operator*(Decimal left, Decimal right);
Decimal rounded(Decimal value, Decimal step);

std::string to_string(Decimal value);

/// Reads 12, -1.5, .5 or 1e3. Gives nothing for other text, and throws std::range_error, with the cause, for a number
/// beyond 2^60 or with too many places, unless it may drop those.
std::optional<Decimal> parse_decimal(std::string_view text, bool drop_places = false);

/// The seconds in ms, s, min, hours and the like.
std::optional<Decimal> parse_time_unit(std::string_view word);

/// A number, or a number of seconds with units: 90s, 1.5h, 640ms, 3m 12s, 2 days, PT1H30M. Throws as above.
std::optional<Decimal> parse_duration(std::string_view text);

}  // namespace isdcu
