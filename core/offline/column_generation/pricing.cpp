#include "isdcu/core/offline/column_generation/pricing.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "isdcu/core/billing.hpp"

namespace isdcu::offline {

Pricer::Pricer(const Problem& problem)
    : problem_(problem),
      jobs_(problem.part.jobs),
      successors_(first_successors(problem.part)),
      by_departure_(jobs_.size()),
      track_before_(jobs_.size()) {
    std::iota(by_departure_.begin(), by_departure_.end(), 0);
    std::stable_sort(by_departure_.begin(), by_departure_.end(), [&](std::size_t left, std::size_t right) {
        return jobs_[left].departure < jobs_[right].departure;
    });
}

std::optional<Appraisal> Pricer::appraise(const Prices& prices, const std::vector<HallCut>& cuts) {
    Appraisal appraisal;
    const auto cut_prices = std::span(prices).subspan(jobs_.size());
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) appraisal.bound += Wide{cut_prices[cut]} * cuts[cut].rentals;
    for (std::size_t first = 0; first < jobs_.size(); ++first) {
        if (problem_.over()) return std::nullopt;
        rewards_.clear();
        for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
            const Time end = cut_prices[cut] > 0 ? cuts[cut].end_needed_from(jobs_[first].arrival) : kNever;
            if (end != kNever) rewards_.emplace_back(end, cut_prices[cut]);
        }
        std::ranges::sort(rewards_);
        appraisal.bound += prices[first] - add_best_rental(first, prices, appraisal.profitable);
    }
    return appraisal;
}

// A rental ends with the unit in which its last job departs, so only those lengths are tried. One sweep finds the
// best single track for all of them, and g such tracks bound what the machine can collect. With several resources it
// may run more than g jobs, as some need none of the first.
void Pricer::list_windows(std::size_t first, const Prices& prices) {
    const Time tau = problem_.part.tau;
    const Time start = jobs_[first].arrival;
    const std::int64_t tracks =
        std::min<std::int64_t>(problem_.part.more_g.empty() ? problem_.part.g : kMaxCapacity, std::ssize(jobs_));
    Cost units = units_to_cover(jobs_[first].length(), tau);
    std::int64_t best_track = 0;
    std::int64_t all_jobs = 0;
    std::int64_t from_cuts = 0;
    auto reward = rewards_.begin();
    const auto add_window = [&] {
        for (; reward != rewards_.end() && reward->first <= start + units * tau; ++reward) from_cuts += reward->second;
        const std::int64_t base = from_cuts - units * kUnitPrice;
        const std::int64_t ceiling = base + std::min(all_jobs, tracks * best_track);
        if (ceiling > 0) windows_.push_back({units, base, ceiling});
    };

    windows_.clear();
    std::size_t arrived = first;
    const auto gone = [&](std::size_t job) { return jobs_[job].departure <= start; };
    for (auto next = std::partition_point(by_departure_.begin(), by_departure_.end(), gone);
         next != by_departure_.end(); ++next) {
        const std::size_t job = *next;
        if (job < first) continue;
        if (jobs_[job].departure > start + units * tau) {
            add_window();
            units = units_to_cover(jobs_[job].departure - start, tau);
        }
        if (prices[job] == 0) continue;
        for (; arrived < std::size_t(successors_[job]); ++arrived) track_before_[arrived] = best_track;
        best_track = std::max(best_track, track_before_[job] + prices[job]);
        all_jobs += prices[job];
    }
    add_window();
}

std::int64_t Pricer::add_best_rental(std::size_t first, const Prices& prices, std::vector<Rental>& rentals) {
    list_windows(first, prices);
    std::stable_sort(windows_.begin(), windows_.end(),
                     [](const Window& left, const Window& right) { return left.ceiling > right.ceiling; });
    std::int64_t best_profit = 0;
    std::int64_t unproved = 0;
    Rental best;
    for (const Window& window : windows_) {
        if (window.ceiling <= best_profit) break;
        const Job span{jobs_[first].arrival, jobs_[first].arrival + window.units * problem_.part.tau};
        items_.clear();
        for (std::size_t job = first; job < jobs_.size() && jobs_[job].arrival < span.departure; ++job) {
            if (prices[job] > 0 && jobs_[job].departure <= span.departure)
                items_.push_back({int(job), successors_[job], prices[job], jobs_[job].sizes()});
        }
        std::optional<std::int64_t> collected;
        if (sizes_) {
            const auto [found, bound, nodes] = knapsack_.select(items_, problem_.part.capacity());
            nodes_left_ -= nodes;
            if (nodes_left_ < 0) throw OutOfNodes();
            unproved = std::max(unproved, std::min(window.ceiling, window.base_profit + bound));
            if (window.base_profit + found > best_profit) collected = found;
        } else {
            collected = selector_.select(items_, problem_.part.g, best_profit - window.base_profit);
        }
        if (!collected) continue;
        best_profit = window.base_profit + *collected;
        best = {span, window.units, {}};
        for (std::size_t item = 0; item < items_.size(); ++item) {
            if (sizes_ ? knapsack_.taken(item) : selector_.taken(item)) best.jobs.push_back(items_[item].job);
        }
    }
    if (best_profit > 0) rentals.push_back(std::move(best));
    return std::max(best_profit, unproved);
}

}  // namespace isdcu::offline
