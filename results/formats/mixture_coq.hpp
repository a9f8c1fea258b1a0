#pragma once

#include <string>

#include "isdcu/adversary/mixtures/mixture.hpp"

namespace isdcu {

/// A Coq file that states the bound of a valid mixture, and proves it with proofs/.
std::string mixture_coq(const Mixture& mixture);

}  // namespace isdcu
