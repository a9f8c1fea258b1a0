// A valid mixture's instances, one above another, with the moment at which each parts from those before it.
#pragma once

#include <string>

#include "isdcu/adversary/mixtures/mixture.hpp"

namespace isdcu {

std::string mixture_svg(const Mixture& mixture);
std::string mixture_page(const Mixture& mixture);
std::string mixture_dot(const Mixture& mixture);

}  // namespace isdcu
