#include "isdcu/adversary/mixtures/shrink_mixture.hpp"

#include <algorithm>
#include <cmath>

#include "isdcu/adversary/games/shrinker.hpp"
#include "isdcu/adversary/mixtures/completion.hpp"

namespace isdcu::mixtures {
namespace {

/// The candidates that are smaller by one instance, one job or one tick. Nothing once they are used up.
std::optional<Support> smaller(Support support, std::size_t number) {
    std::vector<Jobs>& instances = support.instances;
    if (number < instances.size()) {
        instances.erase(instances.begin() + std::ptrdiff_t(number));
        return support;
    }
    number -= instances.size();
    if (number + 1 < std::size_t(support.tau)) {
        change_ticks(support, Time(number) + 1, -1);
        return support;
    }
    number -= std::size_t(support.tau) - 1;
    // A job goes from all the instances that share it, or else they would part sooner.
    std::vector<std::pair<std::size_t, Time>> shared;
    for (const Jobs& jobs : instances) {
        for (std::size_t job = 1; job < jobs.size(); ++job) {
            if (std::ranges::count(shared, std::pair(job, jobs[job].arrival)) == 0)
                shared.emplace_back(job, jobs[job].arrival);
        }
    }
    if (number >= shared.size()) return std::nullopt;
    const auto [job, arrival] = shared[number];
    for (Jobs& jobs : instances) {
        if (job < jobs.size() && jobs[job].arrival == arrival) jobs.erase(jobs.begin() + std::ptrdiff_t(job));
    }
    return support;
}

}  // namespace

void change_ticks(Support& support, Time tick, Time change) {
    const auto moved = [&](Time time) {
        return time + change * (time / support.tau + Time(time % support.tau >= tick));
    };
    for (Jobs& jobs : support.instances) {
        for (Job& job : jobs) job = {moved(job.arrival), moved(job.departure)};
    }
    support.tau += change;
}

Support support_of(const Mixture& mixture) {
    Support support{.tau = mixture.tau, .value = double(mixture.numerator) / double(mixture.denominator)};
    for (const WeightedInstance& instance : mixture.instances) {
        Jobs& jobs = support.instances.emplace_back();
        const Time origin = instance.jobs.front()[0];
        for (const auto [arrival, departure] : instance.jobs) jobs.push_back({arrival - origin, departure - origin});
    }
    return support;
}

// The weights of a vertex are mostly multiples of a small part of the least one. Whole numbers of this size are exact
// in floating point, and so is the best response to them.
Mixture with_whole_weights(const Support& support, Rules rules, std::optional<Ratio> goal, const Deadline& deadline) {
    constexpr int kMostParts = 60;
    constexpr double kLargestWeight = 20'000;
    rules.tau = support.tau;
    ViewTree tree(rules);
    std::vector<double> weights;
    for (std::size_t index = 0; index < support.instances.size(); ++index) {
        const Jobs& jobs = support.instances[index];
        if (tree.add(jobs, Completion(rules, jobs).least()) != nullptr) weights.push_back(support.weights[index]);
    }
    const auto [least, most] = std::ranges::minmax(weights);
    const auto ratio_at = [&](double scale) {
        double optimum = 0;
        for (std::size_t index = 0; index < weights.size(); ++index)
            optimum += (tree.leaves()[index]->weight = std::round(scale * weights[index])) *
                       double(tree.leaves()[index]->optimum);
        return Ratio(std::llround(tree.best_response()), std::llround(optimum));
    };
    std::pair best{Ratio(0), 0.0};
    const auto is_enough = [&] {
        return goal ? best.first >= *goal : boost::rational_cast<double>(best.first) > support.value - 1e-7;
    };
    for (int parts = 1; parts <= kMostParts + 1 && !is_enough() && (parts == 1 || !deadline.expired()); ++parts) {
        const double scale =
            parts > kMostParts ? kLargestWeight / most : std::min(parts / least, kLargestWeight / most);
        if (const Ratio ratio = ratio_at(scale); ratio > best.first) best = {ratio, scale};
    }
    ratio_at(best.second);

    Mixture mixture{rules.setting == Setting::Clairvoyant, rules.g, rules.tau, best.first.numerator(),
                    best.first.denominator()};
    for (const ViewNode* leaf : tree.leaves()) {
        if (leaf->weight == 0) continue;
        Completion offline(rules, leaf->jobs);
        offline.least();
        const Assignment schedule = offline.schedule();
        WeightedInstance& instance = mixture.instances.emplace_back(
            WeightedInstance{std::llround(leaf->weight), {}, {schedule.begin(), schedule.end()}});
        for (const Job job : leaf->jobs) instance.jobs.push_back({job.arrival, job.departure});
    }
    std::ranges::sort(mixture.instances, {}, &WeightedInstance::jobs);
    return mixture;
}

Mixture shrunk(Mixture mixture, Rules rules, PoolLimits limits, Ratio goal, const Deadline& deadline) {
    const auto judge = [&](const Support& candidate) -> std::optional<Mixture> {
        rules.tau = candidate.tau;
        Pool pool(rules, limits, candidate.instances);
        if (!pool.solve(deadline) || pool.value() < boost::rational_cast<double>(goal) - 1e-7) return std::nullopt;
        Mixture small = with_whole_weights(pool.support(), rules, goal, deadline);
        return Ratio(small.numerator, small.denominator) < goal ? std::nullopt : std::optional(std::move(small));
    };
    Shrinker<Mixture, Support> shrinker(std::move(mixture), judge, [&] { return deadline.expired(); });
    shrinker.repeat([&] {
        for (std::size_t number = 0; !shrinker.spent();) {
            std::optional<Support> candidate = smaller(support_of(shrinker.best()), number);
            if (!candidate) break;
            if (!shrinker.consider(std::move(*candidate))) ++number;
        }
    });
    return shrinker.best();
}

}  // namespace isdcu::mixtures
