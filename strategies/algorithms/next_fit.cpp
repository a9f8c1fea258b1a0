#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

class NextFit final : public RankedStrategy {
    void start(const Rules& /*rules*/) override { last_ = kNewMachine; }

    MachineId place(const View& view) override {
        return if_last(!view.machines.empty() && view.available(view.machines.back()) ? view.machines.back().id
                                                                                      : kNewMachine);
    }

    [[nodiscard]] std::int64_t rank(const Machine& machine, Size /*capacity*/) const override { return machine.id; }
    MachineId place_by_rank(MachineIndex& machines, Job job) override { return if_last(machines.first(job.sizes())); }

    [[nodiscard]] bool reads_expiries() const override { return false; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override {
        return {"it remembers which machine it opened last"};
    }

    MachineId if_last(MachineId newest) {
        if (newest != kNewMachine && newest == last_) return newest;
        ++last_;
        return kNewMachine;
    }

    MachineId last_ = kNewMachine;
};

}  // namespace

Algorithm next_fit() {
    return {.name = "next-fit",
            .rule = "the machine opened last, else a new one",
            .make = make_plain<NextFit>,
            .rational = false};
}

}  // namespace isdcu::algorithms
