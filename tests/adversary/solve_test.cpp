#include "isdcu/adversary/exact/solve/solve.hpp"

#include "isdcu/core/billing.hpp"
#include "isdcu/strategies/registry.hpp"
#include "support/games.hpp"
#include "support/oracles.hpp"

namespace isdcu::test {
namespace {

using exact::OnePlayerRules;

Solution solve_named(const std::string& name, const OnePlayerRules& rules, int threads = 2) {
    return solve(rules, {.make_strategy = [&] { return make_builtin(name); }, .threads = threads});
}

/// The most rentals open at once.
std::size_t most_open(const Instance& instance, const Assignment& schedule) {
    std::vector<Time> paid_until(schedule.size(), kLongAgo);
    std::size_t most = 0;
    for (std::size_t job = 0; job < schedule.size(); ++job) {
        bill_job(paid_until[std::size_t(schedule[job])], instance.jobs[job], instance.tau);
        const auto open =
            std::ranges::count_if(paid_until, [&](Time expiry) { return expiry > instance.jobs[job].arrival; });
        most = std::max(most, std::size_t(open));
    }
    return most;
}

/// Returns the value, having checked that the witness keeps the limits and comes within 2% of it.
Ratio checked_value(const std::string& name, const OnePlayerRules& rules) {
    const Solution solution = solve_named(name, rules);
    const auto& [instance, offline, block, placements] = solution.witness;
    REQUIRE(solution.end == Solution::End::Exact);
    REQUIRE(!schedule_fault(instance, offline));
    const Game game = play_named(instance, rules.setting, name);
    const Ratio reached = ratio_of(game.cost, schedule_cost(instance, offline));
    CHECK(reached <= solution.status.at_least);
    CHECK(reached >= solution.status.at_least * Ratio(98, 100));
    CHECK(most_open(instance, game.placements) <= rules.machines);
    CHECK(most_open(instance, offline) <= rules.machines);
    for (const Job job : instance.jobs)
        CHECK((rules.max_length == 0 || job.length() <= rules.max_length * instance.tau));
    return solution.status.at_least;
}

TEST_CASE("the values of an independent solver that stores every state") {
    CHECK(checked_value("least-idle", {kBlind, 1, 3}) == Ratio(5, 3));
    CHECK(checked_value("least-idle", {kBlind, 1, 4}) == Ratio(7, 4));
    CHECK(checked_value("expire-latest", {kBlind, 1, 4}) == Ratio(7, 4));
    CHECK(checked_value("expire-earliest", {kBlind, 1, 4}) == 4);
    CHECK(checked_value("expire-latest", {kBlind, 3, 3}) == 3);
    CHECK(checked_value("least-idle", {kBlind, 3, 3}) == 3);
    CHECK(checked_value("least-idle", {kBlind, 2, 3}) == 2);
}

// Every instance on a small grid, coinciding events and all, with every offline schedule within the limit.
class Enumeration {
public:
    Enumeration(const std::string& name, const OnePlayerRules& rules, Time tau, std::size_t most_jobs)
        : strategy_(make_builtin(name)), rules_(rules), most_jobs_(most_jobs), instance_{tau, rules.g, {}} {
        extend({{}});
    }

    Ratio worst = 1;

private:
    void extend(const std::vector<Assignment>& schedules) {
        const Time first = instance_.jobs.empty() ? 0 : instance_.jobs.back().arrival;
        const Time longest = rules_.max_length == 0 ? instance_.tau + 1 : rules_.max_length * instance_.tau;
        for (Time arrival = first; arrival <= (instance_.jobs.empty() ? 0 : instance_.tau + 1); ++arrival) {
            for (Time length = 1; length <= longest; ++length) {
                instance_.jobs.push_back({arrival, arrival + length});
                visit(schedules);
                instance_.jobs.pop_back();
            }
        }
    }

    void visit(const std::vector<Assignment>& before) {
        const Game game = play(instance_, rules_.setting, *strategy_);
        if (most_open(instance_, game.placements) > rules_.machines) return;
        std::vector<Assignment> schedules;
        for (Assignment schedule : before) {
            const MachineId choices = schedule.empty() ? 1 : MachineId(rules_.machines);
            for (schedule.push_back(0); schedule.back() < choices; ++schedule.back()) {
                if (schedule_fault(instance_, schedule)) continue;
                schedules.push_back(schedule);
                worst = std::max(worst, ratio_of(game.cost, schedule_cost(instance_, schedule)));
            }
        }
        if (instance_.jobs.size() < most_jobs_) extend(schedules);
    }

    std::unique_ptr<Strategy> strategy_;
    OnePlayerRules rules_;
    std::size_t most_jobs_;
    Instance instance_;
};

TEST_CASE("no enumerated instance beats the value, and every witness holds") {
    int reached = 0;
    for (const OnePlayerRules rules : {OnePlayerRules{kBlind, 1, 2, 0},
                                       {kBlind, 2, 2, 0},
                                       {kBlind, 2, 2, 1},
                                       {kSeeing, 1, 2, 2},
                                       {kSeeing, 2, 2, 1},
                                       {kSeeing, 1, 3, 1}}) {
        for (const std::string& name : algorithms_in(rules.setting)) {
            if (!make_builtin(name)->glance({}).obstacle.empty()) continue;
            INFO(name, " at g=", rules.g, " on ", rules.machines, " machines, lengths to ", rules.max_length);
            const Ratio value = checked_value(name, rules);
            const Ratio enumerated = Enumeration(name, rules, 3, 4).worst;
            CHECK(enumerated <= value);
            reached += int(enumerated == value && value > 1);
        }
    }
    CHECK(reached >= 5);
}

// Declaring more than it looks at only keeps more positions apart, so a wrong declaration would show as another value.
class Overcautious final : public Strategy {
public:
    explicit Overcautious(const std::string& name) : inner_(make_builtin(name)) {}
    MachineId place(const View& view) override { return inner_->place(view); }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return inner_->place_with_foresight(view, foresight);
    }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override { return {"", true, true, true}; }

private:
    std::unique_ptr<Strategy> inner_;
};

TEST_CASE("each algorithm looks at no more than it declares") {
    for (const OnePlayerRules rules :
         {OnePlayerRules{kBlind, 1, 3, 0}, {kBlind, 2, 2, 0}, {kSeeing, 1, 2, 2}, {kSeeing, 2, 2, 1}}) {
        for (const std::string& name : algorithms_in(rules.setting)) {
            if (!make_builtin(name)->glance({}).obstacle.empty()) continue;
            INFO(name);
            CHECK(solve(rules, {[&] { return std::make_unique<Overcautious>(name); }}).status.at_least ==
                  solve_named(name, rules).status.at_least);
        }
    }
}

TEST_CASE("threads do not change the witness") {
    CHECK(solve_named("first-fit", {kBlind, 2, 3}, 1).witness.instance ==
          solve_named("first-fit", {kBlind, 2, 3}, 3).witness.instance);
}

TEST_CASE("cut short, it says so and still has a witness") {
    SolveOptions options{[] { return make_builtin("least-idle"); }};
    options.memory_bytes = 1'000'000;
    CHECK(solve({kBlind, 2, 4}, options).end == Solution::End::OutOfMemory);
    options.deadline = Deadline(0);
    const Solution hurried = solve({kBlind, 2, 4}, options);
    CHECK(hurried.end == Solution::End::OutOfTime);
    CHECK(!hurried.witness.instance.jobs.empty());
}

TEST_CASE("a strategy that does not qualify is refused with the reason") {
    CHECK_CONTAINS(error_of([] { solve_named("random-fit", {}); }), "at random");
    CHECK_CONTAINS(error_of([] { solve_named("fit-first:random-fit", {kSeeing, 1, 2, 1}); }), "at random");
    CHECK_CONTAINS(error_of([] { solve_named("least-idle", {kBlind, 9, 3}); }), "at most 24 jobs");
    const SolveOptions unknown{
        [] { return std::make_unique<LambdaStrategy>([](const View&) { return kNewMachine; }); }};
    CHECK_CONTAINS(error_of([&] { solve({}, unknown); }), "does not declare");
}

}  // namespace
}  // namespace isdcu::test
