// A pool of instances that grows toward a higher bound. Each round solves the game on the pool, changes its instances
// at random to find some on which the best algorithm so far does worse than the value, and adds the worst of those.
#pragma once

#include "isdcu/adversary/mixtures/sequence_form.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::mixtures {

/// Instances with their weights, which need not be whole yet.
struct Support {
    Time tau = 1;
    std::vector<Jobs> instances = {};
    std::vector<double> weights = {};
    double value = 0;
};

struct PoolLimits {
    std::size_t jobs = 0;
    /// In units.
    Time length = 1;
    std::size_t bytes = 0;
    /// The instances that a round adds.
    std::size_t added = 8;
};

class Pool {
public:
    Pool(const Rules& rules, PoolLimits limits, const std::vector<Jobs>& start);

    /// False if it can go no further.
    bool solve(const Deadline& deadline);
    void add_bad_instances(Random& random, const Deadline& deadline);

    [[nodiscard]] double value() const { return value_; }
    [[nodiscard]] Support support() const;

private:
    [[nodiscard]] bool is_within_limits(const Jobs& jobs) const;
    /// The ratio that the algorithm may be expected to have on it, or 0 if that is not above `least`.
    [[nodiscard]] double expected_ratio(const Jobs& jobs, double hindsight, double least) const;
    void add(const Jobs& jobs);
    void drop_unused();

    ViewTree tree_;
    PoolLimits limits_;
    std::optional<SequenceForm> programme_;
    double value_ = 0;
    std::uint64_t round_ = 0;
};

}  // namespace isdcu::mixtures
