#include "isdcu/core/offline/layered_search/layer.hpp"

#include <algorithm>
#include <bit>
#include <boost/container/static_vector.hpp>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {
namespace {

// Comparing all pairs is quadratic. Nearly every dominated state falls to one of the best or one of its neighbours.
constexpr std::size_t kBestRivals = 96;
constexpr std::size_t kNearestRivals = 32;
constexpr std::size_t kStatesPerClockRead = 256;

constexpr std::int64_t kSizeBits = (std::int64_t{1} << 32) - 1;

std::int64_t running_job(int successor, std::size_t resource, int size) {
    return std::int64_t(std::size_t(successor) * kMaxResources + resource) * (kSizeBits + 1) + size;
}

bool comes_first(const OpenMachine& left, const OpenMachine& right) {
    return left.running != right.running ? left.running > right.running : left.expiry > right.expiry;
}

}  // namespace

// Carries the lists of running jobs from one layer to the next.
class Layer::RunningLists {
public:
    RunningLists(const Layer& before, Layer& after, int next_job, int successor, Size size)
        : before_(before),
          after_(after),
          first_to_stay_(running_job(next_job + 1, 0, 0)),
          carried_(2 * before.list_ends_.size(), -1),
          table_(std::bit_ceil(2 * carried_.size()), 0) {
        for (std::size_t resource = 0; resource < size.resources(); ++resource) {
            if (size[resource] > 0) job_.push_back(running_job(successor, resource, size[resource]));
        }
        after_.running_.clear();
        after_.list_ends_.assign(1, 0);
    }

    int carry(int running, bool takes_the_job) {
        int& known = carried_[2 * std::size_t(running) + (takes_the_job ? 1 : 0)];
        if (known >= 0) return known;
        const std::size_t first = after_.running_.size();
        auto word = takes_the_job ? job_.begin() : job_.end();
        for (const Running job : before_.list(running)) {
            for (; word != job_.end() && *word < job; ++word) append(first, *word);
            append(first, job);
        }
        for (; word != job_.end(); ++word) append(first, *word);
        return known = first == after_.running_.size() ? 0 : number_of_the_last(first);
    }

private:
    // Jobs that leave together matter only through their total size in each resource.
    void append(std::size_t first, Running job) {
        std::vector<Running>& jobs = after_.running_;
        if (job < first_to_stay_) return;
        if (jobs.size() > first && (jobs.back() | kSizeBits) == (job | kSizeBits)) {
            jobs.back() += job & kSizeBits;
        } else {
            jobs.push_back(job);
        }
    }

    /// The jobs from `first` on become a new list, or are taken off again if an earlier list is the same.
    int number_of_the_last(std::size_t first) {
        const auto jobs = std::span(after_.running_).subspan(first);
        std::uint64_t slot = 0;
        for (const Running job : jobs) slot = mix_bits(slot + std::uint64_t(job));
        for (;; ++slot) {
            int& number = table_[slot & (table_.size() - 1)];
            if (number == 0) {
                after_.list_ends_.push_back(after_.running_.size());
                return number = int(after_.list_ends_.size()) - 1;
            }
            if (std::ranges::equal(after_.list(number), jobs)) {
                after_.running_.resize(first);
                return number;
            }
        }
    }

    const Layer& before_;
    Layer& after_;
    Running first_to_stay_;
    boost::container::static_vector<Running, kMaxResources> job_;
    std::vector<int> carried_;
    /// The numbers of the new lists, by their hashes. It is never more than half full.
    std::vector<int> table_;
};

Layer::Layer() : states(1), list_ends_(1) {}

std::span<const Layer::Running> Layer::list(int number) const {
    const std::size_t first = number == 0 ? 0 : list_ends_[std::size_t(number) - 1];
    return std::span(running_).subspan(first, list_ends_[std::size_t(number)] - first);
}

std::size_t Layer::bytes_to_expand(const State& state) {
    const auto ways = std::size_t(state.machine_count) + 1;
    return ways * (sizeof(State) + ways * sizeof(OpenMachine));
}

std::vector<char> Layer::lists_with_room(Size size, Size capacity) const {
    std::vector<char> fits;
    fits.reserve(list_ends_.size());
    for (int number = 0; number < std::ssize(list_ends_); ++number) {
        Load load;
        for (const Running job : list(number)) {
            const std::size_t resource = std::size_t(job / (kSizeBits + 1)) % kMaxResources;
            (resource == 0 ? load.first : load.more[resource - 1]) += int(job & kSizeBits);
        }
        fits.push_back(load.fits(size, capacity) ? 1 : 0);
    }
    return fits;
}

void Layer::expand(const Layer& before, const Problem& problem, const Instance& part, std::size_t job, int successor,
                   Cost upper) {
    const Time next = job + 1 < part.jobs.size() ? part.jobs[job + 1].arrival : kNever;
    RunningLists lists(before, *this, int(job) + 1, successor, part.jobs[job].sizes());
    const std::vector<char> fits = before.lists_with_room(part.jobs[job].sizes(), part.capacity());
    std::size_t children = 0;
    std::size_t machines_in_all = 0;
    for (const State& state : before.states) {
        const auto ways = std::size_t(state.machine_count) + 1;
        children += ways;
        machines_in_all += ways * ways;
    }
    states.clear();
    machines_.clear();
    states.reserve(children);  // at once, since growing would hold two copies
    machines_.reserve(machines_in_all);

    std::vector<OpenMachine> others;
    for (std::size_t parent = 0; parent < before.states.size(); ++parent) {
        if (parent % kStatesPerClockRead == kStatesPerClockRead - 1 && problem.over()) return;
        const std::span<const OpenMachine> open = before.machines(before.states[parent]);
        others.clear();
        for (const OpenMachine& machine : open) {
            if (machine.expiry > next)
                others.push_back({machine.expiry, lists.carry(machine.running, false), machine.name});
        }
        std::sort(others.begin(), others.end(), comes_first);
        for (std::size_t pick = 0; pick <= open.size(); ++pick) {
            OpenMachine taker = pick < open.size() ? open[pick] : OpenMachine{kLongAgo, 0, MachineId(job)};
            if (fits[std::size_t(taker.running)] == 0) continue;
            if (pick > 0 && !comes_first(open[pick - 1], taker)) continue;  // a twin of the machine before
            const Cost units = bill_job(taker.expiry, part.jobs[job], part.tau);
            const Cost cost = before.states[parent].cost + units;
            if (cost >= upper) continue;
            taker.running = lists.carry(taker.running, true);
            add_child({.cost = cost,
                       .bound = std::max(cost, before.states[parent].bound),
                       .parent = int(parent),
                       .choice = taker.name,
                       .bought = units > 0},
                      others, taker, next, part.tau);
        }
    }
}

void Layer::add_child(State child, std::span<const OpenMachine> others, OpenMachine taker, Time next, Time tau) {
    child.first_machine = machines_.size();
    child.spent = Wide{child.cost} * tau;
    const auto keep = [&](const OpenMachine& machine) {
        machines_.push_back(machine);
        ++child.machine_count;
        child.spent -= machine.expiry - next;
        child.grouping += mix_bits(std::uint64_t(machine.running));  // adds nothing for an idle one
    };
    bool taker_waits = taker.expiry > next;
    for (const OpenMachine& machine : others) {
        if (taker_waits && comes_first(taker, machine)) {
            keep(taker);
            taker_waits = false;
        }
        if (machine.name != taker.name) keep(machine);
    }
    if (taker_waits) keep(taker);
    states.push_back(child);
}

// A machine that expires no earlier than another with the same running jobs serves any future at no more cost.
bool Layer::dominates(const State& better, const State& worse, Time tau) const {
    Cost spare = worse.cost - better.cost;
    const std::span<const OpenMachine> own = machines(better);
    auto mine = own.begin();
    for (const OpenMachine& theirs : machines(worse)) {
        if (spare < 0) return false;
        if (theirs.running != 0) {
            if (mine == own.end() || mine->running != theirs.running) return false;
            if (mine->expiry < theirs.expiry) spare -= units_to_cover(theirs.expiry - mine->expiry, tau);
            ++mine;
        } else if (mine != own.end() && mine->running == 0 && mine->expiry >= theirs.expiry) {
            ++mine;
        } else {
            --spare;
        }
    }
    return spare >= 0;
}

void Layer::drop_dominated(const Problem& problem) {
    std::sort(states.begin(), states.end(), [](const State& left, const State& right) {
        return std::tie(left.grouping, left.spent, left.cost) < std::tie(right.grouping, right.spent, right.cost);
    });
    std::size_t kept = 0;
    std::size_t group = 0;
    for (std::size_t index = 0; index < states.size(); ++index) {
        if (index % kStatesPerClockRead == kStatesPerClockRead - 1 && problem.over()) break;
        const State& state = states[index];
        if (kept > 0 && states[kept - 1].grouping != state.grouping) group = kept;
        const auto beaten_within = [&](std::size_t first, std::size_t end) {
            while (end > first) {
                if (dominates(states[--end], state, problem.part.tau)) return true;
            }
            return false;
        };
        const std::size_t nearest = kept - std::min(kept - group, kNearestRivals);
        if (!beaten_within(nearest, kept) && !beaten_within(group, std::min(nearest, group + kBestRivals))) {
            states[kept++] = state;
        }
    }
    states.resize(kept);
}

}  // namespace isdcu::offline
