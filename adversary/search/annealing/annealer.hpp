// Simulated annealing, for single jobs, plans and streams alike. A ratio is a poor energy, as it hardly changes when a
// large instance grows. So a candidate is worth its cost, less a price for each offline unit (Dinkelbach's method),
// less a price for each job and step, which clears out those that do nothing. It is all in integers, so no rounding
// changes a run.
#pragma once

#include "isdcu/adversary/search/annealing/online_run.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

/// In 1024ths of a unit of the algorithm's cost. Each run draws its own, as no one choice suits every algorithm.
struct Prices {
    static constexpr int kBits = 10;
    static constexpr std::int64_t kWhole = 1 << kBits;

    std::int64_t temperature = 0;
    std::int64_t job = 0;
    std::int64_t step = 0;
    /// Taken off the price at which the best candidate breaks even, in 1024ths of it, so that good patterns grow.
    std::int64_t discount = 0;
    /// If not 0, every candidate counts as if scaled to this offline cost, so that size neither helps nor hurts.
    Cost scale = 0;
    /// A reward. Very many games have a ratio of exactly g, and this gives a slope toward the few that pass it.
    std::int64_t renewal = 0;
    Wide offline_unit = 0;

    void follow(Score best) {
        if (best.steps > 0) best.jobs = 0;  // a plan's jobs are mostly filler, and their price only breaks ties
        offline_unit = std::max<Wide>(1, earned(best) * (kWhole - discount) / best.offline / kWhole);
    }

    [[nodiscard]] Wide earned(const Score& score) const {
        return Wide{score.cost} * kWhole - Wide{score.games} * Cost(score.jobs) * job + Wide{score.renewals} * renewal;
    }

    [[nodiscard]] Wide worth(const Score& score) const {
        const Wide steps = Wide{score.steps} * step;
        if (scale > 0) return earned(score) * scale / score.offline - steps;
        const Wide total = earned(score) - score.offline * offline_unit;
        return (score.games == 1 ? total : total / score.games) - steps;
    }

    /// The cost that would make a score of cost 0 worth this much. There must be no scale.
    [[nodiscard]] Cost cost_needed(const Score& score, Wide least) const {
        return Cost(std::max<Wide>(0, ((least - worth(score)) * score.games + kWhole - 1) >> kBits));
    }
};

template <class State>
struct Annealed : Scored<State> {
    Score start = {};
};

/// Goes on from `best`, which must be valid, until the effort is spent. `move(state, score, least)` changes the state
/// and returns its new score. The tolerance is drawn first, so a move may give up once it cannot be worth `least`.
template <class State, class Move>
Annealed<State> anneal(Scored<State> best, Prices& prices, Random& random, Effort& effort, Move move) {
    const Score start = best.score;
    auto [current, score] = best;
    State trial;
    prices.follow(score);
    for (Wide worth = prices.worth(score); !effort.spent();) {
        const Wide least = worth - random.tolerance(prices.temperature);
        const Score tried = move(trial = current, score, least);
        if (!tried.valid() || prices.worth(tried) < least) continue;
        std::swap(current, trial);
        score = tried;
        if (score.beats(best.score)) prices.follow(score);
        worth = prices.worth(score);
        // Of two equals the later is kept, so that the next run goes on across the plateau, unless it
        // only has more single jobs.
        if (score.steps > 0 ? best.score.exceeds(score) : best.score.beats(score)) continue;
        best.state = current;
        best.score = score;
    }
    return {std::move(best), start};
}

}  // namespace isdcu::search
