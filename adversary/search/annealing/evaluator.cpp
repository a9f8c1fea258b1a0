#include "isdcu/adversary/search/annealing/evaluator.hpp"

#include "isdcu/core/random.hpp"

namespace isdcu::search {
namespace {

// Far enough inside the model's limit that no move's arithmetic can overflow.
constexpr Time kHorizon = kMaxMagnitude / 4;
constexpr std::size_t kJobsOfASmallGame = 64;

}  // namespace

Evaluator::Evaluator(const Space& space, OnlineRun& online)
    : space_(space), online_(online), bills_(space.max_jobs), earlier_(space.max_jobs) {}

// The ratio of a large instance varies little from play to play, so it needs fewer.
void Evaluator::draw_coins(std::uint64_t seed, std::size_t jobs, int care) {
    if (!space_.tosses_coins) return;
    const std::size_t most = std::size_t(care) * (online_.effort().slow() ? 4 : 16);
    plays_ = int(std::clamp<std::size_t>(most * kJobsOfASmallGame / std::max<std::size_t>(jobs, 1), 2, most));
    seed_ = seed;
}

Cost Evaluator::offline_cost(const ScheduledJobs& entries) {
    if (entries.empty() || entries.size() > space_.max_jobs) return kRejected;
    if (entries.front().job.arrival < -kHorizon || entries.back().job.arrival > kHorizon) return kRejected;
    if (++pass_ == 0) {
        std::ranges::fill(bills_, OfflineBill{});
        pass_ = 1;
    }
    const std::uint32_t pass = pass_;
    const Time tau = space_.rules.tau;
    const Size capacity = space_.rules.capacity();
    const Time shortest = space_.min_length;
    const auto spread = std::uint64_t(space_.max_length - shortest);
    Cost cost = 0;
    int index = 0;
    for (const auto& [job, machine] : entries) {
        if (std::uint64_t(job.length() - shortest) > spread) return kRejected;
        OfflineBill& bill = bills_[std::size_t(machine)];
        if (bill.pass != pass) bill = {kLongAgo, pass, kNone};
        Load load;
        int* link = &earlier_[std::size_t(index)];
        for (int other = bill.last; other != kNone; other = earlier_[std::size_t(other)]) {
            if (entries[std::size_t(other)].job.departure <= job.arrival) continue;
            load += entries[std::size_t(other)].job.sizes();
            if (!load.fits(job.sizes(), capacity)) return kRejected;
            *link = other;
            link = &earlier_[std::size_t(other)];
        }
        *link = kNone;
        bill.last = index++;
        cost += bill_job(bill.paid_until, job, tau);
    }
    return cost * plays_;
}

Cost Evaluator::online_cost(const ScheduledJobs& entries, Cost needed) {
    if (plays_ == 1) return play_once(entries, needed);
    Cost total = 0;
    for (int play = 1; play <= plays_; ++play) {
        online_.strategy().seed_coins(mix_bits(seed_ + std::uint64_t(play)));
        const Cost cost = play_once(entries, 0);
        if (cost == kRejected) return kRejected;
        total += cost;
        // A candidate that is this far behind seldom catches up.
        if ((total + 2 + play / 8) * plays_ < needed * play) return kRejected;
    }
    return total < needed ? kRejected : total;
}

Cost Evaluator::play_once(const ScheduledJobs& entries, Cost needed) try {
    const auto alone = [tau = space_.rules.tau, timeout = space_.rules.idle_timeout.value_or(0)](Job job) {
        return units_to_cover(job.length() + timeout, tau);
    };
    // No schedule costs more than a machine for every job. This falls by every unit that the algorithm saves on that.
    Cost reachable = 0;
    for (const ScheduledJob& entry : entries) reachable += alone(entry.job);
    if (reachable < needed) return kRejected;
    online_.start();
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const Job& job = entries[index].job;
        reachable -= alone(job) - online_.bill(online_.place(entries, index, job), job);
        if (reachable < needed) return kRejected;
    }
    return reachable;
} catch (const OutOfTime&) {
    return kRejected;
}

Score Evaluator::evaluate(const ScheduledJobs& entries) {
    const Cost offline = offline_cost(entries);
    return offline == kRejected ? Score{} : Score{online_cost(entries), offline, entries.size(), 0, plays_};
}

Played score_of(const Witness& witness, Setting setting, Strategy& strategy, std::optional<Coins> coins,
                const Deadline& deadline) {
    const std::size_t jobs = witness.offline.size();
    const Space space{.rules = rules_of(witness.instance, setting),
                      .max_jobs = jobs,
                      .max_length = 2 * kMaxMagnitude,
                      .tosses_coins = coins.has_value()};
    OnlineRun online(space, strategy);
    online.effort().restart(0, deadline);
    Evaluator evaluator(space, online);
    if (coins) evaluator.draw_coins(coins->seed, coins->jobs, strategy.traits().slow ? 6 : 12);
    const Score score = evaluator.evaluate(entries_of(witness));
    return {score, online.placements(jobs), online.effort().work()};
}

}  // namespace isdcu::search
