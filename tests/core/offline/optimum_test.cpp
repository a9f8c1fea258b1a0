#include "isdcu/core/offline/optimum.hpp"

#include <numeric>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/column_generation/interval_selection.hpp"
#include "isdcu/core/offline/column_generation/pricing.hpp"
#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/hall_cuts/separation.hpp"
#include "isdcu/core/offline/layered_search/paid_time.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/offline/migration.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

using offline::Method;
using offline::Problem;

/// One method by itself, from the worst schedule and no lower bound.
Bracket run_alone(std::unique_ptr<Method> (*make)(const Problem&), const Instance& instance, int rounds,
                  std::size_t memory = 1U << 28U) {
    Assignment apart(instance.jobs.size());
    std::iota(apart.begin(), apart.end(), 0);
    offline::Incumbent incumbent(instance, 0, apart);
    const Problem problem{instance, incumbent, {}, memory};
    const std::unique_ptr<Method> method = make(problem);
    for (int round = 0; method && round < rounds && !incumbent.proved(); ++round) {
        if (!method->run(round)) break;
    }
    return incumbent.bracket();
}

TEST_CASE("the optimum equals brute force, and comes with its schedule") {
    Random random(5);
    for (int trial = 0; trial < 400; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 9, .span = 5});
        INFO(describe(instance));
        const Optimum optimum = find_optimum(instance, {.threads = 1 + trial % 2});
        const Cost expected = brute_force_optimum(instance);
        CHECK(optimum.bracket == Bracket{expected, expected});
        CHECK(cost_by_ticks(instance, optimum.schedule) == expected);
        CHECK(run_alone(offline::layered_search, instance, 20) == Bracket{expected, expected});
    }
}

TEST_CASE("paid time is worth more while a machine is needed, also if it lasts beyond the last need") {
    // With margins of 35, one machine is needed in [65, 335), and a second in [65, 235).
    const std::vector<DemandStep> demand{{100, 2}, {200, 1}, {300, 0}};
    offline::PaidTime paid_time(demand, 100);
    paid_time.count_from(230);
    CHECK(paid_time.worth(std::vector<Time>{330}) == doctest::Approx(100));
    CHECK(paid_time.worth(std::vector<Time>{255, 330}) == doctest::Approx(100 + 5 + 0.3 * 20));
    paid_time.count_from(340);
    CHECK(paid_time.worth(std::vector<Time>{350, 360, 370}) == doctest::Approx(0.3 * 60));
}

TEST_CASE("the layered search is right on a long part, where it ranks by estimates and may go backwards") {
    Random random(11);
    for (int trial = 0; trial < 4; ++trial) {
        // Tiny instances that lie a unit apart, so that brute force gives the optimum.
        Instance chain{12, 1 + trial, {}};
        Cost optimum = 0;
        for (Time start = 0; chain.jobs.size() < 900; start += 9 * chain.tau) {
            Instance link{chain.tau, chain.g, {}};
            for (Time now = start; link.jobs.size() < 7; now += random.between(0, 7))
                link.jobs.push_back(
                    {now, now + random.between(1, 30), trial < 2 ? 1 : int(random.between(1, chain.g))});
            optimum += brute_force_optimum(link);
            chain.jobs.insert(chain.jobs.end(), link.jobs.begin(), link.jobs.end());
        }
        for (const Instance& instance : {chain, offline::Mirror(chain).instance}) {
            const Bracket narrow = run_alone(offline::layered_search, instance, 1);
            CHECK(narrow.lower <= optimum);
            CHECK(narrow.upper < optimum * 11 / 10);
            CHECK(run_alone(offline::layered_search, instance, 20) == Bracket{optimum, optimum});
        }
    }
}

TEST_CASE("the other methods never cross the layered search's optimum, and usually reach it") {
    Random random(6);
    constexpr int kTrials = 150;
    int bounded = 0;
    int dived = 0;
    int annealed = 0;
    int cut_to_optimum = 0;
    int cut_beyond_migration = 0;
    int fitted_to_optimum = 0;
    int beyond_migration = 0;
    for (int trial = 0; trial < kTrials; ++trial) {
        const Instance instance =
            random_instance(random, {.most_jobs = 18, .longest_tau = 40, .span = 5, .longest_job = 5});
        INFO(describe(instance));
        const Bracket exact = run_alone(offline::layered_search, instance, 20);
        REQUIRE(exact.proved());
        const Bracket relaxed = run_alone(offline::column_generation, instance, 10);
        const Bracket exchanged = run_alone(offline::ejection_chains, instance, 6);
        const Bracket cut = run_alone(offline::hall_cuts, instance, 20);
        const Bracket fitted = run_alone(offline::window_fitting, instance, 5);
        for (const Bracket bracket : {relaxed, exchanged, cut, fitted}) {
            CHECK(bracket.lower <= exact.lower);
            CHECK(bracket.upper >= exact.upper);
        }
        CHECK(relaxed.lower >= migration_cost(instance));
        cut_beyond_migration += int(cut.lower > migration_cost(instance));
        cut_to_optimum += int(cut.lower == exact.lower);
        fitted_to_optimum += int(fitted.upper == exact.upper);
        bounded += int(relaxed.lower == exact.lower);
        dived += int(relaxed.upper == exact.upper);
        annealed += int(exchanged.upper == exact.upper);
        beyond_migration += int(relaxed.lower > migration_cost(instance));
    }
    CHECK(bounded > kTrials * 9 / 10);
    CHECK(dived > kTrials * 9 / 10);
    CHECK(annealed > kTrials * 8 / 10);
    CHECK(cut_to_optimum > kTrials * 9 / 10);
    CHECK(fitted_to_optimum > kTrials * 9 / 10);
    CHECK(cut_beyond_migration > 5);
    CHECK(beyond_migration > 5);
}

TEST_CASE("bin packing is proved, and agrees with brute force") {
    Random random(9);
    for (int trial = 0; trial < 300; ++trial) {
        Instance instance{5, int(random.between(2, 30)), {}};
        for (auto count = random.between(1, 9); count > 0; --count)
            instance.jobs.push_back({random.between(0, 1), random.between(2, 5), int(random.between(1, instance.g))});
        sort_into_release_order(instance.jobs);
        INFO(describe(instance));
        const Cost optimum = brute_force_optimum(instance);
        CHECK(run_alone(offline::bin_packing, instance, 20) == Bracket{optimum, optimum});
    }
    Instance triplets{1, 1000, {}};
    for (int bin = 0; bin < 20; ++bin) {
        const auto large = int(random.between(380, 490));
        const auto small = int(random.between(250, (1000 - large) / 2));
        for (const int size : {large, small, 1000 - large - small}) triplets.jobs.push_back({0, 1, size});
    }
    CHECK(run_alone(offline::bin_packing, triplets, 500) == Bracket{20, 20});
}

TEST_CASE("any prices at all give a true lower bound") {
    Random random(7);
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance = random_instance(random);
        const Optimum optimum = find_optimum(instance);
        offline::Incumbent incumbent(instance, 0, optimum.schedule);
        const Problem problem{instance, incumbent, {}, 0};
        offline::Prices prices;
        for (const Job job : instance.jobs) {
            prices.push_back(random.below(units_to_cover(job.length(), instance.tau) * offline::kUnitPrice));
        }
        const std::vector<offline::HallCut> cuts = offline::violated_cuts({instance}, {}, 1, random);
        for (std::size_t cut = 0; cut < cuts.size(); ++cut) prices.push_back(random.below(offline::kUnitPrice));
        const auto appraisal = offline::Pricer(problem).appraise(prices, cuts);
        CHECK((appraisal && appraisal->bound <= Wide{optimum.bracket.upper} * offline::kUnitPrice));
    }
}

TEST_CASE("the selector finds the most valuable set that fits one machine") {
    Random random(8);
    offline::IntervalSelector selector;
    for (int trial = 0; trial < 300; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 9});
        std::vector<offline::IntervalSelector::Item> items;
        for (const int successor : offline::first_successors(instance)) {
            items.push_back({int(items.size()), successor, random.between(1, 20)});
        }
        const auto value_of = [&](const std::function<bool(std::size_t)>& chosen) {
            Instance own{instance.tau, instance.g, {}};
            std::int64_t total = 0;
            for (std::size_t item = 0; item < items.size(); ++item) {
                if (!chosen(item)) continue;
                own.jobs.push_back(instance.jobs[item]);
                total += items[item].value;
                if (load_at(own, own.jobs.back().arrival) > instance.g) return std::int64_t{-1};
            }
            return total;
        };
        std::int64_t best = 0;
        for (std::size_t set = 0; set < std::size_t{1} << items.size(); ++set) {
            best = std::max(best, value_of([set](std::size_t item) { return (set >> item & 1U) != 0; }));
        }
        CHECK(!selector.select(items, instance.g, best));
        CHECK(selector.select(items, instance.g, best - 1) == best);
        CHECK(value_of([&](std::size_t item) { return selector.taken(item); }) == best);
    }
}

TEST_CASE("short of time or of memory, the bracket is still honest") {
    Random random(9);
    int open = 0;
    for (int trial = 0; trial < 100; ++trial) {
        const Instance instance = random_instance(random, {.most_jobs = 24, .longest_tau = 30, .span = 5});
        const Cost optimum = proved_optimum(instance);
        const Optimum hurried = find_optimum(instance, {.deadline = Deadline(0)});
        CHECK(cost_by_ticks(instance, hurried.schedule) == hurried.bracket.upper);
        for (const Bracket bracket : {hurried.bracket, run_alone(offline::layered_search, instance, 8, 20'000)}) {
            CHECK(bracket.lower <= optimum);
            CHECK(bracket.upper >= optimum);
            open += int(!bracket.proved());
        }
    }
    CHECK(open > 20);
}

TEST_CASE("on a long log of long jobs, the window methods close most of the first bracket from both ends") {
    Random random(11);
    Instance instance{100, 3, {}};
    for (Time now = 0; instance.jobs.size() < 700; now += random.between(1, 200)) {
        const Time length = random.between(1, Time{10} << random.below(10));
        instance.jobs.push_back({now, now + length});
    }
    const Bracket first = find_optimum(instance, {.max_rounds = 0}).bracket;
    const Cost lower = run_alone(offline::hall_cuts, instance, 10).lower;
    const Cost upper = run_alone(offline::window_fitting, instance, 30).upper;
    CHECK(first.lower < lower);
    CHECK(lower <= upper);
    CHECK(upper < first.upper);
    CHECK(upper - lower < (first.upper - first.lower) / 2);
}

TEST_CASE("window fitting takes a last crowd that is longer than its horizon") {
    const Instance crowd{10, 8, std::vector<Job>(400, {0, 1})};
    CHECK(run_alone(offline::window_fitting, crowd, 10).upper == 50);
}

TEST_CASE("a starting schedule is checked") {
    const Instance instance{10, 1, {{0, 5}, {1, 5}}};
    CHECK_CONTAINS(error_of([&] { find_optimum(instance, {.hints = {{0, 0}}}); }), "at job 1: machine 0 is full");
    CHECK_CONTAINS(error_of([&] { find_optimum(instance, {.hints = {{0}}}); }), "1 entries for 2 jobs");
}

TEST_CASE("a long chain of Theorem 4's trap is solved without recursion") {
    constexpr Time kCopies = 20'000;
    Instance instance{10, 1, {}};
    for (Time start = 0; start < 20 * kCopies; start += 20) {
        instance.jobs.insert(instance.jobs.end(),
                             {{start, start + 5}, {start + 6, start + 11}, {start + 7, start + 10}});
    }
    CHECK(find_optimum(instance, {.max_rounds = 2}).bracket == Bracket{2 * kCopies, 2 * kCopies});
}

TEST_CASE("times at the limit do not overflow") {
    Random random(10);
    for (int trial = 0; trial < 100; ++trial) {
        Instance instance = random_instance(random, {.most_jobs = 14, .span = 2, .longest_job = 2});
        const Cost optimum = proved_optimum(instance);
        // The longest tau of all, or the longest that the window relaxation takes.
        const Time scale = (trial % 2 == 0 ? kMaxMagnitude / 2 : Time{1} << 50) / instance.tau;
        instance.tau *= scale;
        for (Job& job : instance.jobs)
            job = {job.arrival * scale - kMaxMagnitude, job.departure * scale - kMaxMagnitude};
        CHECK(proved_optimum(instance) == optimum);
        for (const auto make :
             {offline::column_generation, offline::ejection_chains, offline::hall_cuts, offline::window_fitting}) {
            CHECK(run_alone(make, instance, 4).lower <= optimum);
        }
    }
}

}  // namespace
}  // namespace isdcu::test
