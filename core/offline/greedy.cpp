#include "isdcu/core/offline/greedy.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/departures.hpp"

namespace isdcu::offline {

namespace {

/// The available machines, by their room and then their expiry.
class Vacancies {
public:
    struct Place {
        int room = 0;
        Time expiry = 0;
        MachineId machine = 0;

        friend auto operator<=>(const Place&, const Place&) = default;
    };

    explicit Vacancies(bool sizes) : sizes_(sizes) {}

    void insert(Place place) {
        if (place.room > 0) places_.insert(keyed(place));
    }
    void erase(Place place) { places_.erase(keyed(place)); }

    std::optional<MachineId> best_for(Job job, Time tau) {
        constexpr int kMostRooms = 40;
        std::optional<std::pair<std::tuple<Cost, int, Time>, MachineId>> best;
        const auto consider = [&](const Place& place) {
            const Cost units = place.expiry >= job.departure ? 0 : units_to_cover(job.departure - place.expiry, tau);
            const std::pair candidate{std::tuple(units, place.room, std::abs(place.expiry - job.departure)),
                                      place.machine};
            if (!best || candidate < *best) best = candidate;
        };
        auto first = places_.lower_bound({job.size, kLongAgo});
        for (int rooms = 0; first != places_.end() && rooms < kMostRooms; ++rooms) {
            const int room = first->room;
            while (first != places_.end() && first->room == room && first->expiry <= job.arrival)
                first = places_.erase(first);
            const auto fit = places_.lower_bound({room, job.departure});
            if (fit != places_.end() && fit->room == room) {
                consider(*fit);
                break;
            }
            if (fit != first) consider(*std::prev(fit));
            first = fit;
        }
        return best ? std::optional(best->second) : std::nullopt;
    }

private:
    [[nodiscard]] Place keyed(Place place) const { return {sizes_ ? place.room : 1, place.expiry, place.machine}; }

    bool sizes_;
    std::set<Place> places_;
};

}  // namespace

Assignment greedy_schedule(const Instance& instance) {
    Vacancies vacancies(has_sizes(instance));
    const std::vector<JobEnd> departures = departures_of(instance);
    auto gone = departures.begin();
    std::vector<Vacancies::Place> machines;
    Assignment schedule;
    schedule.reserve(instance.jobs.size());
    for (const Job job : instance.jobs) {
        for (; gone->time <= job.arrival; ++gone) {
            Vacancies::Place& freed = machines[std::size_t(schedule[gone->job])];
            if (freed.room > 0) vacancies.erase(freed);
            freed.room += gone->size;
            vacancies.insert(freed);
        }
        const std::optional<MachineId> open = vacancies.best_for(job, instance.tau);
        if (!open) machines.push_back({instance.g, kLongAgo, MachineId(machines.size())});
        Vacancies::Place& place = open ? machines[std::size_t(*open)] : machines.back();
        if (open) vacancies.erase(place);
        bill_job(place.expiry, job, instance.tau);
        place.room -= job.size;
        vacancies.insert(place);
        schedule.push_back(place.machine);
    }
    return schedule;
}

Mirror::Mirror(const Instance& original) : instance(original.with({})), originals(original.jobs.size()) {
    std::iota(originals.begin(), originals.end(), 0);
    std::ranges::sort(originals, {}, [&](int job) {
        return std::tuple(-original.jobs[std::size_t(job)].departure, original.jobs[std::size_t(job)].arrival, job);
    });
    instance.jobs.reserve(originals.size());
    for (const int index : originals) {
        const Job job = original.jobs[std::size_t(index)];
        instance.jobs.push_back(job.during(-job.departure, -job.arrival));
    }
}

Assignment Mirror::back(const Assignment& mirrored) const {
    Assignment schedule(mirrored.size());
    for (std::size_t job = 0; job < mirrored.size(); ++job) schedule[std::size_t(originals[job])] = mirrored[job];
    return schedule;
}

}  // namespace isdcu::offline
