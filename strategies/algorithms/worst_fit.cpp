#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct WorstFit final : GreatestRank<WorstFit> {
    static std::int64_t rank_of(const Machine& machine, Size capacity) { return -machine.fullness(capacity); }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.age = true}; }
};

}  // namespace

Algorithm worst_fit() {
    return {.name = "worst-fit", .rule = "the least loaded available machine", .make = make_plain<WorstFit>};
}

}  // namespace isdcu::algorithms
