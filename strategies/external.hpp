// An algorithm in another process. docs/own-algorithm.md describes the protocol.
#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

struct ExternalOptions {
    /// For each answer.
    double timeout_seconds = 10;
    /// Where the Python helper is, or empty.
    std::string python_path = {};
    /// Once it is raised, an answer that takes long is not waited for.
    const std::atomic<bool>* stop = nullptr;
};

/// The command is run by /bin/sh, once, when it is first needed.
std::unique_ptr<Strategy> make_external(std::string command, ExternalOptions options = {});

/// It has 32 bits, which every language can read from JSON.
inline std::uint32_t seed_for_a_policy(std::uint64_t seed) {
    return std::uint32_t(seed ^ (seed >> 32U));
}

}  // namespace isdcu
