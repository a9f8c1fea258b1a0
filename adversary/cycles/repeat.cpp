// Writes a cycle out.
#include <fmt/format.h>

#include <map>

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/adversary/cycles/state.hpp"
#include "isdcu/adversary/exact/integer_times.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/errors.hpp"

namespace isdcu {
namespace cycles {
namespace {

/// The times of a block that drifts. A phase that the state foresees is where the last repeat left it, and any other
/// lies just after the one that it follows in the saved block.
class DriftingTimes {
public:
    DriftingTimes(const Instance& instance, const Assignment& placements, const Assignment& rentals, const Block& block,
                  std::int64_t blocks)
        : tau_(instance.tau), start_(block.start) {
        const auto foreseen = [&](Time now) {
            return phases_of(state_at(instance, placements, block, now),
                             offline_state_at(instance, rentals, block, now), tau_);
        };
        const std::vector<Time> first = foreseen(block.start);
        const std::vector<Time> last = foreseen(block.end());
        Phases saved{{0, {}}, {phase(block.end()), {}}};
        for (const Job job : instance.jobs) saved[phase(job.arrival)] = saved[phase(job.departure)] = {};
        Phases in_block{{phase(block.end()), {}}};
        for (const Job job : instance.jobs) {
            if (job.arrival >= start_) in_block[phase(job.arrival)] = {};
            if (job.departure >= start_) in_block[phase(job.departure)] = {};
        }
        for (const Time anchor : first) in_block[anchor] = {};

        repeats_.push_back(named(std::move(saved), {{0, {}}}));
        for (std::size_t repeat = 1; repeat < std::size_t(blocks); ++repeat) {
            Phases anchors;
            for (std::size_t rank = 0; rank < first.size(); ++rank)
                anchors[first[rank]] = symbol(block.end() + last[rank], repeat - 1);
            repeats_.push_back(named(in_block, anchors));
        }
        new_tau_ = tree_.settle();
    }

    [[nodiscard]] Time tau() const { return new_tau_; }
    [[nodiscard]] Time at(Time time, std::size_t repeat) const { return tree_.time_of(symbol(time, repeat)); }

private:
    /// From a phase of the saved block, counted from its start, to the first such time in one repeat.
    using Phases = std::map<Time, exact::SymbolicTime>;

    [[nodiscard]] Time phase(Time time) const { return ((time - start_) % tau_ + tau_) % tau_; }

    [[nodiscard]] exact::SymbolicTime symbol(Time time, std::size_t repeat) const {
        exact::SymbolicTime result = repeats_[repeat].at(phase(time));
        result.round += (time - start_ - phase(time)) / tau_;
        return result;
    }

    Phases named(Phases phases, const Phases& anchors) {
        exact::SymbolicTime before;
        for (auto& [offset, time] : phases) {
            const auto anchor = anchors.find(offset);
            if (anchor == anchors.end()) newest_ = tree_.add_phase(before.phase, newest_);
            before = time = anchor != anchors.end() ? anchor->second : exact::SymbolicTime{before.round, newest_};
        }
        return phases;
    }

    Time tau_;
    Time start_;
    Time new_tau_ = 1;
    exact::PhaseTree tree_;
    std::size_t newest_ = 0;
    std::vector<Phases> repeats_;
};

/// In each repeat, a machine takes over from the one whose state it has.
Assignment repeated_schedule(const Instance& instance, const Assignment& rentals, const Block& block,
                             std::int64_t blocks) {
    const std::size_t first = jobs_before(instance, block.start);
    const std::size_t end = jobs_before(instance, block.end());
    const std::vector<MachineState> before = offline_state_at(instance, rentals, block, block.start);
    const std::vector<MachineState> after = offline_state_at(instance, rentals, block, block.end());
    Assignment schedule(rentals.begin(), rentals.begin() + std::ptrdiff_t(end));
    auto unused = MachineId(end);
    std::map<MachineId, MachineId> names;
    for (const MachineState& machine : after) names[machine.id] = machine.id;
    for (std::int64_t repeat = 1; repeat < blocks && end > first; ++repeat) {
        std::map<MachineId, MachineId> next;
        for (std::size_t rank = 0; rank < before.size(); ++rank) next[before[rank].id] = names.at(after[rank].id);
        for (std::size_t job = first; job < end; ++job) {
            const auto [name, fresh] = next.try_emplace(rentals[job], unused);
            unused += fresh ? 1 : 0;
            schedule.push_back(name->second);
        }
        names = std::move(next);
    }
    for (std::size_t job = end; job < rentals.size(); ++job) schedule.push_back(unused++);
    return renumbered(schedule);
}

}  // namespace
}  // namespace cycles

Witness repeated(const Witness& witness, const Block& block, const Assignment& placements, std::int64_t blocks) {
    const Instance& instance = witness.instance;
    const std::size_t first = cycles::jobs_before(instance, block.start);
    const std::size_t end = cycles::jobs_before(instance, block.end());
    const Wide jobs = Wide{instance.jobs.size()} + Wide{blocks - 1} * (block.drifts ? end - first + 1 : end - first);
    if (jobs > Wide{kMaxJobs} || Wide{blocks} * block.period > kMaxMagnitude ||
        (block.drifts && Wide{blocks} * (block.period / instance.tau + 1) * jobs * 4 > kMaxMagnitude))
        throw InputError(fmt::format("{} blocks would pass the limit of {} jobs, or of 2^60 ticks", blocks, kMaxJobs));

    const Assignment rentals = split_into_rentals(instance, witness.offline);
    std::optional<cycles::DriftingTimes> drifting;
    if (block.drifts) drifting.emplace(instance, placements, rentals, block, blocks);
    const auto at = [&](Time time, std::size_t repeat) {
        return drifting ? drifting->at(time, repeat) : time + Time(repeat) * block.period;
    };

    const auto last = std::size_t(blocks - 1);
    Instance longer{drifting ? drifting->tau() : instance.tau, instance.g, {}};
    const auto copy = [&](std::size_t from, std::size_t to, std::size_t repeat) {
        for (std::size_t index = from; index < to; ++index) {
            Job job = instance.jobs[index];
            job.departure = at(job.departure, block.lies_within(job) ? last : repeat);
            job.arrival = at(job.arrival, repeat);
            longer.jobs.push_back(job);
        }
    };
    copy(0, end, 0);
    for (std::size_t repeat = 1; repeat <= last && end > first; ++repeat) copy(first, end, repeat);
    copy(end, instance.jobs.size(), last);
    if (auto fault = instance_fault(longer)) throw InputError(fmt::format("with {} blocks, {}", blocks, *fault));
    const Time start = at(block.start, last);
    return {std::move(longer), cycles::repeated_schedule(instance, rentals, block, blocks),
            Block{start, at(block.end(), last) - start, block.drifts}};
}

}  // namespace isdcu
