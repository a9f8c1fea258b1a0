// Improves the schedule of a long part by running the other methods on a few of its rentals at a time. Their jobs are
// an instance of their own, and any schedule for it can take their place, on machines that nothing else uses.
#include <bit>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/offline/pieces/recipes.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kJobsInAPiece = 60;

class PieceSchedules final : public Method {
public:
    explicit PieceSchedules(const Problem& problem)
        : problem_(problem),
          recipes_(problem, {{layered_search, 2}, {layered_search, 4}, {ejection_chains, 3}, {window_fitting, 40}},
                   std::min<std::size_t>(7, std::bit_width(problem.part.jobs.size() / kJobsInAPiece / 2))) {}

    bool run(int round) override {
        const Deadline turn(0.05 + 2e-6 * double(problem_.part.jobs.size()));
        schedule_ = split_into_rentals(problem_.part, problem_.incumbent.schedule());
        rentals_.assign(std::size_t(std::ranges::max(schedule_)) + 1, {});
        for (std::size_t job = 0; job < schedule_.size(); ++job)
            rentals_[std::size_t(schedule_[job])].push_back(std::uint32_t(job));
        gained_ = false;
        for (int piece = 0; (problem_.is_repeatable ? piece <= round : !turn.expired()) && !problem_.over(); ++piece)
            recipes_.try_one([this](Recipe& recipe) { return solve_next(recipe); });
        if (gained_) problem_.incumbent.offer(schedule_);
        return true;
    }

private:
    /// The cursor is a job. The piece is the rentals of the jobs from there on, until they hold enough.
    Cost solve_next(Recipe& recipe) {
        const std::size_t wanted = kJobsInAPiece << recipe.level;
        std::vector<std::uint32_t> jobs;
        std::vector<MachineId> machines;
        std::size_t next = recipe.cursor;
        for (; next < schedule_.size() && jobs.size() < wanted && next < recipe.cursor + 2 * wanted; ++next) {
            const std::vector<std::uint32_t>& rental = rentals_[std::size_t(schedule_[next])];
            if (rental.size() > wanted || std::ranges::count(machines, schedule_[next]) > 0) continue;
            machines.push_back(schedule_[next]);
            jobs.insert(jobs.end(), rental.begin(), rental.end());
        }
        recipe.cursor += wanted / 2 + random_.below(wanted / 2);
        if (recipe.cursor >= schedule_.size()) recipe.cursor = 0;
        if (machines.size() < 2) return 0;

        std::ranges::sort(jobs);
        Instance piece{problem_.part.tau, problem_.part.g, {}};
        Assignment schedule;
        for (const std::uint32_t job : jobs) {
            piece.jobs.push_back(problem_.part.jobs[job]);
            schedule.push_back(schedule_[job]);
        }
        Incumbent known(piece, packing_bound(piece), renumbered(schedule));
        const Cost before = known.bracket().upper;
        solve_piece(piece, known, recipe, problem_);
        if (known.bracket().upper == before) return 0;

        schedule = split_into_rentals(piece, known.schedule());
        for (const MachineId machine : machines) rentals_[std::size_t(machine)].clear();
        for (std::size_t index = 0; index < jobs.size(); ++index) {
            if (schedule[index] == std::ssize(machines)) {
                machines.push_back(MachineId(rentals_.size()));
                rentals_.emplace_back();
            }
            schedule_[jobs[index]] = machines[std::size_t(schedule[index])];
            rentals_[std::size_t(schedule_[jobs[index]])].push_back(jobs[index]);
        }
        gained_ = true;
        return before - known.bracket().upper;
    }

    const Problem& problem_;
    Recipes recipes_;
    Random random_{4};
    Assignment schedule_;
    std::vector<std::vector<std::uint32_t>> rentals_;
    bool gained_ = false;
};

}  // namespace

std::unique_ptr<Method> piece_schedules(const Problem& problem) {
    return problem.part.jobs.size() > kMostJobsNotCut ? std::make_unique<PieceSchedules>(problem) : nullptr;
}

}  // namespace isdcu::offline
