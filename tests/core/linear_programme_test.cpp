#include "isdcu/core/linear_programme.hpp"

#include "support/games.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("a linear programme is solved again after each change, and a copy goes its own way") {
    // The least 3x + 4y with x + 2y >= 4 and 2x + y >= 5.
    LinearProgramme programme;
    programme.add_rows({{.lower = 4}, {.lower = 5}});
    programme.add_columns({{3, {{0, 1}, {1, 2}}}, {4, {{0, 2}, {1, 1}}}});
    CHECK(!programme.solve([] { return true; }));
    REQUIRE(programme.solve());
    CHECK(programme.objective() == doctest::Approx(10));
    CHECK(programme.values()[0] == doctest::Approx(2));
    CHECK(programme.prices()[0] == doctest::Approx(5.0 / 3));

    LinearProgramme copy = programme;
    copy.add_rows({{.upper = 1, .terms = {{0, 1}, {1, 1}}}});
    CHECK(!copy.solve());
    copy.remove_rows({2});
    copy.set_row_lower(1, -LinearProgramme::kNoBound);
    REQUIRE(copy.solve());
    CHECK(copy.objective() == doctest::Approx(8));

    programme.remove_columns({1});
    REQUIRE(programme.solve());
    CHECK(programme.objective() == doctest::Approx(12));
    CHECK(programme.row_sums()[1] == doctest::Approx(8));
}

TEST_CASE("a linear programme may have equations and free variables, and may be unbounded") {
    LinearProgramme programme;
    programme.add_columns({{.cost = 1, .lower = -LinearProgramme::kNoBound}});
    CHECK(!programme.solve());
    programme.add_rows({{.lower = -6, .upper = -6, .terms = {{0, 2}}}});
    REQUIRE(programme.solve());
    CHECK(programme.values()[0] == doctest::Approx(-3));
}

}  // namespace
}  // namespace isdcu::test
