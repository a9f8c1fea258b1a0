// Prioritized Nearest Remaining Time, from Lee and Tang's study of dynamic bin packing (arXiv 2602.14704). A machine's
// end is the latest departure of its running jobs. Idle machines all end now, which is before any other end.
#include <algorithm>

#include "isdcu/core/errors.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::algorithms {
namespace {

class NearestDeparture final : public RankedStrategy {
public:
    NearestDeparture() {
        constexpr std::size_t kUsualFleet = 256;
        ends_.reserve(kUsualFleet);
        sees_ends_as_expiries = true;
    }

    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        ends_.assign(view.machines.size(), view.time);
        for (const RunningJob& job : foresight.running) {
            const auto machine = std::ranges::lower_bound(view.machines, job.machine, {}, &Machine::id);
            if (machine == view.machines.end() || machine->id != job.machine) continue;  // fit-first shows only some
            Time& end = ends_[std::size_t(machine - view.machines.begin())];
            end = std::max(end, job.departure);
        }
        return view.best_available([&](const Machine& machine) {
            const Time end = ends_[std::size_t(&machine - view.machines.data())];
            return end >= foresight.departure ? std::pair(true, -end) : std::pair(false, end);
        });
    }

    MachineId place(const View& /*view*/) override {
        throw InputError("this algorithm plays only in the clairvoyant setting");
    }
    [[nodiscard]] Traits traits() const override { return {.needs_foresight = true}; }

    [[nodiscard]] std::int64_t rank(const Machine& machine, Size /*capacity*/) const override {
        return -machine.expires;
    }

    // The index is in order of the ends, so each of these searches follows one or two paths down it.
    MachineId place_by_rank(MachineIndex& machines, Job job) override {
        const MachineId later = machines.first(job.sizes(), job.departure);
        return later != kNewMachine ? later : machines.first(job.sizes(), machines.last_expiry(job.sizes()));
    }

    [[nodiscard]] bool reads_expiries() const override { return false; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override {
        return {"it tells equal departures from unequal ones, and the exact game does not"};
    }

private:
    std::vector<Time> ends_;
};

}  // namespace

Algorithm nearest_departure() {
    return {.name = "nearest-departure",
            .rule = "the first to end after this job, else the last; clairvoyant only",
            .make = make_plain<NearestDeparture>,
            .uses_clairvoyance = true};
}

}  // namespace isdcu::algorithms
