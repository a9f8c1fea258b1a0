// Scores a plan: the whole game if nothing repeats, and else the repeating block alone, since the start would hide it.
#pragma once

#include "isdcu/adversary/search/crowds/crowd_game.hpp"

namespace isdcu::search {

struct PlanScore {
    Cost cost = 0;
    Cost offline = 1;
    /// All that were released, in the start too.
    std::size_t jobs = 0;
    /// Of a periodic plan: the state came round after this many periods, which the costs are for. Else 1.
    int periods = 1;
    /// Of a periodic plan: the periods before the block.
    int first_round = 0;

    [[nodiscard]] bool valid() const { return cost > 0; }
    [[nodiscard]] bool exceeds(const PlanScore& other) const {
        return ratio_exceeds(cost, offline, other.cost, other.offline);
    }
};

class PlanEvaluator {
public:
    PlanEvaluator(const Space& space, Strategy& strategy) : game_(space, strategy), space_(space) {}

    /// Not valid if the plan passes `most_jobs`, or does not come round soon. The game stays in `game()`.
    PlanScore evaluate(const Plan& plan, std::size_t most_jobs);

    /// The plan's crowds without a period: as many repeats of them as fit, cut where the ratio is highest.
    Plan unrolled(const Plan& plan);

    /// The start and one block of a periodic plan; empty if they do not fit.
    Candidate cyclic_game(const Plan& plan);

    [[nodiscard]] const CrowdGame& game() const { return game_; }

private:
    bool play_round(const Plan& plan, Time round, std::size_t most_jobs);
    PlanScore evaluate_block(const Plan& plan, std::size_t most_jobs);

    CrowdGame game_;
    Space space_;
};

}  // namespace isdcu::search
