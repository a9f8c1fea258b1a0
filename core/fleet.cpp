#include "isdcu/core/fleet.hpp"

#include <fmt/core.h>

namespace isdcu {

std::string Fleet::objection(MachineId choice) const {
    if (!was_opened(choice)) return fmt::format("machine {} does not exist", choice);
    if (!is_open(choice)) return fmt::format("machine {} has closed", choice);
    return fmt::format("machine {} is full (g = {})", choice, rules_.g);
}

}  // namespace isdcu
