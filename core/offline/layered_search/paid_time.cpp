#include "isdcu/core/offline/layered_search/paid_time.hpp"

#include <algorithm>

namespace isdcu::offline {
namespace {

/// In units, at each end of a need.
constexpr double kMargin = 0.35;
/// No schedule packs as tightly as the demand does, so time that the demand does not need has some use too.
constexpr double kWorthOfSpareTime = 0.3;

}  // namespace

PaidTime::PaidTime(std::span<const DemandStep> demand, Time tau) {
    const auto margin = Time(kMargin * double(tau));
    std::size_t machines = 0;
    for (const DemandStep& step : demand) {
        const auto needed = std::size_t(step.machines);
        levels_.resize(std::max(levels_.size(), needed));
        for (; machines > needed; --machines) levels_[machines - 1].needs.back().end = step.start + margin;
        for (; machines < needed; ++machines) {
            std::vector<Need>& needs = levels_[machines].needs;
            if (needs.empty() || needs.back().end < step.start - margin)
                needs.push_back({.start = step.start - margin});
        }
    }
    for (Level& level : levels_) {
        level.needs.push_back({.start = kNever, .end = kNever});
        Time earlier = 0;
        for (Need& need : level.needs) {
            need.earlier = earlier;
            earlier += need.end - need.start;
        }
    }
}

void PaidTime::count_from(Time now) {
    now_ = now;
    for (Level& level : levels_) {
        while (level.needs[level.next].end <= now) ++level.next;
    }
}

Time PaidTime::Level::needed_before(Time time) const {
    std::size_t reach = 1;
    while (next + reach < needs.size() && needs[next + reach - 1].end < time) reach *= 2;
    const auto ahead = std::span(needs).subspan(next, std::min(reach, needs.size() - next));
    const Need& need = *std::ranges::lower_bound(ahead, time, {}, &Need::end);
    return need.earlier + (std::max(time, need.start) - need.start);
}

double PaidTime::worth(std::span<const Time> expiries) const {
    double total = 0;
    for (std::size_t rank = 0; rank < expiries.size(); ++rank) {
        const Time expiry = expiries[expiries.size() - 1 - rank];
        if (expiry <= now_) break;
        const Time needed =
            rank < levels_.size() ? levels_[rank].needed_before(expiry) - levels_[rank].needed_before(now_) : 0;
        total += double(needed) + kWorthOfSpareTime * double(expiry - now_ - needed);
    }
    return total;
}

}  // namespace isdcu::offline
