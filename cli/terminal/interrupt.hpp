#pragma once

#include <atomic>

namespace isdcu::cli {

/// Raised by Ctrl-C or SIGTERM, from the first call on, so that a long run can end with what it has.
/// A second Ctrl-C, a moment later, ends the program at once.
const std::atomic<bool>& interrupt_flag();

/// Raises it.
void interrupt();

}  // namespace isdcu::cli
