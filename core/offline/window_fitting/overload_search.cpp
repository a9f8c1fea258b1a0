#include "isdcu/core/offline/window_fitting/overload_search.hpp"

namespace isdcu::offline {
namespace {

constexpr Job kNoJobs{kMaxMagnitude, -kMaxMagnitude};

Job hull(Job left, Job right) {
    return {std::min(left.arrival, right.arrival), std::max(left.departure, right.departure)};
}

bool contains(Job outer, Job inner) {
    return outer.arrival <= inner.arrival && inner.departure <= outer.departure;
}

void note_extremes(std::array<Job, 2>& extremes, Job job) {
    extremes[1] =
        hull(extremes[1], {std::max(extremes[0].arrival, job.arrival), std::min(extremes[0].departure, job.departure)});
    extremes[0] = hull(extremes[0], job);
}

}  // namespace

bool OverloadSearch::suits(const Problem& problem) {
    const std::vector<int> successors = first_successors(problem.part);
    std::size_t overlaps = 0;
    for (std::size_t job = 0; job < successors.size(); ++job) overlaps += std::size_t(successors[job]) - job;
    return 16 * overlaps * problem.part.capacity().resources() + 256 * successors.size() <= problem.memory_bytes;
}

OverloadSearch::OverloadSearch(const Instance& part, const std::vector<Job>& windows, int patience, std::uint64_t seed)
    : part_(part),
      patience_(patience),
      random_(seed),
      instants_(clique_instants(part)),
      running_(instants_.size()),
      in_reach_(instants_.size()),
      failures_(instants_.size(), 0),
      machine_of_(part.jobs.size(), -1),
      tabu_until_(part.jobs.size(), 0) {
    scale_sizes();
    for (const Job window : windows) add_machine(window);
    for (int job = 0; job < std::ssize(part.jobs); ++job) {
        const Cliques cliques = cliques_of_.emplace_back(cliques_in(job_at(job)));
        for (int clique = cliques.first; clique < cliques.end; ++clique) running_[std::size_t(clique)].push_back(job);
        place_first(job, windows);
    }
}

// The capacities become nearly equal, so that overloads of different resources weigh alike. Sizes are only ever rounded
// up, so what fits afterwards did before.
void OverloadSearch::scale_sizes() {
    constexpr int kLargestG = 1 << 20;  // keeps loads, and their weighted sums, from overflow
    const std::vector<int> capacities = part_.capacity().list(part_.capacity().resources());
    const int common = std::min(std::ranges::max(capacities), kLargestG);
    for (std::size_t resource = 0; resource < capacities.size(); ++resource) {
        const int divisor = (capacities[resource] + common - 1) / common;
        const int factor = std::max(1, common / capacities[resource]);
        capacities_.push_back(capacities[resource] / divisor * factor);
        for (const Job job : part_.jobs)
            sizes_[resource].push_back(
                std::min((job.sizes()[resource] + divisor - 1) / divisor * factor, capacities_.back()));
    }
}

Cliques OverloadSearch::cliques_in(Job span) const {
    const auto first_from = [&](Time time) {
        return int(std::ranges::lower_bound(instants_, time) - instants_.begin());
    };
    return {first_from(span.arrival), first_from(span.departure)};
}

MachineId OverloadSearch::add_machine(Job window) {
    machines_.push_back({window, 0, {}, {}, {kNoJobs, kNoJobs}});
    for (const int capacity : capacities_) machines_.back().profiles.emplace_back(capacity, cliques_in(window).first);
    const auto id = MachineId(machines_.size() - 1);
    widen(id, window);
    return id;
}

// A window may slide, as far as its jobs let it, by up to a unit either way.
void OverloadSearch::widen(MachineId id, Job window) {
    Machine& own = machine(id);
    units_ += (window.length() - own.length) / part_.tau;
    own.length = window.length();
    own.limits = hull(own.limits, with_margin(window));
    const Cliques before = own.profiles.front().range();
    const Cliques after = cliques_in(own.limits);
    for (LoadProfile& profile : own.profiles) profile.widen(after);
    for (const Cliques added : {Cliques{after.first, before.first}, Cliques{before.end, after.end}}) {
        for (int clique = added.first; clique < added.end; ++clique) in_reach_[std::size_t(clique)].push_back(id);
    }
}

// Where it adds least overload, and then in the window that closes first.
void OverloadSearch::place_first(int job, const std::vector<Job>& windows) {
    const Cliques cliques = cliques_of_[std::size_t(job)];
    std::tuple<std::int64_t, Time, MachineId> best{kNever, kNever, -1};
    for (const MachineId id : in_reach_[std::size_t(cliques.first)]) {
        if (id >= std::ssize(windows) || !contains(windows[std::size_t(id)], job_at(job))) continue;
        const std::int64_t burden = burden_of(job, id, cliques, 0, std::get<0>(best));
        best = std::min(best, {burden, windows[std::size_t(id)].departure, id});
    }
    put(job, std::get<2>(best) >= 0 ? std::get<2>(best) : add_machine(window_for(job_at(job), part_.tau)));
}

Job OverloadSearch::span_after(MachineId id, int coming, int going) {
    const auto& [first, second] = machine(id).extremes;
    Job span = first;
    if (going >= 0 && job_at(going).arrival == first.arrival) span.arrival = second.arrival;
    if (going >= 0 && job_at(going).departure == first.departure) span.departure = second.departure;
    return hull(span, job_at(coming));
}

bool OverloadSearch::admits(MachineId id, int coming, int going) {
    return contains(machine(id).limits, job_at(coming)) && span_after(id, coming, going).length() <= machine(id).length;
}

std::int64_t OverloadSearch::relief_of(int job) {
    const Machine& own = machine(machine_of_[std::size_t(job)]);
    std::int64_t total = 0;
    for (std::size_t resource = 0; resource < capacities_.size(); ++resource)
        total += own.profiles[resource].relief(cliques_of_[std::size_t(job)], size_of(job, resource));
    return total;
}

std::int64_t OverloadSearch::burden_of(int job, MachineId id, Cliques cliques, std::int64_t total,
                                       std::int64_t enough) {
    for (std::size_t resource = 0; resource < capacities_.size(); ++resource)
        total = machine(id).profiles[resource].burden(cliques, size_of(job, resource), total, enough);
    return total;
}

void OverloadSearch::put(int job, MachineId id) {
    Machine& own = machine(id);
    machine_of_[std::size_t(job)] = id;
    own.jobs.push_back(job);
    note_extremes(own.extremes, job_at(job));
    add_load(job, id, 1);
}

void OverloadSearch::take(int job) {
    const MachineId id = machine_of_[std::size_t(job)];
    Machine& own = machine(id);
    *std::find(own.jobs.rbegin(), own.jobs.rend(), job) = own.jobs.back();
    own.jobs.pop_back();
    if (job_at(job).arrival <= own.extremes[1].arrival || job_at(job).departure >= own.extremes[1].departure) {
        own.extremes.fill(kNoJobs);
        for (const int other : own.jobs) note_extremes(own.extremes, job_at(other));
    }
    add_load(job, id, -1);
}

void OverloadSearch::add_load(int job, MachineId id, int sign) {
    for (std::size_t resource = 0; resource < capacities_.size(); ++resource) {
        LoadProfile& profile = machine(id).profiles[resource];
        profile.add(cliques_of_[std::size_t(job)], sign * size_of(job, resource));
        std::erase(overloaded_, std::pair(id, resource));
        if (!profile.overloads().empty()) overloaded_.emplace_back(id, resource);
    }
}

void OverloadSearch::consider(Move move) {
    if (move.change < best_.change) ties_ = 0;
    if (move.change <= best_.change && random_.one_in(++ties_)) best_ = move;
}

// The two jobs overlap. Where they do, only the difference of their sizes moves.
void OverloadSearch::consider_swap(int job, int other) {
    const MachineId from = machine_of_[std::size_t(job)];
    const MachineId to = machine_of_[std::size_t(other)];
    if (to == from || tabu_until_[std::size_t(other)] > steps_ || job_at(job) == job_at(other)) return;
    if (!admits(to, job, other) || !admits(from, other, job)) return;
    struct Transfer {
        Cliques cliques;
        int size;  // negative for the way back
    };
    const Cliques mine = cliques_of_[std::size_t(job)];
    const Cliques theirs = cliques_of_[std::size_t(other)];
    const Cliques both{std::max(mine.first, theirs.first), std::min(mine.end, theirs.end)};
    const auto for_each_transfer = [&](auto visit) {
        for (std::size_t resource = 0; resource < capacities_.size(); ++resource) {
            const int sent = size_of(job, resource);
            const int returned = -size_of(other, resource);
            const std::array<Transfer, 3> transfers{
                {{{std::min(mine.first, theirs.first), both.first}, mine.first < theirs.first ? sent : returned},
                 {{both.end, std::max(mine.end, theirs.end)}, mine.end > theirs.end ? sent : returned},
                 {both, sent + returned}}};
            for (const auto& [cliques, size] : transfers) {
                if (size != 0) visit(resource, cliques, size);
            }
        }
    };
    std::int64_t change = 0;
    for_each_transfer([&](std::size_t resource, Cliques cliques, int size) {
        change -= machine(size > 0 ? from : to).profiles[resource].relief(cliques, std::abs(size));
    });
    if (change == 0) return;
    for_each_transfer([&](std::size_t resource, Cliques cliques, int size) {
        change = machine(size > 0 ? to : from).profiles[resource].burden(cliques, std::abs(size), change, best_.change);
    });
    consider({change, job, to, other});
}

void OverloadSearch::consider_moves(int job, int clique, std::size_t resource) {
    const MachineId from = machine_of_[std::size_t(job)];
    const Cliques cliques = cliques_of_[std::size_t(job)];
    const int size = size_of(job, resource);
    const std::int64_t relief = relief_of(job);
    for (const MachineId to : in_reach_[std::size_t(clique)]) {
        if (to != from && admits(to, job, -1)) consider({burden_of(job, to, cliques, -relief, best_.change), job, to});
    }
    // A partner must be gone or not yet there at the overload, or else be smaller.
    for (const int other : running_[std::size_t(cliques.first)]) {
        if (cliques_of_[std::size_t(other)].end <= clique) consider_swap(job, other);
    }
    for (const int other : running_[std::size_t(cliques.end - 1)]) {
        if (cliques_of_[std::size_t(other)].first > clique) consider_swap(job, other);
    }
    if (size == 1 && capacities_.size() == 1) return;
    for (const int other : running_[std::size_t(clique)]) {
        if (size_of(other, resource) < size) consider_swap(job, other);
    }
}

// Moves one of the jobs, to a longer rental or a new one, where that takes off most overload for each unit bought.
bool OverloadSearch::buy_for(const std::vector<int>& jobs, Cost budget) {
    struct Purchase {
        double worth = 0;
        int job = -1;
        MachineId to = -1;
        Job window;
    };
    Purchase best;
    for (const int job : jobs) {
        const Job own = job_at(job);
        const Cliques cliques = cliques_of_[std::size_t(job)];
        const MachineId from = machine_of_[std::size_t(job)];
        const std::int64_t relief = relief_of(job);
        const auto offer = [&](MachineId to, Job window, Time paid, std::int64_t burden) {
            const Cost price = (window.length() - paid) / part_.tau;
            const double worth = double(relief - burden) / (0.1 + double(price));
            if (price <= budget && worth > best.worth) best = {worth, job, to, window};
        };
        offer(-1, window_for(own, part_.tau), 0, 0);
        for (MachineId to = 0; to < std::ssize(machines_); ++to) {
            const Machine& host = machine(to);
            const Cliques range = host.profiles.front().range();
            if (to == from || range.end <= cliques.first || cliques.end <= range.first) continue;
            Job window = window_for(span_after(to, job, -1), part_.tau);
            window.departure = std::max(window.departure, window.arrival + host.length);
            const Cliques shared{std::max(range.first, cliques.first), std::min(range.end, cliques.end)};
            offer(to, window, host.length, burden_of(job, to, shared, 0, relief));
        }
    }
    if (best.job < 0) return false;
    if (best.to < 0) best.to = add_machine(best.window);
    widen(best.to, best.window);
    take(best.job);
    put(best.job, best.to);
    const Cliques eased = cliques_in(with_margin(job_at(best.job)));
    std::fill(failures_.begin() + eased.first, failures_.begin() + eased.end, 0);
    return true;
}

bool OverloadSearch::step() {
    if (overloaded_.empty()) return false;
    ++steps_;
    const auto [from, resource] = overloaded_[random_.below(overloaded_.size())];
    const std::vector<int>& overloads = machine(from).profiles[resource].overloads();
    const int clique = overloads[random_.below(overloads.size())];
    std::vector<int> culprits;
    for (const int job : running_[std::size_t(clique)]) {
        if (machine_of_[std::size_t(job)] == from && size_of(job, resource) > 0) culprits.push_back(job);
    }

    best_ = {};
    ties_ = 0;
    for (const int job : culprits) {
        if (tabu_until_[std::size_t(job)] <= steps_) consider_moves(job, clique, resource);
    }
    if (best_.change == 0) {
        // The longer it has failed here, the more it may spend.
        const auto [doublings, rest] = std::div(++failures_[std::size_t(clique)], patience_);
        if (rest == 0 && buy_for(culprits, Cost{1} << std::min(doublings - 1, 60))) return true;
        for (const int overload : overloads) machine(from).profiles[resource].raise_weight(overload);
    }
    for (const auto& [job, to] : {std::pair(best_.job, best_.to), std::pair(best_.returned, from)}) {
        if (job < 0) continue;
        take(job);
        put(job, to);
        tabu_until_[std::size_t(job)] = steps_ + 1 + random_.below(3);
    }
    return true;
}

}  // namespace isdcu::offline
