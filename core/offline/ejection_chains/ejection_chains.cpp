// Anneals by pairs of machines. A chain of ejections runs forwards in time, so every other sweep is on the mirror
// image.
#include "isdcu/core/offline/ejection_chains/pair_annealer.hpp"
#include "isdcu/core/offline/greedy.hpp"

namespace isdcu::offline {
namespace {

constexpr std::int64_t kFewJobs = 1000;

class EjectionChains final : public Method {
public:
    explicit EjectionChains(const Problem& problem) : problem_(problem), mirror_(problem.part) {}

    bool run(int round) override {
        const std::int64_t jobs = std::ssize(problem_.part.jobs);
        const bool few = jobs <= kFewJobs;
        const std::int64_t sweeps = few ? 8 : std::int64_t{2} << std::min(round, 5);
        const std::int64_t moves = jobs * (few ? std::int64_t{2} << std::min(round, 8) : 2);
        Slopes slopes{0.01, 0.1, 1};
        if (few) slopes = {double(1 << random_.below(5)) / 128, double(1 << random_.below(4)) / 8, 1};
        // Half the runs go on from the one before, which may have drifted somewhere better than it looks.
        if (schedule_.empty() || (few && random_.one_in(2)) || (!few && problem_.incumbent.bracket().upper < cost_))
            schedule_ = problem_.incumbent.schedule();
        for (std::int64_t sweep = 0; sweep < sweeps && !problem_.over(); ++sweep) {
            const double cooled = slopes.temperature * double(sweeps - sweep) / double(sweeps);
            anneal(sweep % 2 == 1, moves, {cooled, slopes.fullness, slopes.rebate}, few);
        }
        return true;
    }

private:
    void anneal(bool mirrored, std::int64_t moves, Slopes slopes, bool offer_each_gain) {
        PairAnnealer annealer(mirrored ? mirror_.instance : problem_.part,
                              mirrored ? mirror_.there(schedule_) : schedule_, slopes);
        Cost best = problem_.incumbent.bracket().upper;
        const auto keep = [&] {
            schedule_ = mirrored ? mirror_.back(annealer.schedule()) : annealer.schedule();
            cost_ = annealer.cost();
            if (cost_ < best) problem_.incumbent.offer(schedule_);
            best = std::min(best, cost_);
        };
        for (std::int64_t move = 0; move < moves && (move % 256 != 0 || !problem_.over()); ++move) {
            annealer.attempt(random_);
            if (offer_each_gain && annealer.cost() < best) keep();
        }
        keep();
    }

    const Problem& problem_;
    Mirror mirror_;
    Random random_{2};
    Assignment schedule_;
    Cost cost_ = 0;
};

}  // namespace

std::unique_ptr<Method> ejection_chains(const Problem& problem) {
    return std::make_unique<EjectionChains>(problem);
}

}  // namespace isdcu::offline
