// A lower bound for randomised algorithms, as its file states it. It uses no type of the model, as the checker reads
// it.
//
// Suppose that every deterministic algorithm's weighted cost is at least `ratio` times that of the offline schedules. A
// randomised algorithm is a draw among deterministic ones, so the same holds for its mean costs. Then on some one of
// the instances, its mean cost is at least `ratio` times the optimum. This is Yao's principle.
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
