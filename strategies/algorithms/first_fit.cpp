#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct FirstFit final : GreatestRank<FirstFit> {
    static std::int64_t rank_of(const Machine& /*machine*/, Size /*capacity*/) { return 0; }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.age = true}; }
};

}  // namespace

Algorithm first_fit() {
    return {.name = "first-fit", .rule = "the oldest available machine", .make = make_plain<FirstFit>};
}

}  // namespace isdcu::algorithms
