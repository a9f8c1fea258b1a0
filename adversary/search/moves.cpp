#include "isdcu/adversary/search/moves.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "isdcu/adversary/search/phases.hpp"
#include "isdcu/core/billing.hpp"

namespace isdcu::search {

Mutator::Mutator(const Space& space, Random& random) : space_(space), random_(random), used_(capacity(space)) {
    phases_.reserve(2 * capacity(space));
    const std::initializer_list<std::pair<Move, int>> shares_of_the_wheel{
        {&Mutator::move_arrival, 40}, {&Mutator::move_departure, 40}, {&Mutator::move_job, 10},
        {&Mutator::add_job, 10},      {&Mutator::add_neighbour, 40},  {&Mutator::drop_job, 16},
        {&Mutator::split_job, 16},    {&Mutator::reassign, 32},       {&Mutator::swap_tails, 26},
        {&Mutator::copy_machine, 16}, {&Mutator::drop_machine, 4},    {&Mutator::repeat_stretch, 5},
        {&Mutator::respace, 1}};
    auto* free = wheel_.begin();
    for (const auto& [move, share] : shares_of_the_wheel) free = std::fill_n(free, share, move);
}

Change Mutator::mutate(Entries& entries) {
    const Change change = (this->*wheel_[random_.below(wheel_.size())])(entries);
    if (change == Change::Jobs) restore_order(entries);
    return change;
}

// Small beside the gaps that `respace` leaves, and varied, so that there is room between two nudged times.
Time Mutator::nudge() {
    const std::uint64_t bits = random_.next();
    if ((bits & 7U) == 0) return 0;
    const auto size = Time((bits >> 8U) & 511U) + 1;
    return (bits & 8U) != 0 ? size : -size;
}

Time Mutator::snapped(const Entries& entries, Time earliest, Time latest) {
    const Time tau = space_.rules.tau;
    const std::size_t event = random_.below(2 * entries.size());
    const Job job = entries[event / 2].job;
    const Time first = earliest + phase_of((event % 2 == 0 ? job.arrival : job.departure) + nudge() - earliest, tau);
    if (first > latest) return random_.between(earliest, latest);
    return latest - first < tau ? first : first + tau * random_.below((latest - first) / tau + 1);
}

Time Mutator::snapped_departure(const Entries& entries, Time arrival) {
    const bool brief = space_.max_length == space_.rules.tau || random_.one_in(2);
    return snapped(entries, arrival + 1, arrival + (brief ? space_.rules.tau : space_.max_length));
}

MachineId Mutator::unused_machine(const Entries& entries) {
    std::fill(used_.begin(), used_.end(), 0);
    for (const Entry& entry : entries) used_[std::size_t(entry.machine)] = 1;
    const auto unused = std::size_t(std::find(used_.begin(), used_.end(), 0) - used_.begin());
    return MachineId(std::min(unused, space_.max_jobs - 1));
}

MachineId Mutator::any_machine(Entries& entries) {
    return random_.one_in(8) ? unused_machine(entries) : any(entries).machine;
}

void Mutator::make_room(Entries& entries) {
    while (entries.size() > space_.max_jobs) entries.erase(entries.begin() + random_.below(std::ssize(entries)));
}

Change Mutator::move_arrival(Entries& entries) {
    Job& job = any(entries).job;
    const Time reach = std::min(space_.max_length, job.length() + space_.rules.tau);
    job.arrival = snapped(entries, job.departure - reach, job.departure - 1);
    return Change::Jobs;
}

Change Mutator::move_departure(Entries& entries) {
    Job& job = any(entries).job;
    job.departure = snapped(entries, job.arrival + 1, job.arrival + space_.max_length);
    return Change::Jobs;
}

Change Mutator::move_job(Entries& entries) {
    Entry& entry = any(entries);
    const Time arrival = snapped(entries, entry.job.arrival - space_.rules.tau, entry.job.arrival + space_.rules.tau);
    entry.job = {arrival, snapped_departure(entries, arrival)};
    if (random_.one_in(2)) entry.machine = any_machine(entries);
    return Change::Jobs;
}

Change Mutator::add_job(Entries& entries) {
    const Time near = any(entries).job.arrival;
    const Time arrival = snapped(entries, near - space_.rules.tau, near + space_.rules.tau);
    entries.push_back({{arrival, snapped_departure(entries, arrival)}, any_machine(entries)});
    make_room(entries);
    return Change::Jobs;
}

// A short job around an existing phase, next to a job of the offline machine that takes it.
Change Mutator::add_neighbour(Entries& entries) {
    const Entry beside = any(entries);
    const Time tau = space_.rules.tau;
    Job job;
    if (random_.one_in(4)) {
        job.departure = snapped(entries, beside.job.arrival - tau, beside.job.arrival);
        job.arrival = job.departure - 1 - std::abs(nudge());
    } else {
        job.departure = snapped(entries, beside.job.departure + 1, beside.job.departure + tau);
        job.arrival = random_.one_in(2) ? job.departure - 1 - 2 * std::abs(nudge())
                                        : snapped(entries, beside.job.departure, job.departure - 1);
    }
    entries.push_back({job, beside.machine});
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::drop_job(Entries& entries) {
    entries.erase(entries.begin() + random_.below(std::ssize(entries)));
    return Change::Jobs;
}

Change Mutator::split_job(Entries& entries) {
    Entry& first = any(entries);
    if (first.job.length() < 2) return Change::None;
    Entry second = first;
    second.job.arrival = snapped(entries, first.job.arrival + 1, first.job.departure - 1);
    first.job.departure = second.job.arrival - std::abs(nudge());
    entries.push_back(second);
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::reassign(Entries& entries) {
    const MachineId machine = any_machine(entries);
    return std::exchange(any(entries).machine, machine) == machine ? Change::None : Change::ScheduleOnly;
}

Change Mutator::swap_tails(Entries& entries) {
    const std::size_t from = random_.below(entries.size());
    const MachineId one = entries[from].machine;
    const MachineId other = any_machine(entries);
    if (one == other) return Change::None;
    for (std::size_t index = from; index < entries.size(); ++index) {
        MachineId& machine = entries[index].machine;
        if (machine == one || machine == other) machine = one + other - machine;
    }
    return Change::ScheduleOnly;
}

Change Mutator::copy_machine(Entries& entries) {
    const MachineId original = any(entries).machine;
    const MachineId copy = unused_machine(entries);
    const Time shift = nudge();
    for (std::size_t index = 0, count = entries.size(); index < count; ++index) {
        if (entries[index].machine != original) continue;
        const Job job = entries[index].job;
        const auto offset = [&] { return random_.one_in(3) ? nudge() : shift; };
        entries.push_back({{job.arrival + offset(), job.departure + offset()}, copy});
    }
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::drop_machine(Entries& entries) {
    const MachineId dropped = any(entries).machine;
    std::erase_if(entries, [&](const Entry& entry) { return entry.machine == dropped; });
    return Change::Jobs;
}

// Plays the arrivals of one unit of time twice. Later jobs wait for a unit.
Change Mutator::repeat_stretch(Entries& entries) {
    const Time tau = space_.rules.tau;
    const std::size_t first = random_.below(entries.size());
    const Time end = entries[first].job.arrival + tau;
    for (std::size_t index = first, count = entries.size(); index < count; ++index) {
        const Entry later{{entries[index].job.arrival + tau, entries[index].job.departure + tau},
                          entries[index].machine};
        if (entries[index].job.arrival < end) {
            entries.push_back(later);
        } else {
            entries[index] = later;
        }
    }
    restore_order(entries);
    entries.resize(std::min(entries.size(), space_.max_jobs));
    return Change::Jobs;
}

Change Mutator::respace(Entries& entries) {
    const Time tau = space_.rules.tau;
    collect_phases(entries, tau, phases_);
    const Time gap = tau / std::ssize(phases_);
    move_phases(entries, tau, phases_, tau, [gap](Time rank) { return rank * gap; });
    return Change::Jobs;
}

}  // namespace isdcu::search
