#pragma once

#include <iosfwd>
#include <memory>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// A person, who is shown each arrival and the fleet, and is asked again after a slip.
std::unique_ptr<Strategy> make_human(std::istream& keyboard, std::ostream& screen);

}  // namespace isdcu
