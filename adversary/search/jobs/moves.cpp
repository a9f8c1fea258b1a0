#include "isdcu/adversary/search/jobs/moves.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "isdcu/core/billing.hpp"

namespace isdcu::search {

Mutator::Mutator(const Space& space, Random& random, std::size_t most_jobs)
    : space_(space),
      most_jobs_(std::min(most_jobs, space.max_jobs)),
      widest_nudge_(std::bit_floor(std::uint64_t(std::clamp<Time>(space.unit / 128, 1, 512)))),
      random_(random),
      used_(2 * space.max_jobs + 2) {
    const int if_long = space.max_length > space.unit ? 1 : 0;
    const int if_shared = space.rules.g > 1 ? 1 : 0;
    const std::initializer_list<std::pair<Move, int>> weights{{&Mutator::move_arrival, 40},
                                                              {&Mutator::move_departure, 40},
                                                              {&Mutator::move_job, 10},
                                                              {&Mutator::add_job, 10},
                                                              {&Mutator::add_neighbour, 40},
                                                              {&Mutator::drop_job, 16},
                                                              {&Mutator::split_job, 16},
                                                              {&Mutator::reassign, 32},
                                                              {&Mutator::swap_tails, 26},
                                                              {&Mutator::copy_machine, 16},
                                                              {&Mutator::drop_machine, 4},
                                                              {&Mutator::repeat_stretch, 5},
                                                              {&Mutator::respace, 1},
                                                              {&Mutator::stretch_time, 8 * if_long},
                                                              {&Mutator::add_crowd, 16 * if_shared},
                                                              {&Mutator::repeat_arrivals, 16 * if_shared}};
    const std::initializer_list<std::pair<Move, int>> with_sizes{
        {&Mutator::resize, 60},
        {&Mutator::shift_size, 30},
        {&Mutator::resize_alike, 10},
        {&Mutator::reorder, 40},
        {&Mutator::add_twin, 30},
        {&Mutator::repeat_run, 20},
        {&Mutator::copy_machine_in_place, 12},
        {&Mutator::refit, 20},
        {&Mutator::swap_machines, 12},
        {&Mutator::drop_job, 12},
        {&Mutator::drop_machine, 2},
        {&Mutator::take_extreme_length, space.max_length > space.min_length ? 20 : 0}};
    const auto add = [this](const auto& moves) {
        for (const auto& [move, share] : moves) weighted_moves_.insert(weighted_moves_.end(), std::size_t(share), move);
    };
    if (space.max_length > 1) add(weights);  // or else every job is [0, 1)
    if (space.has_sizes() || space.min_length > 1 || space.max_length == 1) add(with_sizes);
}

Change Mutator::mutate(ScheduledJobs& entries) {
    const Change change = (this->*weighted_moves_[random_.below(weighted_moves_.size())])(entries);
    if (change == Change::Jobs) restore_order(entries);
    return change;
}

// Small beside the gaps that `respace` leaves, and varied, so that there is room between two nudged times.
Time Mutator::nudge() {
    const std::uint64_t bits = random_.next();
    if ((bits & 7U) == 0) return 0;
    const auto size = Time((bits >> 8U) & (widest_nudge_ - 1)) + 1;
    return (bits & 8U) != 0 ? size : -size;
}

Time Mutator::snapped(const ScheduledJobs& entries, Time earliest, Time latest) {
    const Time tau = space_.unit;
    const std::size_t event = random_.below(2 * entries.size());
    const Job job = entries[event / 2].job;
    const Time first = earliest + phase_of((event % 2 == 0 ? job.arrival : job.departure) + nudge() - earliest, tau);
    if (first > latest) return random_.between(earliest, latest);
    return latest - first < tau ? first : first + tau * random_.below((latest - first) / tau + 1);
}

Time Mutator::snapped_departure(const ScheduledJobs& entries, Time arrival) {
    const bool brief = space_.max_length == space_.unit || random_.one_in(2);
    return snapped(entries, arrival + space_.min_length,
                   arrival + (brief ? std::max(space_.unit, space_.min_length) : space_.max_length));
}

MachineId Mutator::unused_machine(const ScheduledJobs& entries) {
    std::fill_n(used_.begin(), std::min(used_.size(), entries.size() + 1), 0);
    for (const ScheduledJob& entry : entries) used_[std::size_t(entry.machine)] = 1;
    const auto unused = std::size_t(std::find(used_.begin(), used_.end(), 0) - used_.begin());
    return MachineId(std::min(unused, space_.max_jobs - 1));
}

MachineId Mutator::any_machine(ScheduledJobs& entries) {
    return random_.one_in(8) ? unused_machine(entries) : any(entries).machine;
}

void Mutator::add_beside_others(ScheduledJobs& entries, Job job) {
    const Size capacity = space_.rules.capacity();
    MachineId highest = 0;
    for (const ScheduledJob& entry : entries) highest = std::max(highest, entry.machine);
    overlaps_.assign(std::min(std::size_t(highest) + 2, space_.max_jobs), {{}, kLongAgo});
    for (const auto& [other, machine] : entries) {
        if (other.arrival >= job.departure || other.departure <= job.arrival) continue;
        auto& [load, until] = overlaps_[std::size_t(machine)];
        // These jobs need not run at once, so their sum may pass the capacity. Nothing then fits.
        if (load.fits(other.sizes(), capacity)) {
            load += other.sizes();
        } else {
            load.first = capacity.first + 1;
        }
        until = std::max(until, other.departure);
    }
    const auto fit = [&](const std::pair<Load, Time>& overlap) {
        const auto& [load, until] = overlap;
        return std::tuple(load.fits(job.sizes(), capacity), std::min(until, job.departure - space_.unit),
                          until != kLongAgo, -until);
    };
    auto best = overlaps_.begin();
    auto best_fit = fit(*best);
    for (auto overlap = best + 1; overlap != overlaps_.end(); ++overlap) {
        if (const auto its_fit = fit(*overlap); its_fit > best_fit)
            std::tie(best, best_fit) = std::tuple(overlap, its_fit);
    }
    entries.push_back({job, best->second != kLongAgo ? MachineId(best - overlaps_.begin()) : any_machine(entries)});
}

void Mutator::make_room(ScheduledJobs& entries) {
    while (entries.size() > most_jobs_) entries.erase(entries.begin() + random_.below(std::ssize(entries)));
}

Change Mutator::move_arrival(ScheduledJobs& entries) {
    Job& job = any(entries).job;
    const Time reach = std::min(space_.max_length, job.length() + space_.unit);
    job.arrival = snapped(entries, job.departure - reach, job.departure - space_.min_length);
    return Change::Jobs;
}

Change Mutator::move_departure(ScheduledJobs& entries) {
    Job& job = any(entries).job;
    job.departure = snapped(entries, job.arrival + space_.min_length, job.arrival + space_.max_length);
    return Change::Jobs;
}

Change Mutator::move_job(ScheduledJobs& entries) {
    ScheduledJob& entry = any(entries);
    const Time arrival = snapped(entries, entry.job.arrival - space_.unit, entry.job.arrival + space_.unit);
    const bool keeps_length = space_.min_length > 1 && random_.one_in(2);
    entry.job =
        entry.job.during(arrival, keeps_length ? arrival + entry.job.length() : snapped_departure(entries, arrival));
    if (random_.one_in(2)) entry.machine = any_machine(entries);
    return Change::Jobs;
}

Change Mutator::add_job(ScheduledJobs& entries) {
    const Time near = any(entries).job.arrival;
    const Time arrival = snapped(entries, near - space_.unit, near + space_.unit);
    const Job job{arrival, snapped_departure(entries, arrival)};
    entries.push_back({job.with(any_size(entries)), any_machine(entries)});
    make_room(entries);
    return Change::Jobs;
}

// A short job around an existing phase, next to a job of the offline machine that takes it.
Change Mutator::add_neighbour(ScheduledJobs& entries) {
    const ScheduledJob beside = any(entries);
    const Time tau = space_.unit;
    Job job = Job().with(any_size(entries));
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

Change Mutator::drop_job(ScheduledJobs& entries) {
    entries.erase(entries.begin() + random_.below(std::ssize(entries)));
    return Change::Jobs;
}

Change Mutator::split_job(ScheduledJobs& entries) {
    ScheduledJob& first = any(entries);
    if (first.job.length() < 2) return Change::None;
    ScheduledJob second = first;
    second.job.arrival = snapped(entries, first.job.arrival + 1, first.job.departure - 1);
    first.job.departure = second.job.arrival - std::abs(nudge());
    entries.push_back(second);
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::reassign(ScheduledJobs& entries) {
    const MachineId machine = any_machine(entries);
    return std::exchange(any(entries).machine, machine) == machine ? Change::None : Change::ScheduleOnly;
}

Change Mutator::swap_tails(ScheduledJobs& entries) {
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

Change Mutator::copy_machine(ScheduledJobs& entries) {
    const MachineId original = any(entries).machine;
    const MachineId copy = unused_machine(entries);
    const Time shift = nudge();
    for (std::size_t index = 0, count = entries.size(); index < count; ++index) {
        if (entries[index].machine != original) continue;
        const Job job = entries[index].job;
        const auto offset = [&] { return space_.min_length == 1 && random_.one_in(3) ? nudge() : shift; };
        const Time arrival = job.arrival + offset();
        entries.push_back({job.during(arrival, job.departure + offset()), copy});
    }
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::drop_machine(ScheduledJobs& entries) {
    const MachineId dropped = any(entries).machine;
    std::erase_if(entries, [&](const ScheduledJob& entry) { return entry.machine == dropped; });
    return Change::Jobs;
}

// Plays the arrivals of one unit of time twice. Later jobs wait for a unit.
Change Mutator::repeat_stretch(ScheduledJobs& entries) {
    const Time tau = space_.unit;
    const std::size_t first = random_.below(entries.size());
    const Time end = entries[first].job.arrival + tau;
    for (std::size_t index = first, count = entries.size(); index < count; ++index) {
        const auto [job, machine] = entries[index];
        const ScheduledJob later{job.during(job.arrival + tau, job.departure + tau), machine};
        if (entries[index].job.arrival < end) {
            entries.push_back(later);
        } else {
            entries[index] = later;
        }
    }
    restore_order(entries);
    entries.resize(std::min(entries.size(), most_jobs_));
    return Change::Jobs;
}

// Puts in or takes out whole units at one moment, so that all the jobs running then change length together.
Change Mutator::stretch_time(ScheduledJobs& entries) {
    const Time tau = space_.unit;
    const Job chosen = any(entries).job;
    const Time moment = random_.one_in(2) ? chosen.departure : chosen.arrival + 1 + random_.below(chosen.length());
    const Time shift =
        random_.one_in(3) ? -tau : tau * (random_.one_in(2) ? 1 : random_.between(1, space_.max_length / tau));
    for (ScheduledJob& entry : entries) {
        Job& job = entry.job;
        if (job.arrival >= moment) job.arrival += shift;
        if (job.departure >= moment) job.departure += shift;
        if (job.length() > space_.max_length)
            job.departure -= tau * units_to_cover(job.length() - space_.max_length, tau);
    }
    return Change::Jobs;
}

// It takes several jobs at once to fill a machine, and none of them gains anything alone.
Change Mutator::add_crowd(ScheduledJobs& entries) {
    const Job chosen = any(entries).job;
    const Time arrival =
        random_.one_in(2) ? chosen.arrival + nudge() : snapped(entries, chosen.arrival, chosen.departure);
    const Job brief{arrival, random_.one_in(2) ? arrival + 1 + 2 * std::abs(nudge())
                                               : snapped(entries, arrival + 1, arrival + space_.unit)};
    const Time most = std::min<Time>(space_.rules.g, Time(most_jobs_));
    for (Time count = random_.one_in(2) ? most - 1 : random_.between(1, most); count > 0; --count)
        add_beside_others(entries, brief);
    if (random_.one_in(2))
        add_beside_others(entries,
                          {arrival, random_.one_in(2) ? chosen.departure : snapped_departure(entries, arrival)});
    make_room(entries);
    return Change::Jobs;
}

// Releases a few consecutive jobs again, just after the last of them.
Change Mutator::repeat_arrivals(ScheduledJobs& entries) {
    const std::size_t last = random_.below(entries.size());
    const std::size_t count = 1 + random_.below(std::min(last + 1, std::size_t(space_.rules.g) + 1));
    const Time arrival = entries[last].job.arrival;
    const Time shift = random_.one_in(2) ? 0 : nudge();
    for (std::size_t index = last + 1 - count; index <= last; ++index) {
        const Job job = entries[index].job;
        add_beside_others(entries, job.during(arrival, job.departure + shift > arrival ? job.departure + shift
                                                                                       : arrival + job.length()));
    }
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::respace(ScheduledJobs& entries) {
    const Time tau = space_.unit;
    collect_phases(entries, tau, phases_);
    const Time gap = tau / std::ssize(phases_);
    move_phases(entries, tau, phases_, tau, [gap](Time rank) { return rank * gap; });
    return Change::Jobs;
}

}  // namespace isdcu::search
