// Each thread works in stages. A stage grows a pool until its value stalls. The next one starts from the instances that
// had weight, with room for one more job and with a finer tick. When that stalls too, the thread starts afresh, or from
// the best mixture of all threads.
#include "isdcu/adversary/mixtures/find_mixture.hpp"

#include <mutex>

#include "isdcu/adversary/mixtures/shrink_mixture.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/parallel.hpp"

namespace isdcu {
namespace mixtures {
namespace {

constexpr Time kLongestUnit = 1000;
constexpr Time kUsualLength = 40;
constexpr int kIdleRounds = 20;
constexpr double kGain = 1e-6;

std::size_t most_jobs_in(const Support& support) {
    return std::ranges::max(support.instances, {}, &Jobs::size).size();
}

/// The smallest cases of Theorems 3 and 4 at g=1, and of Theorem C beyond. A pool with a value of 1 has nothing to go
/// by.
Support first_instances(int g, Random& random) {
    const Time tau = g == 1 ? random.between(6, 10) : random.between(2, 5);
    if (g == 1) {
        return {tau,
                {{{0, 2}, {1, 2}, {2, tau}, {2, tau + 1}},
                 {{0, 2}, {1, 2}, {2, tau + 1}, {2, tau}},
                 {{0, 1}, {2, tau + 1}, {2, tau}},
                 {{0, 1}, {2, tau + 1}, {tau + 1, tau + 2}}}};
    }
    Support support{tau};
    const std::size_t jobs = std::min(std::size_t(g) + 1, kMostJobs);
    for (std::size_t brief = 0; brief < jobs; ++brief)
        support.instances.emplace_back(jobs, Job{0, 2 * tau})[brief].departure = 1;
    return support;
}

class MixtureSearch {
public:
    MixtureSearch(MixtureProgress start, const MixtureOptions& options)
        : options_(options),
          progress_(std::move(start)),
          rules_{1, int(progress_.best.g), progress_.best.clairvoyant ? Setting::Clairvoyant : Setting::NonClairvoyant},
          limits_{progress_.max_jobs,
                  progress_.max_length > 0 ? progress_.max_length
                  : rules_.g == 1          ? 1
                                           : kUsualLength,
                  options.memory_bytes / std::size_t(4 * options.threads)} {
        if (progress_.best.instances.empty()) progress_.best.instances = {{1, {{0, 1}}, {0}}};
        const auto is_too_large = [](const WeightedInstance& instance) { return instance.jobs.size() > kMostJobs; };
        if (progress_.best.tau > kLongestUnit || std::ranges::any_of(progress_.best.instances, is_too_large))
            throw InputError("a search can go on only from instances of at most 16 jobs, with a tau of at most 1000");
    }

    MixtureProgress run() {
        const Deadline searching = options_.deadline.share(0.93);
        parallel_for(std::size_t(options_.threads), options_.threads,
                     [&](std::size_t /*task*/, int /*thread*/) { work(searching); });
        const Ratio goal = std::min(progress_.goal.value_or(progress_.ratio()), progress_.ratio());
        progress_.best = shrunk(progress_.best, rules_, limits_, goal, options_.deadline.share(0.8));
        if (options_.on_checkpoint) options_.on_checkpoint(progress_);
        return progress_;
    }

private:
    bool is_over(const Deadline& deadline) {
        const std::scoped_lock lock(mutex_);
        if (options_.on_status) options_.on_status(progress_);
        return deadline.expired() || (progress_.goal && progress_.ratio() >= *progress_.goal);
    }

    void work(const Deadline& deadline) {
        Support support;
        int stalled = 0;
        while (!is_over(deadline)) {
            std::unique_lock lock(mutex_);
            Random random(options_.seed, progress_.stages++);
            if (support.instances.empty() || stalled >= 2) {
                support = progress_.ratio() > 1 && !random.one_in(3) ? support_of(progress_.best)
                                                                     : first_instances(rules_.g, random);
                stalled = 0;
            }
            lock.unlock();
            const double before = support.value;
            support = run_stage(std::move(support), random, deadline);
            stalled = support.value > before + kGain ? 0 : stalled + 1;
        }
    }

    Support run_stage(Support support, Random& random, const Deadline& deadline) {
        PoolLimits limits = limits_;
        limits.jobs =
            std::min(limits.jobs, std::max<std::size_t>(6, most_jobs_in(support) + (random.one_in(4) ? 2 : 1)));
        limits.added = random.one_in(2) ? 8 : 20;
        const Time wanted = rules_.g == 1 ? Time(limits.jobs) * 8 / 5 : Time(limits.jobs) / 2;
        for (auto more = random.between(1, 4); more > 0 && support.tau < wanted; --more)
            change_ticks(support, random.between(1, support.tau), 1);
        // Where the unit is long enough already, moving an unused tick makes room elsewhere.
        if (support.tau >= wanted) move_a_tick(support, random);
        Rules rules = rules_;
        rules.tau = support.tau;
        Pool pool(rules, limits, support.instances);
        for (int idle = 0; idle < kIdleRounds && pool.solve(deadline); ++idle) {
            if (pool.value() > support.value + kGain) {
                support = pool.support();
                offer(support, deadline);
                idle = 0;
            }
            if (is_over(deadline)) break;
            pool.add_bad_instances(random, deadline);
        }
        return support;
    }

    static void move_a_tick(Support& support, Random& random) {
        std::vector<char> used(std::size_t(support.tau));
        for (const Jobs& jobs : support.instances) {
            for (const Job job : jobs)
                used[std::size_t(job.arrival % support.tau)] = used[std::size_t(job.departure % support.tau)] = 1;
        }
        const auto unused = std::ranges::find(used, 0);
        if (unused == used.end()) return;
        change_ticks(support, unused - used.begin(), -1);
        change_ticks(support, random.between(1, support.tau), 1);
    }

    void offer(const Support& support, const Deadline& deadline) {
        std::unique_lock lock(mutex_);
        if (support.value < boost::rational_cast<double>(progress_.ratio()) + kGain) return;
        lock.unlock();
        Mixture mixture = with_whole_weights(support, rules_, std::nullopt, deadline);
        lock.lock();
        if (Ratio(mixture.numerator, mixture.denominator) <= progress_.ratio()) return;
        progress_.best = std::move(mixture);
        if (options_.on_checkpoint) options_.on_checkpoint(progress_);
    }

    const MixtureOptions& options_;
    std::mutex mutex_;
    MixtureProgress progress_;
    Rules rules_;
    PoolLimits limits_;
};

}  // namespace
}  // namespace mixtures

static_assert(kMostMixtureJobs == mixtures::kMostJobs);

MixtureProgress find_mixture(MixtureProgress start, const MixtureOptions& options) {
    return mixtures::MixtureSearch(std::move(start), options).run();
}

}  // namespace isdcu
