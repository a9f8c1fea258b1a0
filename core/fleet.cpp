#include "isdcu/core/fleet.hpp"

#include <fmt/format.h>

namespace isdcu {

std::string Fleet::objection(MachineId choice, int size) const {
    if (!was_opened(choice)) return fmt::format("machine {} does not exist", choice);
    if (!is_open(choice)) return fmt::format("machine {} has closed", choice);
    const int load = machines_[position(choice)].load;
    if (load == rules_.g) return fmt::format("machine {} is full (g = {})", choice, rules_.g);
    return fmt::format("machine {} is too full for size {}, with a load of {} (g = {})", choice, size, load, rules_.g);
}

}  // namespace isdcu
