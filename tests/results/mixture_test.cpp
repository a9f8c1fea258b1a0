#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/mixtures/completion.hpp"
#include "isdcu/adversary/mixtures/pool.hpp"
#include "isdcu/core/billing.hpp"
#include "isdcu/core/parallel.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/results/checks/mixture_check.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

MixtureVerdict mixture_verdict(const Mixture& mixture) {
    MixtureVerdict verdict;
    run_with_stack(kMixtureCheckStack,
                   [&] { verdict = check_mixture(mixture, std::size_t{1} << 30U, [] { return false; }); });
    return verdict;
}

Instance instance_in(const Mixture& mixture, const WeightedInstance& part) {
    Instance instance{mixture.tau, int(mixture.g), {}};
    for (const auto [arrival, departure] : part.jobs) instance.jobs.push_back({arrival, departure});
    return instance;
}

/// Runs through every deterministic algorithm, as a table from what the referee has shown it to a choice.
class EveryAlgorithm final : public Strategy {
public:
    MachineId place(const View& view) override { return choose(view, false); }
    MachineId place_with_foresight(const View& view, const Foresight& /*foresight*/) override {
        return choose(view, true);
    }

    /// Changes the last choice that has an alternative, and forgets those that came after it.
    bool next() {
        while (!choices_.empty() && ++choices_.back().taken == choices_.back().count) choices_.pop_back();
        return !choices_.empty();
    }

    const Instance* instance = nullptr;

private:
    struct Choice {
        std::vector<Time> seen;
        std::size_t taken = 0;
        std::size_t count = 0;
    };

    MachineId choose(const View& view, bool clairvoyant) {
        std::vector<Time> seen;
        for (const Job job : std::span(instance->jobs).first(view.job + 1))
            seen.insert(seen.end(), {job.arrival, clairvoyant || job.departure <= view.time ? job.departure : kNever});
        std::vector<MachineId> legal{kNewMachine};
        for (const Machine& machine : view.machines) {
            if (view.available(machine)) legal.push_back(machine.id);
        }
        auto choice = std::ranges::find(choices_, seen, &Choice::seen);
        if (choice == choices_.end()) choice = choices_.insert(choice, {seen, 0, legal.size()});
        return legal[choice->taken];
    }

    std::vector<Choice> choices_;
};

Cost least_over_every_algorithm(const Mixture& mixture) {
    EveryAlgorithm algorithm;
    Cost least = kNever;
    do {
        Cost cost = 0;
        for (const WeightedInstance& part : mixture.instances) {
            const Instance instance = instance_in(mixture, part);
            algorithm.instance = &instance;
            cost += part.weight * play(instance, mixture.clairvoyant ? kSeeing : kBlind, algorithm).cost;
        }
        least = std::min(least, cost);
    } while (algorithm.next());
    return least;
}

/// Its instances differ a little, so that they part late.
Mixture tiny_mixture(Random& random) {
    Mixture mixture{random.one_in(2), random.between(1, 3), random.between(2, 5), 1, 1'000'000};
    std::vector<std::array<Time, 2>> jobs;
    for (auto parts = random.between(2, 3); parts > 0; --parts) {
        if (!jobs.empty()) ++jobs[random.below(jobs.size())][1];
        if (!jobs.empty() && random.one_in(2)) jobs.resize(jobs.size() - 1 - random.below(2U));
        for (auto count = std::size_t(random.between(3, 4)); jobs.size() < count;) {
            const Time arrival = jobs.empty() ? 0 : jobs.back()[0] + random.below(3);
            jobs.push_back({arrival, arrival + random.between(1, mixture.tau + 1)});
        }
        WeightedInstance& part = mixture.instances.emplace_back(WeightedInstance{random.between(1, 5), jobs, {}});
        for (std::size_t job = 0; job < jobs.size(); ++job) part.offline.push_back(std::int64_t(job));
    }
    return mixture;
}

TEST_CASE("the checker and the search's tree both find the best of all deterministic algorithms") {
    Random random(22);
    int helped_by_foresight = 0;
    for (int round = 0; round < 600; ++round) {
        CAPTURE(round);
        Mixture mixture = tiny_mixture(random);
        const Cost least = least_over_every_algorithm(mixture);
        CHECK(mixture_verdict(mixture).online == least);

        const Rules rules{mixture.tau, int(mixture.g), mixture.clairvoyant ? kSeeing : kBlind};
        mixtures::ViewTree tree(rules);
        for (const WeightedInstance& part : mixture.instances) {
            const mixtures::Jobs jobs = instance_in(mixture, part).jobs;
            tree.add(jobs, 1);
            (*std::ranges::find(tree.leaves(), &tree.follow(jobs)))->weight += double(part.weight);
            CHECK(mixtures::Completion(rules, jobs).least() ==
                  least_over_every_algorithm({true, mixture.g, mixture.tau, 1, 1, {{1, part.jobs, {}}}}));
        }
        CHECK(tree.best_response() == double(least));
        mixture.clairvoyant = true;
        helped_by_foresight += int(mixture_verdict(mixture).online < least);
    }
    CHECK(helped_by_foresight > 0);
}

TEST_CASE("Theorem D: k+1 instances give exactly (3k+1)/(2k+1), and the linear programme finds those weights") {
    for (Time k = 1; k <= 8; ++k) {
        Mixture mixture{true, 1, k + 2, 3 * k + 1, 2 * k + 1};
        WeightedInstance brief{1, {{0, 1}}, {0}};
        for (Time t = 1; t <= k; ++t) {
            WeightedInstance& part = mixture.instances.emplace_back(brief);
            part.jobs.insert(part.jobs.end(), {{t, t + 1}, {t, t + 2}, {t + 1, t + mixture.tau}});
            part.offline.insert(part.offline.end(), {1, 0, 1});
            brief.jobs.push_back({t, t + 1});
            brief.offline.push_back(0);
        }
        mixture.instances.push_back(brief);
        const MixtureVerdict verdict = mixture_verdict(mixture);
        CHECK(verdict.fault == "");
        CHECK(std::pair(verdict.online, verdict.offline) == std::pair(3 * k + 1, 2 * k + 1));

        std::vector<mixtures::Jobs> instances;
        for (const WeightedInstance& part : mixture.instances) instances.push_back(instance_in(mixture, part).jobs);
        mixtures::Pool pool({mixture.tau, 1, kSeeing}, {16, 1, std::size_t{1} << 30U}, instances);
        REQUIRE(pool.solve({}));
        CHECK(pool.value() == doctest::Approx(double(3 * k + 1) / double(2 * k + 1)));
    }
}

TEST_CASE("Theorem C: survivors gives every algorithm the mean that it promises") {
    constexpr int kDraws = 400;
    for (const Algorithm& algorithm : builtin_algorithms()) {
        if (make_builtin(algorithm.name)->traits().needs_foresight) continue;
        for (const auto& [g, n] : {std::pair{2, 3}, {3, 6}, {5, 12}}) {
            double mean = 0;
            for (std::uint64_t seed = 0; seed < kDraws; ++seed) {
                const Game game =
                    play(*scripts::draw_construction("survivors", {n, g}, seed), *make_builtin(algorithm.name, seed));
                REQUIRE(schedule_cost(game.instance, game.suggested_offline.value_or(game.placements)) ==
                        n * n + n - 1);
                mean += double(game.cost) / (n * n + n - 1) / kDraws;
            }
            CAPTURE(algorithm.name);
            CHECK(mean >= (g - g * (g - 1.0) * (g - 1) / (2 * (n * g - 1))) * n * n / (n * n + n - 1));
        }
    }
}

}  // namespace
}  // namespace isdcu::test
