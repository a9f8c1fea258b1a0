// Which method does best on pieces, and on pieces of which size, differs from log to log and changes as the easy gains
// are used up. So each such pair is a recipe, and the next piece goes to the recipe that has lately gained the most for
// its time.
#pragma once

#include <functional>

#include "isdcu/core/offline/method.hpp"

namespace isdcu::offline {

struct Recipe {
    std::unique_ptr<Method> (*make)(const Problem&) = nullptr;
    int rounds = 1;
    /// Pieces double in size from each level to the next.
    std::size_t level = 0;
    /// The job at which its next piece begins.
    std::size_t cursor = 0;

    /// Both fade, so that the latest pieces count most.
    double gain = 0;
    double time = 0;
    bool was_tried = false;
};

class Recipes {
public:
    /// Each of `first` is tried at level 0, and at the levels above once it has been tried below.
    Recipes(const Problem& problem, const std::vector<Recipe>& first, std::size_t levels);

    /// `work` solves one piece, moves the cursor on, and returns what that gained.
    void try_one(const std::function<Cost(Recipe&)>& work);

private:
    const Problem& problem_;
    std::size_t levels_;
    std::vector<Recipe> recipes_;
};

/// Runs the recipe on a piece, from what is known of it.
void solve_piece(const Instance& piece, Incumbent& known, const Recipe& recipe, const Problem& whole);

}  // namespace isdcu::offline
