// The instances of Theorem E. A burst's jobs grow by a factor of n, and no algorithm can tell which is the last, its
// keeper. So it seldom puts that one beside the longer keepers around it, while one offline machine runs them all.
#include <fmt/format.h>

#include <cmath>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/random.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::scripts {
namespace {

struct NestedBursts {
    Time n;
    Time g;
    /// K, the most jobs in a burst.
    Time most;

    /// n to this power, or kNever if g times that could take a cost beyond the limit.
    [[nodiscard]] Time power(Wide exponent) const {
        Wide result = 1;
        for (; exponent > 0; --exponent) {
            result *= n;
            if (result > kMaxMagnitude / (2 * g)) return kNever;
        }
        return Time(result);
    }

    /// Each job of the level is n or more times as long as this, and no burst of the next level is longer.
    [[nodiscard]] Time scale(Time level) const { return power(Wide{most} * (g - level)); }
    [[nodiscard]] Time longest() const { return power(Wide{most} * (g - 1) + 1); }

    /// By the renewal theorem, which gives the mean length by which the last burst passes the latest start allowed.
    [[nodiscard]] double mean_jobs() const {
        const double c = double(n - 1) / (1 - 1 / double(power(most)));
        double burst_jobs = 0;
        double overshoot = double(n) / 2;
        for (Time k = 1; k <= most; ++k) {
            burst_jobs += double(k) * c / double(power(k));
            overshoot += double(power(k)) / double(2 * most);
        }
        double jobs = 1;
        double keepers = 1;
        auto covered = double(longest());
        for (Time level = 2; level <= g; ++level) {
            covered -= keepers * (double(scale(level - 1)) - overshoot * double(scale(level)));
            keepers = covered / (c * double(most * scale(level)));
            jobs += keepers * burst_jobs;
        }
        return jobs;
    }

    [[nodiscard]] Ratio guarantee() const {
        Ratio apart(most - (g - 1) * (g - 1), most);
        for (Time level = 2; level <= g; ++level) apart *= Ratio(n - 1, n);
        return std::max(Ratio(1), (1 + (g - 1) * apart) / (1 + Ratio(g - 1, n - 1)));
    }

    /// Fills a keeper of the level above. Offline, the keepers are on machine 0.
    void fill(Job keeper, Time level, Random& random, std::vector<Job>& jobs, Assignment& offline) const {
        const Time unit = scale(level);
        for (Time now = keeper.arrival, last = keeper.departure - scale(level - 1); now <= last;) {
            Time tosses = 0;
            while (random.below(n) == 0) ++tosses;
            Job job{now, now + unit * n};
            // The remainder of a geometric draw is a truncated geometric draw.
            for (Time others = tosses % most; others > 0; --others, job.departure = now + job.length() * n) {
                jobs.push_back(job);
                offline.push_back(MachineId((level - 2) * most + others));
            }
            jobs.push_back(job);
            offline.push_back(0);
            if (level < g) fill(job, level + 1, random, jobs, offline);
            now = job.departure;
        }
    }
};

NestedBursts largest_bursts(const ConstructionOptions& options) {
    if (options.n < 2) throw InputError("bursts needs lengths that grow; use -n 2 or more");
    const Time g = options.g;
    NestedBursts shape{options.n, g, (g - 1) * (g - 1) + 1};
    const Time limit = std::min(options.max_length, kMaxMagnitude);
    if (shape.longest() > limit) {
        throw InputError(
            fmt::format("bursts with -n {} and g={} needs jobs that are too long{}; use a smaller -n or -g", options.n,
                        g, shape.longest() == kNever ? " for costs within 2^60" : ""));
    }
    const std::size_t budget = std::min(options.job_budget, kMaxJobs);
    if (const double least = std::ceil(shape.mean_jobs()); least > double(budget)) {
        throw InputError(fmt::format("bursts with -n {} and g={} needs about {} jobs, and the budget is {}; {}",
                                     options.n, g, with_commas(std::int64_t(least)), with_commas(std::int64_t(budget)),
                                     least > kMaxJobs ? "use a smaller -n or -g" : "raise --jobs"));
    }
    for (NestedBursts next = shape; next.longest() <= limit && next.mean_jobs() <= double(budget); ++next.most)
        shape = next;
    return shape;
}

}  // namespace

Script bursts(const ConstructionOptions& options, std::uint64_t seed) {
    constexpr std::uint64_t kOwnStream = 0x4255;  // the algorithm's coins have the same seed
    const NestedBursts shape = largest_bursts(options);
    Random random(seed, kOwnStream);
    std::vector<Job> jobs{{0, shape.longest()}};
    Assignment offline{0};
    shape.fill(jobs.front(), 2, random, jobs, offline);
    const Wide count = std::ssize(jobs);
    return {1, count, options.g + 1, [shape, jobs = std::move(jobs), offline = std::move(offline)](Arena& arena) {
                for (const Job& job : jobs) arena.release(job);
                arena.suggest_offline(offline);
                arena.note(fmt::format(
                    "This is one draw with K={}. Over all seeds, every algorithm has a mean ratio of at least {} = {}, "
                    "even if it is clairvoyant and tosses coins (Theorem E).",
                    shape.most, to_string(shape.guarantee()), to_decimal(shape.guarantee())));
            }};
}

}  // namespace isdcu::scripts
