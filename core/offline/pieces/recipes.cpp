#include "isdcu/core/offline/pieces/recipes.hpp"

#include <cmath>
#include <utility>

#include "isdcu/core/linear_programme.hpp"

namespace isdcu::offline {

Recipes::Recipes(const Problem& problem, const std::vector<Recipe>& first, std::size_t levels)
    : problem_(problem), levels_(levels), recipes_(first) {}

void Recipes::try_one(const std::function<Cost(Recipe&)>& work) {
    constexpr double kFading = 0.97;
    // Each is credited with one gain more than it has had, so none is given up for good.
    const auto promise = [](const Recipe& recipe) { return (recipe.gain + 1) / (recipe.time + 1e-9); };
    Recipe& recipe = *std::ranges::max_element(recipes_, {}, promise);
    const double start = Deadline::now();
    const auto gain = double(work(recipe));
    const double time = problem_.is_repeatable ? std::pow(4, recipe.level) : Deadline::now() - start;
    recipe.gain = kFading * recipe.gain + gain;
    recipe.time = (gain > 0 ? kFading : 1) * recipe.time + time;
    if (!std::exchange(recipe.was_tried, true) && recipe.level + 1 < levels_) {
        const Recipe larger{
            .make = recipe.make, .rounds = recipe.rounds, .level = recipe.level + 1, .time = 3 * recipe.time};
        recipes_.push_back(larger);
    }
}

void solve_piece(const Instance& piece, Incumbent& known, const Recipe& recipe, const Problem& whole) try {
    const Problem problem{
        piece, known, whole.is_repeatable ? whole.deadline : whole.deadline.at_most(0.06 * std::pow(3, recipe.level)),
        whole.memory_bytes / 4, whole.is_repeatable};
    const std::unique_ptr<Method> method = problem.over() ? nullptr : recipe.make(problem);
    for (int round = 0; method && round < recipe.rounds && !problem.over() && !whole.over() && method->run(round);
         ++round) {
    }
} catch (const SolverError&) {  // NOLINT(bugprone-empty-catch): what it had found before still holds
}

}  // namespace isdcu::offline
