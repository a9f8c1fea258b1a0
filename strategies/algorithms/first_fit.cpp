#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

class FirstFit final : public Strategy {
    MachineId place(const View& view) override {
        return view.best_available([](const Machine& /*machine*/) { return 0; });
    }

    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {.age = true}; }
};

}  // namespace

Algorithm first_fit() {
    return {.name = "first-fit", .rule = "the oldest available machine", .make = make_plain<FirstFit>};
}

}  // namespace isdcu::algorithms
