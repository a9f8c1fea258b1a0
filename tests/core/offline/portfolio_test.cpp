#include "isdcu/core/offline/portfolio.hpp"

#include <array>
#include <numeric>

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/offline/open_part.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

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

TEST_CASE("segments are scheduled apart, and their lower bounds are not added up") {
    Random random(12);
    int dearer_than_the_optimum = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 9, .span = 5});
        INFO(describe(instance));
        Assignment apart(instance.jobs.size());
        std::iota(apart.begin(), apart.end(), 0);
        const OptimumOptions options{.threads = 1 + trial % 2, .max_rounds = 6};
        offline::OpenPart part(instance, 0, apart, options);
        part.cut({0, 2, 3, instance.jobs.size()}, options);
        const std::vector<const offline::Problem*> problems = part.problems();
        offline::run_methods(offline::all_methods(), problems, options, [] { return false; });

        Cost sum = 0;
        for (const offline::Problem* segment : std::span(problems).subspan(1))
            sum += brute_force_optimum(segment->part);
        const Cost optimum = brute_force_optimum(instance);
        CHECK(part.bracket().lower <= optimum);
        CHECK(part.bracket().upper == sum);
        CHECK(cost_by_ticks(instance, part.finish()) == sum);
        dearer_than_the_optimum += sum > optimum ? 1 : 0;
    }
    CHECK(dearer_than_the_optimum > 20);
}

TEST_CASE("a part is cut where little is left to run, and not at all if that would cost much") {
    Instance instance{10, 2, {}};
    for (Time job = 0; job < 9; ++job) instance.jobs.push_back({job, job < 3 ? 3 : 9});
    const std::vector<std::size_t> boundaries = offline::segment_boundaries(instance, 4, 0.1);
    CHECK(boundaries == std::vector<std::size_t>{0, 3, 9});
    CHECK(offline::segment_boundaries(instance, 6, 0.1) == std::vector<std::size_t>{0, 9});
    offline::OpenPart part(instance, 2, {0, 0, 1, 0, 0, 1, 1, 2, 2}, {});
    part.cut(boundaries, {});
    CHECK(part.problems().size() == 1);
}

}  // namespace
}  // namespace isdcu::test
