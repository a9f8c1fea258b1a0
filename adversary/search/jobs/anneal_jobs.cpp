#include "isdcu/adversary/search/jobs/anneal_jobs.hpp"

#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/adversary/search/jobs/moves.hpp"

namespace isdcu::search {

Annealed<ScheduledJobs> anneal_jobs(ScheduledJobs entries, const Space& space, OnlineRun& online, Random& random) {
    Evaluator evaluator(space, online);
    evaluator.draw_coins(random.next(), entries.size());
    Score start = evaluator.evaluate(entries);
    if (!start.valid())
        start = evaluator.evaluate(entries = {{{0, std::max(space.rules.tau / 2, space.min_length)}, 0}});
    if (!start.valid()) return {};

    const int jobs_to_fill = space.has_sizes() ? std::min(space.resources() > 1 ? 4 : space.rules.g, 4) : space.rules.g;
    const Cost scale = space.unit / space.rules.tau;
    Prices prices;
    prices.temperature = scale * (random.one_in(4) ? random.between(50, 130) : random.between(15, 50));
    prices.job = scale * random.between(50, 700);
    prices.job /= random.one_in(2) ? jobs_to_fill : 1;
    prices.discount = random.between(0, 100);
    // With much room, copies of a middling pattern crowd out the search for a better one.
    const auto room = std::size_t(random.between(2, 6) * jobs_to_fill);
    const std::size_t size = entries.size();
    Mutator mutator(space, random,
                    random.one_in(2) ? std::max<std::size_t>(64, 2 * size) : std::max<std::size_t>(size, 6) + room);

    const auto move = [&](ScheduledJobs& trial, const Score& before, Wide least) {
        const Change change = mutator.mutate(trial);
        online.effort().add_overhead(kWorkOfAStep / 2 + 3 * trial.size());
        if (change == Change::None) return Score{};
        Score score{0, evaluator.offline_cost(trial), trial.size(), 0, before.games};
        if (score.offline == Evaluator::kRejected) return Score{};
        score.cost =
            change == Change::Jobs ? evaluator.online_cost(trial, prices.cost_needed(score, least)) : before.cost;
        return score;
    };
    return anneal<ScheduledJobs>({std::move(entries), start}, prices, random, online.effort(), move);
}

}  // namespace isdcu::search
