#include "isdcu/adversary/mixtures/pool.hpp"

#include <algorithm>
#include <cmath>

#include "isdcu/adversary/mixtures/completion.hpp"

namespace isdcu::mixtures {
namespace {

constexpr int kWalks = 120;
constexpr int kStepsOfAWalk = 25;
constexpr double kPriceOfAJob = 0.01;
constexpr double kMargin = 1e-6;

Job random_job(Time earliest, Time latest, Time tau, Time longest, Random& random) {
    const Time arrival = random.between(earliest, latest);
    return {arrival, arrival + random.between(1, random.one_in(3) ? 2 : random.one_in(8) ? longest : tau)};
}

/// Later jobs are changed more often, as the algorithm's answers to the earlier ones then stay as they are.
void mutate(Jobs& jobs, const Jobs& other, Time tau, Time longest, Random& random) {
    const std::size_t index = std::max(random.below(jobs.size()), random.below(jobs.size()));
    const auto from_index = jobs.begin() + std::ptrdiff_t(index);
    Job& job = jobs[index];
    const Time last = jobs.back().arrival;
    const Time step = (random.one_in(2) ? 1 : -1) * (random.one_in(3) ? random.between(1, tau) : 1);
    switch (random.below(12)) {
        case 0:
            job.departure += step;
            break;
        case 1:
            job.departure = random_job(job.arrival, job.arrival, tau, longest, random).departure;
            break;
        case 2:
            job.arrival += step;
            break;
        case 3:
            std::swap(job.departure, jobs[random.below(jobs.size())].departure);
            break;
        case 4:
            jobs.erase(from_index, random.one_in(2) ? from_index + 1 : jobs.end());
            break;
        case 5:
            std::for_each(from_index, jobs.end(),
                          [&](Job& later) { later = {later.arrival + step, later.departure + step}; });
            break;
        case 6:
            jobs.push_back(random_job(last, last + (random.one_in(2) ? 1 : tau), tau, longest, random));
            break;
        case 7:
            jobs.insert(from_index + random.below(2),
                        random_job(job.arrival, job.arrival + random.below(2), tau, longest, random));
            break;
        case 8:
            job = {job.arrival + step, job.departure + step};
            break;
        case 9: {  // the job comes twice, and the rest later
            const Job twin = job;
            const Time delay = random.between(1, 2);
            std::for_each(from_index, jobs.end(),
                          [&](Job& later) { later = {later.arrival + delay, later.departure + delay}; });
            jobs.insert(from_index, twin);
            break;
        }
        default: {  // another instance's ending, at its own time or just after this job
            const std::size_t first = random.below(other.size());
            const Time shift = random.one_in(3) ? 0 : job.arrival + random.between(0, tau) - other[first].arrival;
            jobs.resize(index + 1);
            for (std::size_t next = first; next < other.size(); ++next)
                jobs.push_back({other[next].arrival + shift, other[next].departure + shift});
        }
    }
    sort_into_release_order(jobs);
    const Time origin = jobs.empty() ? 0 : jobs.front().arrival;
    for (Job& any : jobs) any = {any.arrival - origin, any.departure - origin};
}

}  // namespace

Pool::Pool(const Rules& rules, PoolLimits limits, const std::vector<Jobs>& start) : tree_(rules), limits_(limits) {
    add({{0, 1}});
    for (const Jobs& jobs : start) {
        if (is_within_limits(jobs)) add(jobs);
    }
}

bool Pool::is_within_limits(const Jobs& jobs) const {
    const auto fits = [&](Job job) { return job.length() > 0 && job.length() <= limits_.length * tree_.rules().tau; };
    return !jobs.empty() && jobs.size() <= limits_.jobs && std::ranges::all_of(jobs, fits);
}

void Pool::add(const Jobs& jobs) {
    if (tree_.bytes() > limits_.bytes) return;
    if (ViewNode* leaf = tree_.add(jobs, Completion(tree_.rules(), jobs).least())) leaf->last_used = round_;
}

void Pool::drop_unused() {
    std::vector<ViewNode*> leaves = tree_.leaves();
    const auto used = std::size_t(std::ranges::count(leaves, round_, &ViewNode::last_used));
    const std::size_t kept = 4 * limits_.added + 2 * support().instances.size();
    if (leaves.size() < 3 * kept / 2 && tree_.bytes() < limits_.bytes) return;
    std::ranges::stable_sort(leaves, std::greater(), &ViewNode::last_used);
    programme_.reset();
    for (std::size_t index = std::max(used, std::min(kept, 2 * leaves.size() / 3)); index < leaves.size(); ++index)
        tree_.remove(*leaves[index]);
}

bool Pool::solve(const Deadline& deadline) {
    drop_unused();
    if (!programme_) programme_.emplace(tree_);
    const std::optional<double> value = programme_->solve(deadline);
    if (!value) return false;
    value_ = *value;
    ++round_;
    for (ViewNode* leaf : tree_.leaves()) {
        // One that is as bad as the value holds the algorithm in place, even if it has no weight.
        const bool is_tight = leaf->mean_cost > value_ * double(leaf->optimum) - kMargin;
        if (is_tight && round_ > 3) leaf->last_used = std::max(leaf->last_used, round_ - 3);
        if (leaf->weight > 0) leaf->last_used = round_;
    }
    return true;
}

// Off the tree the algorithm has yet to decide. Were it sure to play with hindsight there, no instance that parts from
// the others would seem to gain. Were it sure to play greedily, nearly all would. So the two costs are mixed.
double Pool::expected_ratio(const Jobs& jobs, double hindsight, double least) const {
    const ViewNode& node = tree_.follow(jobs);
    if (node.is_leaf) return 0;
    const Rules& rules = tree_.rules();
    double cost = node.mean_cost;
    for (const auto& [fleet, chance] : node.chances)
        cost += chance * double(Completion(rules, jobs, node.jobs.size(), node.fleets_after[fleet]).greedy());
    const auto too_high = Cost(std::ceil(cost / least));
    const Cost optimum = Completion(rules, jobs).least(too_high);
    if (optimum == too_high) return 0;
    for (const auto& [fleet, chance] : node.chances) {
        Completion rest(rules, jobs, node.jobs.size(), node.fleets_after[fleet]);
        const Cost greedy = rest.greedy();
        cost -= hindsight * chance * double(greedy - rest.least(greedy));
        if (cost <= least * double(optimum)) return 0;
    }
    return cost / double(optimum);
}

void Pool::add_bad_instances(Random& random, const Deadline& deadline) {
    const Time tau = tree_.rules().tau;
    const Support parents = support();
    const double hindsight = 0.15 * double(random.below(5));
    const auto merit = [&](const Jobs& jobs, double ratio) { return ratio - kPriceOfAJob * double(jobs.size()); };
    std::vector<std::pair<double, Jobs>> found;
    for (int walk = 0; walk < kWalks && !deadline.expired(); ++walk) {
        Jobs current = random.one_in(3) ? tree_.leaves()[random.below(tree_.leaves().size())]->jobs
                                        : parents.instances[random.below(parents.instances.size())];
        double current_ratio = value_ + kMargin;
        bool moved = false;
        Jobs next;
        for (int step = 0; step < kStepsOfAWalk; ++step) {
            next = current;
            do {
                mutate(next, parents.instances[random.below(parents.instances.size())], tau, limits_.length * tau,
                       random);
            } while (!next.empty() && random.one_in(2));
            const double ratio = is_within_limits(next) ? expected_ratio(next, hindsight, value_ + kMargin) : 0;
            if (ratio == 0 || (moved && merit(next, ratio) <= merit(current, current_ratio))) continue;
            std::swap(current, next);
            current_ratio = ratio;
            moved = true;
        }
        if (moved) found.emplace_back(merit(current, current_ratio), std::move(current));
    }
    std::ranges::stable_sort(found, std::greater(), &std::pair<double, Jobs>::first);
    const std::size_t enough = tree_.leaves().size() + limits_.added;
    for (const auto& [ratio, jobs] : found) {
        if (tree_.leaves().size() < enough) add(jobs);
    }
}

Support Pool::support() const {
    Support support{.tau = tree_.rules().tau, .value = value_};
    for (const ViewNode* leaf : tree_.leaves()) {
        if (leaf->weight == 0) continue;
        support.instances.push_back(leaf->jobs);
        support.weights.push_back(leaf->weight);
    }
    return support;
}

}  // namespace isdcu::mixtures
