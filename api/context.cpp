#include "isdcu/api/context.hpp"

#include <fmt/format.h>
#include <sched.h>

#include "isdcu/core/errors.hpp"

namespace isdcu::api {

Count checked(std::string_view option, Count count, std::int64_t lowest, std::int64_t highest) {
    if (!count || (*count >= lowest && *count <= highest)) return count;
    throw InputError(fmt::format("--{} '{}': expected a whole number from {} to {}", option, *count, lowest,
                                 highest == kMaxMagnitude ? "2^60" : std::to_string(highest)));
}

std::optional<int> checked_capacity(Count g) {
    return checked("capacity", g, 1, kMaxCapacity);
}

int Context::thread_count() const {
    cpu_set_t cores;
    const int usable = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
    return int(threads.value_or(usable));
}

}  // namespace isdcu::api
