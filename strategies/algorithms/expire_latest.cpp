#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

struct ExpireLatest final : GreatestRank<ExpireLatest> {
    static std::int64_t rank_of(const Machine& machine, Size /*capacity*/) {
        return 2 * machine.expires + int(machine.busy());
    }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.expiries = true}; }
};

}  // namespace

Algorithm expire_latest() {
    return {.name = "expire-latest",
            .rule = "the latest expiry, then non-idle",
            .make = make_plain<ExpireLatest>,
            .uses_clairvoyance = true};
}

}  // namespace isdcu::algorithms
