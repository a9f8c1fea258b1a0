#include <fmt/format.h>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

constexpr std::size_t kUsualFleet = 256;

class FitFirst final : public RankedStrategy {
public:
    FitFirst(std::unique_ptr<Strategy> chooser, bool by_age) : chooser_(std::move(chooser)), by_age_(by_age) {
        fitting_.reserve(kUsualFleet);
    }

    void start(const Rules& rules) override { chooser_->start(rules); }

    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        fitting_.clear();
        for (const Machine& machine : view.machines) {
            if (view.available(machine) && machine.expires >= foresight.departure) fitting_.push_back(machine);
        }
        View group = view;
        if (!fitting_.empty()) group.machines = fitting_;
        return chooser_->place_with_foresight(group, foresight);
    }

    MachineId place(const View& /*view*/) override {
        throw InputError("this algorithm plays only in the clairvoyant setting");
    }
    [[nodiscard]] Traits traits() const override { return {.needs_foresight = true}; }

    [[nodiscard]] bool reads_expiries() const override { return true; }
    [[nodiscard]] bool can_use_an_index() const override { return by_age_; }
    [[nodiscard]] std::int64_t rank(const Machine& /*machine*/, Size /*capacity*/) const override { return 0; }

    MachineId place_by_rank(MachineIndex& machines, Job job) override {
        const MachineId fitting = machines.first(job.sizes(), job.departure);
        return fitting != kNewMachine ? fitting : machines.first(job.sizes());
    }

    [[nodiscard]] Glance glance(const Rules& rules) const override {
        return chooser_->glance(rules);  // which machines fit is the same if two expiries tie
    }

    [[nodiscard]] bool tosses_coins() const override { return chooser_->tosses_coins(); }
    void seed_coins(std::uint64_t seed) override { chooser_->seed_coins(seed); }

private:
    std::unique_ptr<Strategy> chooser_;
    bool by_age_;
    std::vector<Machine> fitting_;
};

std::unique_ptr<Strategy> make(const StrategyOptions& options) {
    const std::string chooser = options.argument.value_or("first-fit");
    const Algorithm* known = find_builtin(chooser);
    if (known != nullptr && (!known->rational || chooser.starts_with("fit-first:"))) {
        throw InputError(fmt::format("fit-first:NAME needs one rational algorithm, not {}; try fit-first:least-idle",
                                     in_quotes(chooser)));
    }
    return std::make_unique<FitFirst>(make_builtin(chooser, options.seed), chooser == "first-fit");
}

}  // namespace

Algorithm fit_first() {
    return {.name = "fit-first",
            .rule = "one paid until the job ends, else any; clairvoyant only",
            .make = make,
            .uses_clairvoyance = true,
            .argument = "NAME",
            .rule_with_argument = "the same, NAME choosing within each group"};
}

}  // namespace isdcu::algorithms
