#include "isdcu/core/offline/greedy.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/departures.hpp"

namespace isdcu::offline {

namespace {

/// The machines, by their room and then their expiry. With several resources, room is counted in steps of a share of
/// the fullest one. That does not say whether a job fits, so a few machines are tried at each step.
class Vacancies {
public:
    explicit Vacancies(const Instance& instance)
        : tau_(instance.tau), capacity_(instance.capacity()), sizes_(has_sizes(instance)) {}

    MachineId place(Job job) {
        const MachineId id = best_for(job);
        if (id == std::ssize(hosts_)) hosts_.emplace_back();
        change(id, [&](Host& host) {
            bill_job(host.expiry, job, tau_);
            host.load += job.sizes();
        });
        return id;
    }

    void remove(MachineId id, Size size) {
        change(id, [size](Host& host) { host.load -= size; });
    }

private:
    struct Place {
        int room = 0;
        Time expiry = 0;
        MachineId machine = 0;

        friend auto operator<=>(const Place&, const Place&) = default;
    };
    struct Host {
        Time expiry = kLongAgo;
        Load load;
    };

    [[nodiscard]] bool has_several() const { return !capacity_.more.empty(); }

    /// Rounded up to whole steps.
    [[nodiscard]] int taken_by(const Load& load) const {
        return has_several() ? int((load.fullness(capacity_) + step_ - 1) / step_) : load.first;
    }

    void change(MachineId id, auto action) {
        Host& host = hosts_[std::size_t(id)];
        const auto room = [&] { return whole_ - taken_by(host.load); };
        if (const int left = room(); left > 0 || has_several()) places_.erase({sizes_ ? left : 1, host.expiry, id});
        action(host);
        if (const int left = room(); left > 0 || has_several()) places_.insert({sizes_ ? left : 1, host.expiry, id});
    }

    /// The next number, if no open machine will do.
    MachineId best_for(Job job) {
        constexpr int kMostRooms = 40;
        constexpr int kMostTries = 16;
        std::tuple best{kNever, 0, kNever, MachineId(hosts_.size())};
        const auto consider = [&](const Place& place) {
            if (has_several() && !hosts_[std::size_t(place.machine)].load.fits(job.sizes(), capacity_)) return false;
            const Cost units = place.expiry >= job.departure ? 0 : units_to_cover(job.departure - place.expiry, tau_);
            best = std::min(best, {units, place.room, std::abs(place.expiry - job.departure), place.machine});
            return true;
        };
        auto first = places_.lower_bound({has_several() ? 0 : job.size, kLongAgo});
        for (int rooms = 0; first != places_.end() && rooms < kMostRooms; ++rooms) {
            const int room = first->room;
            while (first != places_.end() && first->room == room && first->expiry <= job.arrival)
                first = places_.erase(first);
            const auto fit = places_.lower_bound({room, job.departure});
            auto later = fit;
            for (int tries = 0; tries < kMostTries && later != places_.end() && later->room == room; ++tries) {
                if (consider(*later++)) return std::get<3>(best);
            }
            auto earlier = fit;
            for (int tries = 0; tries < kMostTries && earlier != first; ++tries) {
                if (consider(*--earlier)) break;
            }
            first = later == fit ? fit : places_.lower_bound({room + 1, kLongAgo});
        }
        return std::get<3>(best);
    }

    Time tau_;
    Size capacity_;
    bool sizes_;
    std::int64_t step_ = (Load() += capacity_).fullness(capacity_) / 32;
    int whole_ = taken_by(Load() += capacity_);
    std::vector<Host> hosts_;
    std::set<Place> places_;
};

}  // namespace

Assignment greedy_schedule(const Instance& instance) {
    Vacancies vacancies(instance);
    const std::vector<JobEnd> departures = departures_of(instance);
    auto gone = departures.begin();
    Assignment schedule;
    schedule.reserve(instance.jobs.size());
    for (const Job job : instance.jobs) {
        for (; gone->time <= job.arrival; ++gone) vacancies.remove(schedule[gone->job], gone->sizes(instance));
        schedule.push_back(vacancies.place(job));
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
