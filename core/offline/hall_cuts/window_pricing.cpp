#include "isdcu/core/offline/hall_cuts/window_pricing.hpp"

#include <algorithm>

#include "isdcu/core/wide.hpp"

namespace isdcu::offline {
namespace {

/// Neighbouring starts give nearly the same window.
constexpr int kStartsPerWindow = 4;
constexpr double kLeastPrice = 1e-9;
constexpr double kLeastReturn = 1 + 1e-6;

struct Yield {
    std::int64_t collected = 0;
    Cost units = 1;

    [[nodiscard]] bool exceeds(Yield other) const {
        return Wide{collected} * other.units > Wide{other.collected} * units;
    }
};

// A window that starts at `start` or earlier collects `price` more if it lasts until `end`.
struct Reward {
    Time start;
    Time end;
    std::int64_t price;
};

/// What a window collects at each end, as its start moves back in time.
class Ends {
public:
    Ends(const std::vector<Reward>& rewards, Time tau) : tau_(tau), origin_(rewards.back().start) {
        for (const Reward& reward : rewards) times_.push_back(reward.end);
        std::ranges::sort(times_);
        times_.erase(std::ranges::unique(times_).begin(), times_.end());
        for (const Time time : times_) ends_.push_back({(time - origin_) / tau, (time - origin_) % tau, 0});
    }

    void add(const Reward& reward) { ends_[first_from(reward.end)].price += reward.price; }

    [[nodiscard]] Yield best_from(Time start) const {
        const auto [unit, phase] = std::div(start - origin_, tau_);
        Yield best;
        Yield yield;
        for (const End& end : std::span(ends_).subspan(first_from(start + 1))) {
            yield = {yield.collected + end.price, end.unit - unit + (end.phase > phase ? 1 : 0)};
            if (yield.exceeds(best)) best = yield;
        }
        return best;
    }

private:
    struct End {
        Cost unit;
        Time phase;
        std::int64_t price;
    };

    [[nodiscard]] std::size_t first_from(Time time) const {
        return std::size_t(std::ranges::lower_bound(times_, time) - times_.begin());
    }

    Time tau_;
    Time origin_;
    std::vector<Time> times_;
    std::vector<End> ends_;
};

}  // namespace

// A window loses nothing by sliding later until it starts with a job of some cut, so only those starts are tried.
WindowAppraisal appraise_windows(const std::vector<HallCut>& cuts, std::span<const double> prices, Time tau) {
    // The bound does not depend on the scale. This one keeps any sum of prices below 2^53.
    const auto is_priced = [](double price) { return price > kLeastPrice && price < double(kMaxMagnitude); };
    double total = 1;
    for (const double price : prices) total += is_priced(price) ? price : 0;
    const double scale = 0x1p52 / total;

    Wide asked = 0;
    std::vector<Reward> rewards;
    for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
        if (!is_priced(prices[cut])) continue;
        const auto price = std::int64_t(prices[cut] * scale);
        asked += Wide{price} * cuts[cut].rentals;
        // From each step on, the price is collected at that step's end instead of at the next one's.
        const std::vector<Job>& steps = cuts[cut].staircase;
        for (std::size_t step = 0; step < steps.size(); ++step) {
            rewards.push_back({steps[step].arrival, steps[step].departure, price});
            if (step + 1 < steps.size()) rewards.push_back({steps[step].arrival, steps[step + 1].departure, -price});
        }
    }
    WindowAppraisal appraisal;
    if (asked == 0) return appraisal;
    std::ranges::sort(rewards, std::greater(), &Reward::start);

    Ends ends(rewards, tau);
    Yield highest;
    Yield nearby;
    int starts = 0;
    for (auto reward = rewards.begin(); reward != rewards.end();) {
        const Time start = reward->start;
        for (; reward != rewards.end() && reward->start == start; ++reward) ends.add(*reward);
        const Yield yield = ends.best_from(start);
        if (yield.exceeds(highest)) highest = yield;
        if (double(yield.collected) <= double(yield.units) * scale * kLeastReturn) continue;
        const bool is_first = starts++ % kStartsPerWindow == 0;
        if (!is_first && !yield.exceeds(nearby)) continue;
        if (!is_first) appraisal.profitable.pop_back();
        appraisal.profitable.push_back({start, start + yield.units * tau});
        nearby = yield;
    }
    // Split so that no product overflows.
    const Wide rest = asked % highest.collected * highest.units;
    appraisal.bound =
        Cost(asked / highest.collected * highest.units + (rest + highest.collected - 1) / highest.collected);
    return appraisal;
}

}  // namespace isdcu::offline
