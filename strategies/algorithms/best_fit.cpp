#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct BestFit final : GreatestRank<BestFit> {
    static std::int64_t rank_of(const Machine& machine, Size capacity) { return machine.fullness(capacity); }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.age = true}; }
};

}  // namespace

Algorithm best_fit() {
    return {.name = "best-fit", .rule = "the most loaded available machine", .make = make_plain<BestFit>};
}

}  // namespace isdcu::algorithms
