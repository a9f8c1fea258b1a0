#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct LeastIdle final : GreatestRank<LeastIdle> {
    static std::int64_t rank_of(const Machine& machine, Size /*capacity*/) { return machine.idle_since; }

    [[nodiscard]] Glance glance(const Rules& rules) const override {
        return {.age = rules.g > 1, .idleness = true};  // at g=1 no available machine is busy
    }
};

struct LeastIdleNewest final : GreatestRank<LeastIdleNewest> {
    static std::int64_t rank_of(const Machine& machine, Size /*capacity*/) {
        return machine.busy() ? 2 * kMaxMagnitude + machine.id : machine.idle_since;
    }

    [[nodiscard]] Glance glance(const Rules& rules) const override { return {.age = rules.g > 1, .idleness = true}; }
};

std::unique_ptr<Strategy> make(const StrategyOptions& options) {
    if (!options.argument) return std::make_unique<LeastIdle>();
    if (options.argument != "newest") throw InputError(unknown_name("rule for ties", *options.argument, {"newest"}));
    return std::make_unique<LeastIdleNewest>();
}

}  // namespace

Algorithm least_idle() {
    return {.name = "least-idle",
            .rule = "non-idle, then the shortest idle period",
            .make = make,
            .argument = "newest",
            .rule_with_argument = "the same, but the newest among busy machines"};
}

}  // namespace isdcu::algorithms
