#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

class MoveToFront final : public RankedStrategy {
    void start(const Rules& /*rules*/) override {
        last_job_.clear();
        jobs_ = 0;
    }

    MachineId place(const View& view) override {
        return noted(view.best_available([this](const Machine& machine) { return rank(machine, {}); }));
    }

    [[nodiscard]] std::int64_t rank(const Machine& machine, Size /*capacity*/) const override {
        return std::size_t(machine.id) < last_job_.size() ? last_job_[std::size_t(machine.id)] : 0;
    }
    MachineId place_by_rank(MachineIndex& machines, Job job) override { return noted(machines.first(job.sizes())); }

    [[nodiscard]] bool reads_expiries() const override { return false; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override {
        return {"it remembers when each machine last got a job"};
    }

    MachineId noted(MachineId choice) {
        const std::size_t machine = choice == kNewMachine ? last_job_.size() : std::size_t(choice);
        last_job_.resize(std::max(last_job_.size(), machine + 1));
        last_job_[machine] = ++jobs_;
        return choice;
    }

    std::vector<std::int64_t> last_job_;
    std::int64_t jobs_ = 0;
};

}  // namespace

Algorithm move_to_front() {
    return {
        .name = "move-to-front", .rule = "the available machine that last got a job", .make = make_plain<MoveToFront>};
}

}  // namespace isdcu::algorithms
