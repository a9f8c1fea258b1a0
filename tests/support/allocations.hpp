#pragma once

#include <cstddef>

namespace isdcu::test {

/// The calls of operator new on this thread so far.
std::size_t allocations();

}  // namespace isdcu::test
