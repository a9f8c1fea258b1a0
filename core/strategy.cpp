#include "isdcu/core/strategy.hpp"

#include "isdcu/core/errors.hpp"

namespace isdcu {

MachineId ClairvoyantStrategy::place(const View& /*view*/) {
    throw InputError("this algorithm plays only in the clairvoyant setting");
}

}  // namespace isdcu
