#include "isdcu/core/fleet.hpp"

#include <fmt/format.h>

namespace isdcu {

std::string Fleet::objection(MachineId choice, Size size) const {
    if (!was_opened(choice)) return fmt::format("machine {} does not exist", choice);
    if (!is_open(choice)) return fmt::format("machine {} has closed", choice);
    const Load load = machines_[position(choice)].loads();
    if (rules_.more_g.empty() && load.first == rules_.g)
        return fmt::format("machine {} is full (g = {})", choice, rules_.g);
    std::size_t scarce = 0;
    while (load[scarce] + size[scarce] <= rules_.capacity()[scarce]) ++scarce;
    return fmt::format("machine {} is too full for size {}{}, with a load of {} (g = {})", choice, size[scarce],
                       rules_.more_g.empty() ? "" : fmt::format(" in resource {}", scarce + 1), load[scarce],
                       rules_.capacity()[scarce]);
}

}  // namespace isdcu
