// The moves for jobs with sizes or a least length. Such bad instances release many jobs at one instant, in a chosen
// order.
#include <algorithm>
#include <array>

#include "isdcu/adversary/search/jobs/moves.hpp"

namespace isdcu::search {

// What matters is how many fit together, so sizes fall near a whole fraction of g, or near what another job leaves.
Time Mutator::any_amount(std::size_t resource, Time other) {
    const Time g = space_.rules.capacity()[resource];
    const std::array<Time, 6> sizes{space_.rules.more_g.empty() ? 1 : random_.below(2),
                                    other,
                                    other + random_.between(-2, 2),
                                    g / random_.between(2, 2 + random_.below(8)) + random_.below(2),
                                    g - other + random_.below(2),
                                    random_.between(1, std::max(1, space_.max_size[resource]))};
    return sizes[random_.below(sizes.size())];
}

// With several resources it mostly differs from another job's size in one of them, or has the same shares in others.
Size Mutator::any_size(ScheduledJobs& entries) {
    if (!space_.has_sizes()) return {};
    const Size other = any(entries).job.sizes();
    const std::size_t count = space_.resources();
    const int way = count == 1 ? 0 : random_.below(4);
    const std::size_t chosen = count == 1 ? 0 : random_.below(count);
    const Size capacity = space_.rules.capacity();
    return space_.size_near([&](std::size_t resource) {
        const std::size_t turned = (resource + chosen) % count;
        if (way == 1) return Time{other[turned]} * capacity[resource] / capacity[turned];
        return way == 0 || resource == chosen ? any_amount(resource, other[resource]) : other[resource];
    });
}

void Mutator::rehouse(ScheduledJobs& entries, std::size_t index) {
    const auto place = entries.begin() + std::ptrdiff_t(index);
    const Job job = place->job;
    if (entries.size() == 1) return;
    entries.erase(place);
    add_beside_others(entries, job);
    if (overlaps_.size() > std::size_t(entries.back().machine) &&
        !overlaps_[std::size_t(entries.back().machine)].first.fits(job.sizes(), space_.rules.capacity()))
        entries.back().machine = unused_machine(entries);
    std::rotate(entries.begin() + std::ptrdiff_t(index), entries.end() - 1, entries.end());
}

Change Mutator::resize(ScheduledJobs& entries) {
    const std::size_t index = random_.below(entries.size());
    entries[index].job = entries[index].job.with(any_size(entries));
    if (random_.one_in(3)) rehouse(entries, index);
    return Change::Jobs;
}

// One job grows by what another on its offline machine gives up.
Change Mutator::shift_size(ScheduledJobs& entries) {
    ScheduledJob& taker = any(entries);
    ScheduledJob* giver = &any(entries);
    for (int tries = 0; tries < 8 && (giver == &taker || giver->machine != taker.machine); ++tries)
        giver = &any(entries);
    const std::size_t chosen = space_.rules.more_g.empty() ? 0 : random_.below(space_.resources());
    const int most = std::min(giver->job.sizes()[chosen] - 1, space_.max_size[chosen] - taker.job.sizes()[chosen]);
    if (most < 1) return Change::None;
    const int amount = 1 + random_.below(random_.one_in(2) ? most : std::min(most, 3));
    const auto grow = [&](Job& job, int change) {
        job = job.with(space_.size_near(
            [&](std::size_t resource) { return job.sizes()[resource] + (resource == chosen ? change : 0); }));
    };
    grow(giver->job, -amount);
    grow(taker.job, amount);
    return Change::Jobs;
}

Change Mutator::resize_alike(ScheduledJobs& entries) {
    const Size before = any(entries).job.sizes();
    const Size after = any_size(entries);
    for (ScheduledJob& entry : entries) entry.job = entry.job.sizes() == before ? entry.job.with(after) : entry.job;
    return Change::Jobs;
}

// A job moves to just before another, and takes its arrival.
Change Mutator::reorder(ScheduledJobs& entries) {
    const auto from = entries.begin() + random_.below(std::ssize(entries));
    const auto to = entries.begin() + random_.below(std::ssize(entries));
    from->job = from->job.during(to->job.arrival, to->job.arrival + from->job.length());
    if (from < to) {
        std::rotate(from, from + 1, to + 1);
    } else {
        std::rotate(to, from, from + 1);
    }
    return Change::Jobs;
}

Change Mutator::add_twin(ScheduledJobs& entries) {
    const std::size_t index = random_.below(entries.size());
    ScheduledJob twin = entries[index];
    if (random_.one_in(2)) twin.job = twin.job.with(any_size(entries));
    if (space_.max_length > space_.min_length && random_.one_in(3))
        twin.job.departure = twin.job.arrival + (random_.one_in(2) ? space_.min_length : space_.max_length);
    entries.insert(entries.begin() + std::ptrdiff_t(index + 1), twin);
    rehouse(entries, index + 1);
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::repeat_run(ScheduledJobs& entries) {
    const std::size_t end = 1 + random_.below(entries.size());
    const std::size_t count = 1 + random_.below(std::min<std::size_t>(end, 4));
    for (std::size_t copied = 0; copied < count; ++copied) {
        entries.insert(entries.begin() + std::ptrdiff_t(end + copied), ScheduledJob(entries[end - count + copied]));
        rehouse(entries, end + copied);
    }
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::copy_machine_in_place(ScheduledJobs& entries) {
    const MachineId original = any(entries).machine;
    const MachineId copy = unused_machine(entries);
    for (std::size_t index = entries.size(); index-- > 0;) {
        if (entries[index].machine == original)
            entries.insert(entries.begin() + std::ptrdiff_t(index + 1), {entries[index].job, copy});
    }
    make_room(entries);
    return Change::Jobs;
}

Change Mutator::refit(ScheduledJobs& entries) {
    rehouse(entries, random_.below(entries.size()));
    return Change::ScheduleOnly;
}

Change Mutator::swap_machines(ScheduledJobs& entries) {
    MachineId& one = any(entries).machine;
    std::swap(one, any(entries).machine);
    return Change::ScheduleOnly;
}

Change Mutator::take_extreme_length(ScheduledJobs& entries) {
    const std::size_t index = random_.below(entries.size());
    entries[index].job.departure =
        entries[index].job.arrival + (random_.one_in(2) ? space_.min_length : space_.max_length);
    if (random_.one_in(2)) rehouse(entries, index);
    return Change::Jobs;
}

}  // namespace isdcu::search
