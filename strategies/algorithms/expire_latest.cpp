#include "isdcu/strategies/bounds.hpp"

namespace isdcu::algorithms {
namespace {

class ExpireLatest final : public Strategy {
    MachineId place(const View& view) override {
        return view.best_available([](const Machine& machine) { return 2 * machine.expires + int(machine.load > 0); });
    }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.expiries = true}; }
};

ProvenRatio upper_bound(const Scope& scope) {
    if (scope.setting == Setting::Clairvoyant) return {near_optimal_ratio(scope.g), "Theorem 8"};
    return {scope.g == 1 ? 2 : scope.g + 2, "Theorem 7"};
}

}  // namespace

Algorithm expire_latest() {
    return {.name = "expire-latest",
            .rule = "the latest expiry, then non-idle",
            .guarantee = "2 (g=1), g+2; clairvoyant: 2, 5/2 (g=2), g (Theorems 7, 8)",
            .make = make_plain<ExpireLatest>,
            .upper_bound = upper_bound,
            .falls_to_figure12 = true};
}

}  // namespace isdcu::algorithms
