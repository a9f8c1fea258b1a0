// The checker of mixtures. Like that of certificates, it states the model again on purpose, and includes nothing of
// what finds a mixture, so that a mistake there cannot make a wrong bound pass.
#pragma once

#include <functional>
#include <string>

#include "isdcu/adversary/mixtures/mixture.hpp"

namespace isdcu {

/// It recurses once for each job of an instance, and needs a stack of this size.
inline constexpr std::size_t kMixtureCheckStack = std::size_t{64} << 20U;

struct MixtureVerdict {
    /// The place of the first fault, and what is wrong there. Empty if there is none.
    std::string fault = {};
    /// Why it could not be checked. The mixture may then be valid or not.
    std::string refusal = {};
    /// The weighted costs of the best deterministic algorithm, and of the offline schedules.
    std::int64_t online = 0;
    std::int64_t offline = 0;
};

MixtureVerdict check_mixture(const Mixture& mixture, std::size_t memory_bytes,
                             const std::function<bool()>& out_of_time);

}  // namespace isdcu
