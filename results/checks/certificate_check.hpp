// The proof checker. It states the model again on purpose, and includes nothing of the solver, the referee or the
// strategies, so that a mistake in those cannot make a wrong proof pass.
#pragma once

#include "isdcu/adversary/exact/certificate.hpp"

namespace isdcu {

struct Verdict {
    /// The path to the first bad node, and what is wrong there. Empty if the certificate is valid.
    std::string fault;
    std::int64_t leaves = 0;
};

Verdict check_certificate(const Certificate& certificate);

}  // namespace isdcu
