// A Python function as a strategy. It is shown the same Arrival and Machine objects as under exec:.
#pragma once

#include <nanobind/nanobind.h>

#include "isdcu/api/player.hpp"

namespace isdcu::python {

namespace nb = nanobind;

struct Policy {
    std::string name;
    nb::object function;
    bool tosses_coins = false;
    /// Whether the function is running. It is read and written only under the GIL.
    bool is_placing = false;

    /// The policy must outlive the player, whose strategies take the GIL for each answer.
    api::Player player();
};

}  // namespace isdcu::python
