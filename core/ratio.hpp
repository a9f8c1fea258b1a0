// Exact ratios. Floating point appears nowhere here, not even in printing.
#pragma once

#include <boost/rational.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "isdcu/core/model.hpp"
#include "isdcu/core/wide.hpp"

// Under C++20, Boost 1.74's `rational == integer` calls itself for ever. These overloads take precedence over it.
namespace boost {
inline bool operator==(const rational<std::int64_t>& ratio, std::int64_t whole) {
    return ratio.denominator() == 1 && ratio.numerator() == whole;
}
inline bool operator==(const rational<std::int64_t>& ratio, int whole) {
    return ratio == std::int64_t{whole};
}
}  // namespace boost

namespace isdcu {

using Ratio = boost::rational<std::int64_t>;

/// cost / offline in lowest terms; 1/1 for the empty game.
inline Ratio ratio_of(Cost cost, Cost offline) {
    return offline == 0 ? Ratio(1) : Ratio(cost, offline);
}

/// Whether cost / offline > other_cost / other_offline, without reducing either.
inline bool ratio_exceeds(Cost cost, Cost offline, Cost other_cost, Cost other_offline) {
    return Wide{cost} * other_offline > Wide{other_cost} * offline;
}

/// Always "p/q".
std::string to_string(Ratio ratio);

/// Four decimals, rounded down so that they never overstate.
std::string to_decimal(Ratio ratio);

/// Reads "p/q" or "p", both positive.
std::optional<Ratio> parse_ratio(std::string_view text);

}  // namespace isdcu
