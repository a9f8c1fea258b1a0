// What one thread of a search does with its copy of the strategy: it runs chains, and judges what they find.
#pragma once

#include "isdcu/adversary/search/annealing/evaluator.hpp"
#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/adversary/search/plans/plan_evaluator.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

/// One run of one chain.
struct Run {
    SearchChain chain;
    SearchMethod method = SearchMethod::Jobs;
    /// As in anneal_plan.
    Cost offline_units = 0;
    Random random{0};
    std::uint64_t steps = 0;
    std::uint64_t generation = 0;
    /// All candidates of a generation are judged on the same coins.
    std::uint64_t coins = 0;
};

struct Outcome {
    SearchChain chain;
    /// The chain's score, which may be foreseen.
    Score score;
    /// Empty unless it may be a record.
    Candidate result = {};
    std::uint64_t steps = 0;
    /// The strategy played one game in two ways.
    bool noticed_coins = false;
};

class alignas(64) Worker {  // no cache line is shared with another thread's
public:
    /// A plan has at most `jobs_of_a_plan` jobs, which may be fewer than the space allows.
    Worker(const Space& space, std::size_t jobs_of_a_plan, Strategy& strategy);

    Outcome advance(Run run, const Score& record, const Deadline& deadline);

    /// Plays the witness, notes its placements, and checks its block in a search for cycles. The score is not valid if
    /// that fails, if the witness is outside the space, or if the time runs out.
    Score judge(Witness& witness, std::uint64_t coins, const Deadline& deadline);

    /// Whether its tau, sizes and number of jobs are those of the space.
    [[nodiscard]] bool admits(const Witness& witness) const;

private:
    Outcome advance_stream(Run run, const Score& record, const Deadline& deadline);
    Score mean_of(const SearchChain& chain, const Run& run, const Deadline& deadline);
    Witness game_of(const SearchChain& chain);
    Candidate result_of(Outcome& outcome, const Run& run, const Deadline& deadline);
    Candidate cycle_from(const SearchChain& chain, const Deadline& deadline);
    void check_record(Outcome& outcome, const Run& run, const Deadline& deadline);

    Space space_;
    Space plan_space_;
    OnlineRun online_;
    Evaluator evaluator_;
    PlanEvaluator plan_evaluator_;
};

}  // namespace isdcu::search
