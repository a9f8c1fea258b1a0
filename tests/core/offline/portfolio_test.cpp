#include "isdcu/core/offline/portfolio.hpp"

#include <array>

#include "isdcu/core/linear_programme.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

std::unique_ptr<offline::Method> fails_at_once(const offline::Problem& /*problem*/) {
    throw SolverError("gave up");
}

std::unique_ptr<offline::Method> fails_in_a_round(const offline::Problem& /*problem*/) {
    class Failing final : public offline::Method {
        bool run(int /*round*/) override { throw SolverError("gave up"); }
    };
    return std::make_unique<Failing>();
}

TEST_CASE("an error of Clp ends its method, and the others find the optimum") {
    const Instance trap{10, 1, {{0, 5}, {6, 11}, {7, 10}}};
    const std::array<offline::MethodShare, 3> methods{
        {{fails_at_once, 1}, {fails_in_a_round, 1}, {offline::layered_search, 1}}};
    for (const int threads : {1, 3}) {
        offline::Incumbent incumbent(trap, 1, {0, 1, 2});
        const offline::Problem problem{trap, incumbent, {}, 1 << 24};
        offline::run_methods(methods, {&problem}, {.threads = threads}, [] { return false; });
        CHECK(incumbent.bracket() == Bracket{2, 2});
    }
}

}  // namespace
}  // namespace isdcu::test
