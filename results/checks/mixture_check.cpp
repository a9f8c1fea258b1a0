// When a job arrives, an algorithm knows all arrivals so far, in their order, and the departures that the setting has
// revealed: each at its job's arrival if it is clairvoyant, and otherwise those up to and including this instant. It
// does not know whether more jobs will come, even at this instant. Instances that agree in all of that get the same
// answers so far, and those that differ in any of it may get different ones from here on. So the instances form a tree,
// and the least weighted cost is a recursion on it: at each arrival, the least over the legal placements of the sum
// below.
//
// A unit is charged when the algorithm can tell that it has begun. What is left to pay then depends only on the open
// machines, each with its expiry and its running jobs, and not on their names. So what is found for such a state is
// kept.
#include "isdcu/results/checks/mixture_check.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <stdexcept>

namespace isdcu {
namespace {

__extension__ using Number = __int128;
using Time = std::int64_t;
using std::to_string;

constexpr Time kLimit = Time{1} << 60;
constexpr Time kTheEnd = 2 * kLimit;
constexpr std::size_t kMostJobs = 10'000;
static_assert(kMixtureCheckStack / kMostJobs >= 4096, "each job may take a level of the recursion");

class Refusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& place, const std::string& fault) {
    if (!holds) throw std::invalid_argument(place + ": " + fault);
}

/// Buys units back to back until the machine is paid up to `until`, and returns how many.
std::int64_t renew(Time& expiry, Time until, Time tau) {
    const std::int64_t units = until <= expiry ? 0 : (until - expiry - 1) / tau + 1;
    expiry += units * tau;
    return units;
}

/// Checks one instance and its schedule. Gives the schedule's cost, and that of a machine for each job.
std::pair<Number, Number> offline_costs(const Mixture& mixture, const WeightedInstance& instance,
                                        const std::string& place) {
    require(instance.weight >= 1, place + ".weight", "a weight must be at least 1, not " + to_string(instance.weight));
    require(!instance.jobs.empty(), place + ".jobs", "an instance needs a job");
    require(
        instance.offline.size() == instance.jobs.size(), place + ".offline",
        "it has " + to_string(instance.offline.size()) + " entries for " + to_string(instance.jobs.size()) + " jobs");
    std::map<std::int64_t, std::pair<Time, std::multiset<Time>>> machines;
    std::pair<Number, Number> costs;
    for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
        const auto [arrival, departure] = instance.jobs[job];
        const auto at = [&](const char* list) { return place + list + "[" + to_string(job) + "]"; };
        require(-kLimit <= arrival && departure <= kLimit, at(".jobs"), "a time is beyond 2^60");
        require(arrival < departure, at(".jobs"), "it does not depart after it arrives");
        require(job == 0 || instance.jobs[job - 1][0] <= arrival, at(".jobs"),
                "it arrives before the job listed before it");
        require(instance.offline[job] >= 0, at(".offline"), "a machine's number cannot be negative");
        auto& [expiry, departures] =
            machines.try_emplace(instance.offline[job], arrival, std::multiset<Time>()).first->second;
        departures.erase(departures.begin(), departures.upper_bound(arrival));
        require(std::ssize(departures) < mixture.g, at(".offline"),
                "machine " + to_string(instance.offline[job]) + " is full at time " + to_string(arrival));
        departures.insert(departure);
        expiry = std::max(expiry, arrival);
        costs.first += renew(expiry, departure, mixture.tau);
        costs.second += (departure - arrival - 1) / mixture.tau + 1;
    }
    return costs;
}

class BestAlgorithm {
public:
    BestAlgorithm(const Mixture& mixture, std::size_t memory_bytes, const std::function<bool()>& out_of_time)
        : mixture_(mixture), bytes_left_(memory_bytes), out_of_time_(out_of_time), views_(1) {
        for (const WeightedInstance& instance : mixture.instances) add_views(instance);
    }

    std::int64_t cost() { return cost_after(0, {}, 2 * kLimit); }

private:
    /// Each machine is its expiry, and then the numbers of its running jobs. They are sorted.
    using Fleet = std::vector<std::vector<Time>>;

    struct Known {
        std::int64_t cost = 0;
        /// Otherwise it is a lower bound.
        bool is_exact = false;
    };

    /// What is known at an arrival, or at the end of an instance.
    struct View {
        /// One of the instances that look like this, and the weight of them all.
        const WeightedInstance* instance = nullptr;
        std::int64_t weight = 0;
        std::size_t job = 0;
        Time now = 0;
        /// By what is learned next.
        std::map<std::vector<Time>, std::size_t> next = {};
        std::map<std::vector<Time>, Known> least_cost = {};
    };

    void spend(std::size_t bytes) {
        if (bytes > bytes_left_) throw Refusal("checking it needs more than the --memory limit");
        bytes_left_ -= bytes;
        work_ += bytes;
        if (work_ < 100'000) return;
        work_ = 0;
        if (out_of_time_()) throw Refusal("it could not be checked within the time of --seconds");
    }

    void add_views(const WeightedInstance& instance) {
        std::set<std::pair<Time, Time>> unrevealed;
        for (std::size_t job = 0, view = 0; job <= instance.jobs.size(); ++job) {
            const Time now = job < instance.jobs.size() ? instance.jobs[job][0] : kTheEnd;
            if (now != kTheEnd) unrevealed.emplace(instance.jobs[job][1], Time(job));
            std::vector<Time> news{now};
            for (; !unrevealed.empty() && (mixture_.clairvoyant || unrevealed.begin()->first <= now);
                 unrevealed.erase(unrevealed.begin()))
                news.insert(news.end(), {unrevealed.begin()->first, unrevealed.begin()->second});
            const std::size_t bytes = 2 * sizeof(View) + 128 + 16 * news.size();
            const auto [found, is_new] = views_[view].next.try_emplace(std::move(news), views_.size());
            view = found->second;
            if (is_new) views_.push_back({&instance, 0, job, now});
            if (is_new) spend(bytes);
            views_[view].weight += instance.weight;
        }
    }

    /// It reads a departure only if that is at or before the view's time, and so is the same in all of its instances.
    std::int64_t move_on(Fleet& fleet, const View& view) const {
        std::int64_t units = 0;
        for (std::vector<Time>& machine : fleet) {
            const auto departure = [&](Time job) {
                return std::min(view.instance->jobs[std::size_t(job)][1], view.now + 1);
            };
            for (std::size_t slot = 1; slot < machine.size(); ++slot)
                units += renew(machine[0], departure(machine[slot]), mixture_.tau);
            machine.erase(std::remove_if(machine.begin() + 1, machine.end(),
                                         [&](Time job) { return departure(job) <= view.now; }),
                          machine.end());
        }
        std::erase_if(fleet, [&](const std::vector<Time>& machine) { return machine[0] <= view.now; });
        std::ranges::sort(fleet);
        return units;
    }

    // These two give the cost if it is below the budget. Otherwise they give a lower bound that is not, which is enough
    // to show that a placement is no better than one tried before.
    std::int64_t cost_after(std::size_t view, const Fleet& fleet, std::int64_t budget) {
        std::int64_t cost = 0;
        for (const auto& [news, next] : views_[view].next) {
            if (cost >= budget) break;
            Fleet later = fleet;
            cost += views_[next].weight * move_on(later, views_[next]);
            if (views_[next].now != kTheEnd && cost < budget) cost += least_cost(next, std::move(later), budget - cost);
        }
        return cost;
    }

    std::int64_t least_cost(std::size_t number, Fleet fleet, std::int64_t budget) {
        View& view = views_[number];
        std::vector<Time> key;
        for (const std::vector<Time>& machine : fleet) {
            key.push_back(Time(machine.size()));
            key.insert(key.end(), machine.begin(), machine.end());
        }
        const auto known = view.least_cost.find(key);
        const bool is_new = known == view.least_cost.end();
        if (!is_new && (known->second.is_exact || known->second.cost >= budget)) return known->second.cost;
        // While the recursion is below this call, the fleet is held twice besides the key.
        const std::size_t held = 2 * (8 * key.capacity() + 56 * (fleet.size() + 1));
        spend(held + (is_new ? 128 + 8 * key.size() : 0));

        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        fleet.push_back({view.now});  // a new machine, which has yet to pay for its first unit
        for (std::size_t machine = 0; machine < fleet.size(); ++machine) {
            if (std::ssize(fleet[machine]) > mixture_.g ||
                (machine > 0 && fleet[machine][0] == fleet[machine - 1][0] && fleet[machine] == fleet[machine - 1]))
                continue;
            fleet[machine].push_back(Time(view.job));
            least = std::min(least, cost_after(number, fleet, std::min(least, budget)));
            fleet[machine].pop_back();
        }
        bytes_left_ += held;
        key.shrink_to_fit();
        view.least_cost[std::move(key)] = {least, least < budget};
        return least;
    }

    const Mixture& mixture_;
    std::size_t bytes_left_;
    std::size_t work_ = 0;
    const std::function<bool()>& out_of_time_;
    std::vector<View> views_;
};

}  // namespace

MixtureVerdict check_mixture(const Mixture& mixture, std::size_t memory_bytes,
                             const std::function<bool()>& out_of_time) {
    MixtureVerdict verdict;
    try {
        require(mixture.g >= 1 && mixture.tau >= 1 && mixture.tau <= kLimit, "tau and g",
                "both must be from 1 to 2^60");
        require(mixture.numerator >= 1 && mixture.denominator >= 1, "ratio", "it must be positive");
        require(!mixture.instances.empty(), "instances", "there is none");
        // No placement costs more than a machine of the job's own does, so this bounds every sum.
        Number most = 0;
        for (std::size_t index = 0; index < mixture.instances.size(); ++index) {
            const WeightedInstance& instance = mixture.instances[index];
            const std::string place = "instances[" + to_string(index) + "]";
            const auto [offline, alone] = offline_costs(mixture, instance, place);
            if (instance.jobs.size() > kMostJobs)
                throw Refusal(place + ": an instance of more than 10000 jobs is too large to check");
            most += std::min(alone, Number{kLimit} + 1) * instance.weight;
            if (most > kLimit) throw Refusal(place + ": the weighted costs could pass the limit of 2^60");
            verdict.offline += std::int64_t(offline) * instance.weight;
        }
        verdict.online = BestAlgorithm(mixture, memory_bytes, out_of_time).cost();
        require(Number{verdict.online} * mixture.denominator >= Number{verdict.offline} * mixture.numerator, "ratio",
                "an algorithm has a weighted cost of " + to_string(verdict.online) + " against " +
                    to_string(verdict.offline) + " offline, which is below " + to_string(mixture.numerator) + "/" +
                    to_string(mixture.denominator));
    } catch (const std::invalid_argument& fault) {
        verdict.fault = fault.what();
    } catch (const Refusal& refusal) {
        verdict.refusal = refusal.what();
    }
    return verdict;
}

}  // namespace isdcu
