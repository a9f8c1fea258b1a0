#include "isdcu/core/ratio.hpp"

#include <fmt/format.h>

#include <charconv>

namespace isdcu {
namespace {

std::optional<std::int64_t> parse_positive(std::string_view text) {
    std::int64_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc{} || stop != end || value < 1 || value > kMaxMagnitude) return std::nullopt;
    return value;
}

}  // namespace

std::string to_string(Ratio ratio) {
    return fmt::format("{}/{}", ratio.numerator(), ratio.denominator());
}

std::string to_decimal(Ratio ratio) {
    const auto fraction = std::int64_t(Wide{ratio.numerator() % ratio.denominator()} * 10'000 / ratio.denominator());
    return fmt::format("{}.{:04}", ratio.numerator() / ratio.denominator(), fraction);
}

std::optional<Ratio> parse_ratio(std::string_view text) {
    const std::size_t slash = text.find('/');
    const auto numerator = parse_positive(text.substr(0, slash));
    const auto denominator = slash == std::string_view::npos ? 1 : parse_positive(text.substr(slash + 1));
    if (!numerator || !denominator) return std::nullopt;
    return Ratio(*numerator, *denominator);
}

}  // namespace isdcu
