#pragma once

#include <memory>
#include <string_view>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// One of the algorithms of `isdcu list`. Throws InputError, with the nearest right name, when there is none.
std::unique_ptr<Strategy> make_builtin(std::string_view name, std::uint64_t seed = 0);

}  // namespace isdcu
