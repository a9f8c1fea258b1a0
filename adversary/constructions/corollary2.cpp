// Keeps g machines busy at all times, with bursts of jobs whose lengths grow by a factor of n. The last job of a burst
// landed on an idle machine, so at most g such jobs overlap and one offline machine holds them all. The other jobs of
// the burst are short beside it, and each gets an offline machine of its own.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/errors.hpp"

namespace isdcu::scripts {
namespace {

constexpr Time kTau = 1;

class Bursts {
public:
    Bursts(Arena& arena, const ConstructionOptions& options) : arena_(arena), options_(options) {}

    void play() {
        std::size_t best_jobs = 0;
        Cost best_cost = 0;
        Cost best_offline = 1;
        while (release_burst()) {
            if (ratio_exceeds(online_.total(), offline_.total(), best_cost, best_offline)) {
                best_jobs = schedule_.size();
                best_cost = online_.total();
                best_offline = offline_.total();
            }
            wait_for_an_idle_machine();
        }
        if (now_ < longest_) {
            arena_.note(fmt::format(
                "The budget of {} jobs ran out while the longest job was still running, so the ratio falls short of "
                "what n={} allows. Raise --jobs or lower -n; against a rational algorithm, play pinning.",
                options_.job_budget, options_.n));
        }
        arena_.keep_first(best_jobs);
        schedule_.resize(best_jobs);
        arena_.suggest_offline(std::move(schedule_));
    }

private:
    /// False if the budget ran out first.
    bool release_burst() {
        for (Time length = kTau;; length *= options_.n) {
            if (schedule_.size() == options_.job_budget) return false;
            const Job job{now_, now_ + length};
            const MachineId machine = arena_.release(job);
            online_.add(job, machine);
            Time& until = busy_until_.try_emplace(machine, job.departure).first->second;
            until = std::max(until, job.departure);
            longest_ = std::max(longest_, length);
            const bool last = busy_until_.size() == std::size_t(options_.g);
            offline_.add(job, schedule_.emplace_back(last ? 0 : next_offline_machine_++));
            if (last) return true;
        }
    }

    void wait_for_an_idle_machine() {
        now_ = kNever;
        for (const auto& [machine, until] : busy_until_) now_ = std::min(now_, until);
        std::erase_if(busy_until_, [&](const auto& entry) { return entry.second <= now_; });
    }

    Arena& arena_;
    const ConstructionOptions& options_;
    Meter online_{kTau};
    Meter offline_{kTau};
    Assignment schedule_;
    MachineId next_offline_machine_ = 1;
    std::map<MachineId, Time> busy_until_;
    Time now_ = 0;
    Time longest_ = 0;
};

}  // namespace

Script corollary2(const ConstructionOptions& options) {
    if (options.g == 1) return theorem4(options);
    if (options.n < 2) throw InputError("corollary2 needs lengths that grow; use -n 2 or more");
    // A burst ends at the latest when it has filled g - 1 machines, and no job is longer than that burst's last.
    const std::int64_t longest_burst = std::int64_t{options.g} * (options.g - 1) + 1;
    Wide reach = Wide{std::min(options.job_budget, kMaxJobs)};
    for (std::int64_t job = 1; job < longest_burst; ++job) {
        reach *= options.n;
        if (reach > kMaxMagnitude) {
            throw InputError(
                fmt::format("corollary2 with -n {} and g={} needs jobs of n^{} units, and {} such jobs overflow 2^60; "
                            "use a smaller -n, or play pinning against a rational algorithm",
                            options.n, options.g, longest_burst - 1, options.job_budget));
        }
    }
    if (options.job_budget < std::size_t(longest_burst)) {
        throw InputError(fmt::format("a budget of {} jobs is too small for one burst at g={}; use --jobs {} or more",
                                     options.job_budget, options.g, longest_burst));
    }
    return {kTau, options.job_budget, options.g, [options](Arena& arena) { Bursts(arena, options).play(); }};
}

}  // namespace isdcu::scripts
