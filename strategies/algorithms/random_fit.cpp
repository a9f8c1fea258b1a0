#include <algorithm>

#include "isdcu/core/random.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

// Saved games depend on the draws: one for each job that finds a machine available, counted from the oldest.
class RandomFit final : public RankedStrategy {
public:
    explicit RandomFit(std::uint64_t seed) : seed_(seed), random_(seed) {}

    void start(const Rules& /*rules*/) override { random_ = Random(seed_); }

    MachineId place(const View& view) override {
        const auto available = [&](const Machine& machine) { return view.available(machine); };
        const auto count = std::count_if(view.machines.begin(), view.machines.end(), available);
        if (count == 0) return kNewMachine;
        auto to_skip = random_.below(count);
        const auto drawn = [&](const Machine& machine) { return available(machine) && to_skip-- == 0; };
        return std::find_if(view.machines.begin(), view.machines.end(), drawn)->id;
    }

    [[nodiscard]] std::int64_t rank(const Machine& /*machine*/, Size /*capacity*/) const override { return 0; }

    MachineId place_by_rank(const MachineIndex& machines, Job job) override {
        const std::size_t count = machines.count(job.size);
        return count == 0 ? kNewMachine : machines.at(job.size, random_.below(count));
    }

    [[nodiscard]] bool reads_expiries() const override { return false; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {"it chooses at random"}; }

    [[nodiscard]] bool tosses_coins() const override { return true; }
    void seed_coins(std::uint64_t seed) override { seed_ = seed; }

private:
    std::uint64_t seed_;
    Random random_;
};

std::unique_ptr<Strategy> make(const StrategyOptions& options) {
    return std::make_unique<RandomFit>(options.seed);
}

}  // namespace

Algorithm random_fit() {
    return {.name = "random-fit", .rule = "an available machine drawn from --seed", .make = make};
}

}  // namespace isdcu::algorithms
