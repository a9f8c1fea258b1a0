// A bad instance is mostly jobs that gain nothing alone: filler, which makes one more job land on the next machine, and
// jobs that open the machines which others then keep alive. A search over single jobs cannot build that. A plan instead
// says how the adversary spends its budget: when it rents offline machines, and how it uses their free places.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu::search {

inline constexpr Time kMostSlotsPerUnit = 1 << 14;
inline constexpr Time kLeastTauForPlans = 16;

/// A plan counts time in slots. A slot leaves a few ticks for the filler to end, unless a unit would have too few.
inline Time slots_per_unit(Time tau) {
    return std::clamp(tau / 3, std::min<Time>(tau, 64), kMostSlotsPerUnit);
}

/// As a number of slots or machines: as many as can be had.
inline constexpr int kAll = 1 << 30;
inline constexpr std::size_t kMostSteps = 400;
inline constexpr Time kLastSlot = Time{1} << 28;

enum class StepKind : std::uint8_t {
    /// Jobs released together into the free offline places. The adversary sees where they land, keeps one job on some
    /// of those machines, and ends the rest, the filler, at once.
    Crowd,
    /// Offline machines rented one after another, and filled as they open. All these jobs end together, `hold` slots
    /// after the last arrives. That leaves the algorithm with many machines whose expiries differ.
    Ramp,
    /// A crowd just before each expiry of a machine that would close, which stops when a job lands on that machine.
    /// That job is always kept. The sweep goes on while later steps are played, until its span ends or another begins.
    Sweep
};

struct Step {
    Time slot = 0;
    /// Offline machines rented now, for one unit. A sweep, and a crowd that comes again, keep this many rented.
    int rented = 0;
    /// How many offline machines may be rented for longer, to hold the jobs that are kept.
    int extended = 0;
    /// Free places that get no job.
    int spare = 0;
    /// Of the machines on which a job could be kept, in the order that they were reached.
    int skip = 0;
    int keep = kAll;
    /// A kept job stays past its machine's expiry, and for this many slots if an offline machine allows.
    int hold = 0;
    /// How many of the kept jobs that is for.
    int held = kAll;
    /// `skip` and `keep` count from the last machine reached.
    bool backwards = false;
    /// A kept job ends just after the last expiry that it passes.
    bool trimmed = false;
    /// A job may be kept though it passes no expiry.
    bool unpaid = false;
    /// The filler leaves machine after machine, and not all together.
    bool staggered = false;
    /// In a plan with a period: it belongs to the start, and does not repeat.
    bool once = false;
    StepKind kind = StepKind::Crowd;
    /// A crowd or a ramp releases jobs `again` more times, with `gap` empty slots between. A sweep lasts for `again`
    /// more units after its first, and releases its jobs `gap` slots ahead of each expiry.
    int again = 0;
    int gap = 0;
    /// The most jobs released at one time.
    int most = kAll;

    friend bool operator==(const Step&, const Step&) = default;
};

/// In the order of a checkpoint.
inline constexpr std::array kStepCounts{&Step::rented, &Step::extended, &Step::spare, &Step::skip, &Step::keep,
                                        &Step::hold,   &Step::held,     &Step::again, &Step::gap,  &Step::most};

struct Plan {
    /// In order of slot. Those that repeat have a slot from 0 to the period. The others come before the period ends.
    std::vector<Step> steps;
    /// In slots. 0 if nothing repeats.
    Time period = 0;
    /// No job is longer, in units. Long jobs give an easy ratio near g, and would hide the patterns that pass it.
    int longest = kAll;
    /// If not 0, a plan with a period is scored by playing this many jobs, and nothing is foreseen.
    int jobs = 0;

    friend bool operator==(const Plan&, const Plan&) = default;
};

}  // namespace isdcu::search
