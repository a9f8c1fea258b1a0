// Both fleets, with several resources and idle timeouts, against a game played tick by tick from the manual's words.
#include <map>

#include "isdcu/strategies/builtin.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

/// It shares only the generator of random numbers with the product, and suits fewer than 64 machines.
class GameByTicks {
public:
    GameByTicks(const Instance& instance, Setting setting, const std::string& name) : instance_(instance) {
        for (; placements.size() < instance.jobs.size() || !open_.empty(); ++now_) {
            std::erase_if(open_, [&](const Rented& machine) {
                return instance.idle_timeout ? now_ == machine.end + *instance.idle_timeout
                                             : now_ == machine.expires && machine.end <= now_;
            });
            for (Rented& machine : open_) pay_until(machine, now_ + 1);
            while (placements.size() < instance.jobs.size() && arriving().arrival == now_) {
                Rented* machine = choose(name);
                if (machine == nullptr) machine = &open_.emplace_back(Rented{.id = opened_++, .expires = now_});
                machine->end = std::max(machine->end, arriving().departure);
                machine->last_job = std::ssize(placements);
                pay_until(*machine, setting == kSeeing ? machine->end : now_ + 1);
                placements.push_back(machine->id);
            }
        }
    }

    Assignment placements;
    Cost cost = 0;

private:
    struct Rented {
        MachineId id = 0;
        Time expires = 0;
        /// The latest departure of its jobs.
        Time end = 0;
        std::int64_t last_job = 0;
    };

    [[nodiscard]] Job arriving() const { return instance_.jobs[placements.size()]; }

    void pay_until(Rented& machine, Time time) {
        for (; machine.expires < time; machine.expires += instance_.tau) ++cost;
    }

    /// The greatest share of a capacity that its running jobs take, with one more of this size.
    [[nodiscard]] Ratio share(const Rented& machine, Size extra) const {
        Ratio greatest = 0;
        for (std::size_t resource = 0; resource < instance_.capacity().resources(); ++resource) {
            std::int64_t load = extra[resource];
            for (std::size_t job = 0; job < placements.size(); ++job) {
                if (placements[job] == machine.id && instance_.jobs[job].departure > now_)
                    load += instance_.jobs[job].sizes()[resource];
            }
            greatest = std::max(greatest, Ratio(load, instance_.capacity()[resource]));
        }
        return greatest;
    }

    [[nodiscard]] std::pair<Ratio, Time> merit(const std::string& rule, const Rented& machine) const {
        const bool busy = machine.end > now_;
        const Time end = std::max(machine.end, now_);
        if (rule == "best-fit") return {share(machine, {0}), 0};
        if (rule == "worst-fit") return {-share(machine, {0}), 0};
        if (rule == "expire-earliest") return {-machine.expires, 0};
        if (rule == "expire-latest") return {machine.expires, busy ? 1 : 0};
        if (rule == "least-idle") return {busy ? 1 : 0, busy ? 0 : machine.end};
        if (rule == "least-idle:newest") return {busy ? 1 : 0, busy ? machine.id : machine.end};
        if (rule == "move-to-front") return {machine.last_job, 0};
        if (rule == "nearest-departure")
            return {end >= arriving().departure ? 1 : 0, -std::abs(end - arriving().departure)};
        if (rule != "first-fit" && rule != "fit-first" && rule != "next-fit") FAIL("the oracle lacks ", rule);
        return {0, 0};
    }

    Rented* choose(const std::string& name) {
        std::vector<Rented*> group;
        for (Rented& machine : open_) {
            if (share(machine, arriving().sizes()) <= 1 && (name != "next-fit" || machine.id == opened_ - 1))
                group.push_back(&machine);
        }
        if (group.empty() || name == "always-new") return nullptr;
        const auto unpaid = [&](const Rented* machine) { return machine->expires < arriving().departure; };
        if (name.starts_with("fit-first") && !std::ranges::all_of(group, unpaid)) std::erase_if(group, unpaid);
        const std::string rule = name.starts_with("fit-first:") ? name.substr(name.find(':') + 1) : name;
        if (rule == "random-fit") return group[random_.below(group.size())];
        return *std::ranges::max_element(group, {}, [&](const Rented* machine) { return merit(rule, *machine); });
    }

    const Instance& instance_;
    std::vector<Rented> open_;
    MachineId opened_ = 0;
    Time now_ = 0;
    Random random_{0};
};

/// The trial's number picks the count of resources and the kind of timeout, so that 32 trials have every pair.
Instance varied_instance(Random& random, int trial, const InstanceShape& shape) {
    Instance instance = random_instance(random, shape);
    std::vector<int> capacity(std::size_t(1 + trial % 8));
    for (int& most : capacity) most = int(random.between(1, random.one_in(3) ? kMaxCapacity : 12));
    instance.g = capacity.front();
    instance.more_g = Size::of(capacity).more;
    std::vector<Size> shapes(random.one_in(2) ? 6 : 2000, Size{0});
    for (Size& size : shapes) {
        while (size == Size{0}) {
            std::vector<int> amounts = capacity;
            for (int& amount : amounts)
                amount = random.one_in(3) ? 0 : int(random.between(1, 1 + (amount - 1) / random.between(1, 4)));
            size = Size::of(amounts);
        }
    }
    for (Job& job : instance.jobs) job = job.with(shapes[random.below(shapes.size())]);
    const std::vector<std::optional<Time>> timeouts{std::nullopt, 0, random.between(1, instance.tau),
                                                    instance.tau + random.between(1, 2 * instance.tau)};
    instance.idle_timeout = timeouts[std::size_t(trial / 8 % 4)];
    return instance;
}

void for_every_player(const std::function<void(Setting, const std::string&)>& check) {
    for (const Setting setting : kSettings) {
        std::vector<std::string> names = algorithms_in(setting);
        names.emplace_back("least-idle:newest");
        std::erase(names, "fit-first:fit-first");
        for (const std::string& name : names) {
            INFO(name, " ", to_string(setting));
            check(setting, name);
        }
    }
}

TEST_CASE("both fleets place and bill as by ticks, with any resources and any idle timeout") {
    Random random(51);
    for (int trial = 0; trial < 128; ++trial) {
        const Instance instance = varied_instance(random, trial, {.most_jobs = 30, .span = 8});
        INFO(describe(instance));
        for_every_player([&](Setting setting, const std::string& name) {
            const GameByTicks expected(instance, setting, name);
            Unranked unranked(name);
            for (const Game& game : {play_named(instance, setting, name), play(instance, setting, unranked)}) {
                REQUIRE(game.placements == expected.placements);
                REQUIRE(game.cost == expected.cost);
            }
        });
    }
}

TEST_CASE("the fleets agree on games that are long enough for the index to learn shapes") {
    Random random(52);
    for (int trial = 0; trial < 32; trial += 3) {
        const Instance instance = varied_instance(random, trial, {.most_jobs = 4000, .longest_tau = 40, .span = 20});
        INFO("trial ", trial);
        for_every_player([&](Setting setting, const std::string& name) {
            if (name.starts_with("fit-first:")) return;  // both would be plain
            Unranked unranked(name);
            REQUIRE(play_named(instance, setting, name).placements == play(instance, setting, unranked).placements);
        });
    }
}

TEST_CASE("random-fit is uniform over the available machines of a large fleet with several resources") {
    const Size capacity = Size::of(std::vector{2, 2});
    std::vector<Machine> machines;
    for (MachineId id = 0; id < 600; id += 1 + id % 4 / 2)
        machines.push_back({id, 1, 0, 9, kNever, {id % 5 == 0 ? 1 : 2}});
    const View view{0, 0, 9, 2, machines, 1, Size::of(std::vector{1, 1}).more, capacity.more};
    std::map<MachineId, int> picks;
    const std::unique_ptr<Strategy> strategy = make_builtin("random-fit");
    constexpr int kMeanPicks = 400;  // with a deviation of 20
    const auto available = std::ranges::count_if(machines, [](const Machine& machine) { return machine.id % 5 == 0; });
    for (auto left = available * kMeanPicks; left > 0; --left) ++picks[strategy->place(view)];
    CHECK(std::ssize(picks) == available);
    for (const auto& [id, count] : picks) {
        CHECK(id % 5 == 0);
        CHECK(std::abs(count - kMeanPicks) < 80);
    }
}

}  // namespace
}  // namespace isdcu::test
