// The halves of `prove` and `verify` that are about randomised algorithms.
#pragma once

#include "isdcu/api/api.hpp"

namespace isdcu::api {

Proof verify_mixture(const TextFile& file, Mixture mixture, const Context& context);
ProveResult prove_randomised(const ProveRequest& request, const Context& context);

}  // namespace isdcu::api
