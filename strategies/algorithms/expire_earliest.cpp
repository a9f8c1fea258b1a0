#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct ExpireEarliest final : GreatestRank<ExpireEarliest> {
    static std::int64_t rank_of(const Machine& machine, Size /*capacity*/) { return -machine.expires; }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.expiries = true}; }
};

}  // namespace

Algorithm expire_earliest() {
    return {.name = "expire-earliest",
            .rule = "the earliest expiry",
            .make = make_plain<ExpireEarliest>,
            .uses_clairvoyance = true};
}

}  // namespace isdcu::algorithms
