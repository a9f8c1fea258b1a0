#pragma once

#include <cstddef>
#include <functional>

namespace isdcu {

/// Calls task(index, worker) for each index below `count`, handing indices out in order to `threads` workers.
/// After an exception no further task starts, and the first exception is rethrown here.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t, int)>& task);

/// Runs the task on a thread with a stack of this size, and waits for it. Its exception is thrown here.
void run_with_stack(std::size_t bytes, const std::function<void()>& task);

}  // namespace isdcu
