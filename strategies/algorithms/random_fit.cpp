#include <algorithm>

#include "isdcu/core/random.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

constexpr std::size_t kMachinesForEachGuess = 64;

// Saved games depend on the draws: one for each job that finds a machine available, counted from the oldest. With
// several resources no index can count those quickly if they are many, but then a guess soon hits one.
class RandomFit final : public RankedStrategy {
public:
    explicit RandomFit(std::uint64_t seed) : seed_(seed), random_(seed) {}

    void start(const Rules& /*rules*/) override { random_ = Random(seed_); }

    MachineId place(const View& view) override {
        const auto available = [&](const Machine& machine) { return view.available(machine); };
        if (!view.more_g.empty() && view.machines.size() >= kMachinesForEachGuess) {
            const MachineId hit =
                guess(view.machines.size(), view.machines.front().id, view.machines.back().id, [&](MachineId id) {
                    const auto machine = std::ranges::lower_bound(view.machines, id, {}, &Machine::id);
                    return machine->id == id && available(*machine);
                });
            if (hit != kNewMachine) return hit;
        }
        const auto count = std::count_if(view.machines.begin(), view.machines.end(), available);
        if (count == 0) return kNewMachine;
        auto to_skip = random_.below(count);
        const auto drawn = [&](const Machine& machine) { return available(machine) && to_skip-- == 0; };
        return std::find_if(view.machines.begin(), view.machines.end(), drawn)->id;
    }

    [[nodiscard]] std::int64_t rank(const Machine& /*machine*/, Size /*capacity*/) const override { return 0; }

    MachineId place_by_rank(MachineIndex& machines, Job job) override {
        if (!machines.has_several_resources()) {
            const std::size_t count = machines.count(job.size);
            return count == 0 ? kNewMachine : machines.at(job.size, random_.below(count));
        }
        const std::size_t open = machines.count(0);
        const MachineId hit = guess(open, machines.at(0, 0), machines.at(0, open - 1), machines.room_test(job.sizes()));
        if (hit != kNewMachine) return hit;
        const std::vector<MachineId> available = machines.all(job.sizes());
        return available.empty() ? kNewMachine : available[random_.below(available.size())];
    }

    [[nodiscard]] bool reads_expiries() const override { return false; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {"it chooses at random"}; }

    [[nodiscard]] bool tosses_coins() const override { return true; }
    void seed_coins(std::uint64_t seed) override { seed_ = seed; }

private:
    MachineId guess(std::size_t open, MachineId oldest, MachineId newest, const auto& is_available) {
        for (std::size_t left = open / kMachinesForEachGuess; left > 0; --left) {
            if (const auto id = MachineId(random_.between(oldest, newest)); is_available(id)) return id;
        }
        return kNewMachine;
    }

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
