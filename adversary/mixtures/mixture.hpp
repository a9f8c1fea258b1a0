// A lower bound for randomised algorithms, as its file states it. It uses no type of the model, as the checker reads
// it.
//
// Every deterministic algorithm's weighted cost is at least `ratio` times that of the offline schedules. For the step
// from there to randomised algorithms, see "Yao's principle" in docs/proofs.md.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace isdcu {

struct WeightedInstance {
    std::int64_t weight = 1;
    /// Each is an arrival and a departure, in release order.
    std::vector<std::array<std::int64_t, 2>> jobs;
    std::vector<std::int64_t> offline;
};

struct Mixture {
    bool clairvoyant = false;
    std::int64_t g = 1;
    std::int64_t tau = 1;
    std::int64_t numerator = 1;
    std::int64_t denominator = 1;
    std::vector<WeightedInstance> instances = {};
};

}  // namespace isdcu
