#pragma once

#include "isdcu/adversary/exact/certificate.hpp"
#include "isdcu/adversary/mixtures/mixture.hpp"

namespace isdcu {

/// The bound of a valid certificate or mixture as a Coq theorem, which proofs/ closes by computation.
std::string certificate_coq(const Certificate& certificate);
std::string mixture_coq(const Mixture& mixture);

}  // namespace isdcu
