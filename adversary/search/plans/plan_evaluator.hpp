// Scores a plan. One with a period is played only until both sides are in a state that they were in before. The stretch
// between the two is a block, and the rest of the game is foreseen as repeats of it, so a plan for a thousand jobs is
// scored by playing a hundred. That is only a guess, as a strategy may have a memory. A result is always played in
// full.
#pragma once

#include "isdcu/adversary/search/plans/plan_game.hpp"

namespace isdcu::search {

class PlanEvaluator {
public:
    PlanEvaluator(const Space& space, OnlineRun& online) : game_(space, online), space_(space) {}

    /// It plays at most `most_jobs` jobs. In a search for cycles, a plan with a period gets the score of its block.
    Score evaluate(const Plan& plan, std::size_t most_jobs);

    /// The jobs that the last score is for, unless it was foreseen.
    [[nodiscard]] ScheduledJobs entries(const Score& score) const {
        return {game_.entries().begin(), game_.entries().begin() + std::ptrdiff_t(score.jobs)};
    }

    /// Plays as many periods as the space and the work allow, and cuts the game where its ratio is highest.
    Score play_out(const Plan& plan, std::size_t most_jobs, std::uint64_t most_work);

    /// The start and one block of a plan with a period; no jobs if they do not fit.
    Witness cyclic_game(const Plan& plan);

private:
    bool play_round(const Plan& plan, Time round);
    Score evaluate_block(const Plan& plan);

    PlanGame game_;
    Space space_;
    /// The periods before the last block found, and in it.
    Time first_round_ = 0;
    Time periods_ = 0;
};

}  // namespace isdcu::search
