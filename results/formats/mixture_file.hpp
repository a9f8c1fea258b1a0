// Mixtures as JSON. docs/formats.md describes them. A checkpoint of their search is a mixture with one more key.
#pragma once

#include "isdcu/adversary/mixtures/find_mixture.hpp"
#include "isdcu/io/text_file.hpp"

namespace isdcu {

inline constexpr std::string_view kMixtureFormat = "isdcu-mixture";

std::string mixture_json(const Mixture& mixture);
std::string mixture_checkpoint_json(const MixtureProgress& progress);

/// Reading checks the shape; mixture_check.hpp checks the truth. Throws FileError.
MixtureProgress read_mixture(const TextFile& file);

}  // namespace isdcu
