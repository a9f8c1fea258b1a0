#include <array>
#include <numeric>

#include "isdcu/core/offline/column_generation/pricing.hpp"
#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "isdcu/core/offline/optimum.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

/// Many sizes are 0, in the first resource too, and capacities may be as small as 1.
Instance with_random_resources(Instance instance, Random& random) {
    std::vector<int> capacity(random.one_in(8) ? kMaxResources : std::size_t(random.between(2, 3)));
    for (int& amount : capacity) amount = int(random.between(1, random.one_in(2) ? 3 : 12));
    instance.g = capacity.front();
    instance.more_g = Size::of(capacity).more;
    for (Job& job : instance.jobs) {
        std::vector<int> sizes = capacity;
        for (int& size : sizes)
            size = random.one_in(3) ? 0 : int(random.between(1, random.one_in(2) ? size : (size + 2) / 3));
        if (std::ranges::max(sizes) == 0) sizes.back() = 1;
        job = job.with(Size::of(sizes));
    }
    return instance;
}

/// From a machine for each job, and no lower bound.
Bracket bracket_by(std::unique_ptr<offline::Method> (*make)(const offline::Problem&), const Instance& instance) {
    Assignment apart(instance.jobs.size());
    std::iota(apart.begin(), apart.end(), 0);
    offline::Incumbent incumbent(instance, 0, apart);
    const offline::Problem problem{instance, incumbent, {}, 1U << 28U};
    const std::unique_ptr<offline::Method> method = make(problem);
    for (int round = 0; method && round < 6 && !incumbent.proved() && method->run(round);) ++round;
    CHECK(cost_by_ticks(instance, incumbent.schedule()) == incumbent.bracket().upper);
    return incumbent.bracket();
}

TEST_CASE("with several resources the optimum equals brute force, and the first bounds hold") {
    Random random(31);
    for (int trial = 0; trial < 400; ++trial) {
        const Instance instance = with_random_resources(random_instance(random, {.most_jobs = 9, .span = 4}), random);
        INFO("trial ", trial);
        const Cost expected = brute_force_optimum(instance);
        const Optimum optimum = find_optimum(instance, {.threads = 1 + trial % 2});
        CHECK(optimum.bracket == Bracket{expected, expected});
        CHECK(cost_by_ticks(instance, optimum.schedule) == expected);
        CHECK(cost_by_ticks(instance, offline::greedy_schedule(instance)) >= expected);
        CHECK(migration_cost(instance) <= packing_bound(instance));
        CHECK(packing_bound(instance) <= expected);
        if (instance.tau <= 4) CHECK(migration_cost(instance) == fewest_covering_units(instance));
    }
}

TEST_CASE("with several resources no method crosses the optimum, and each usually reaches it") {
    Random random(32);
    constexpr int kTrials = 150;
    std::array<int, 5> reached{};
    for (int trial = 0; trial < kTrials; ++trial) {
        // Every third one is bin packing.
        const InstanceShape shape{
            .most_jobs = 9, .longest_tau = trial % 3 == 0 ? 1 : 8, .span = 1 + trial % 3, .longest_job = 1 + trial % 3};
        const Instance instance = with_random_resources(random_instance(random, shape), random);
        INFO("trial ", trial);
        const Cost optimum = brute_force_optimum(instance);
        CHECK(bracket_by(offline::layered_search, instance) == Bracket{optimum, optimum});
        const Bracket relaxed = bracket_by(offline::column_generation, instance);
        const Bracket cut = bracket_by(offline::hall_cuts, instance);
        for (const Bracket bracket : {relaxed, cut, bracket_by(offline::bin_packing, instance)})
            CHECK(bracket.lower <= optimum);
        const std::array bounds{relaxed.lower, relaxed.upper, cut.lower,
                                bracket_by(offline::ejection_chains, instance).upper,
                                bracket_by(offline::window_fitting, instance).upper};
        for (std::size_t bound = 0; bound < bounds.size(); ++bound) reached[bound] += int(bounds[bound] == optimum);
    }
    for (const int count : reached) CHECK(count > kTrials * 2 / 3);
}

TEST_CASE("with several resources any prices give a true lower bound") {
    Random random(33);
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance = with_random_resources(random_instance(random), random);
        const offline::Prices prices(instance.jobs.size(), random.below(offline::kUnitPrice));
        offline::Incumbent incumbent(instance, 0, offline::greedy_schedule(instance));
        const offline::Problem problem{instance, incumbent, {}, 0};
        const auto appraisal = offline::Pricer(problem).appraise(prices, {});
        CHECK((appraisal && appraisal->bound <= Wide{brute_force_optimum(instance)} * offline::kUnitPrice));
    }
}

TEST_CASE("neither the order of the resources nor their scale changes the optimum") {
    Random random(34);
    for (int trial = 0; trial < 60; ++trial) {
        const Instance instance = with_random_resources(random_instance(random, {.most_jobs = 14}), random);
        const auto changed = [&](Size size) {
            std::vector<int> amounts = size.list(instance.capacity().resources());
            std::ranges::reverse(amounts);
            amounts[std::size_t(trial % 2)] *= kMaxCapacity / 12;
            return Size::of(amounts);
        };
        Instance other{instance.tau, changed(instance.capacity()).first, {}, changed(instance.capacity()).more};
        for (const Job job : instance.jobs) other.jobs.push_back(job.with(changed(job.sizes())));
        INFO("trial ", trial);
        const Cost optimum = proved_optimum(instance);
        CHECK(proved_optimum(other) == optimum);
        CHECK(migration_cost(other) == migration_cost(instance));
        CHECK(bracket_by(offline::window_fitting, other).upper >= optimum);
    }
}

}  // namespace
}  // namespace isdcu::test
