#include "isdcu/core/referee.hpp"

#include <fmt/format.h>

#include "isdcu/core/fleet.hpp"
#include "isdcu/core/indexed_fleet.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kJobsBetweenReadings = 1024;

class Referee final : public Arena {
public:
    Referee(const Rules& rules, Strategy& strategy, const Deadline& deadline)
        : strategy_(strategy), slow_(strategy.traits().slow), deadline_(deadline) {
        game_.setting = rules.setting;
        game_.instance = rules.with({});
        if (auto fault = instance_fault(game_.instance)) call_foul(Side::Adversary, *fault);
        const Traits traits = strategy.traits();
        if (traits.needs_foresight && rules.setting != Setting::Clairvoyant) {
            throw InputError("this algorithm plays only in the clairvoyant setting");
        }
        fleet_.start(rules, traits.reads_machines);
        if (auto* ranked = dynamic_cast<RankedStrategy*>(&strategy); ranked != nullptr && ranked->can_use_an_index())
            indexed_.emplace(rules, *ranked);
        try {
            strategy.start(rules);
        } catch (const CheckFailure& failure) {
            call_foul(Side::Algorithm, failure.what());
        }
    }

    MachineId release(Job job) override {
        if (auto fault = job_fault(job)) call_foul(Side::Adversary, fmt::format("job {}: {}", jobs().size(), *fault));
        if (auto fault = size_fault(job.sizes(), game_.instance.capacity()))
            call_foul(Side::Adversary, fmt::format("job {}: {}", jobs().size(), *fault));
        return place(job);
    }

    MachineId arrive(Time time) override {
        if (game_.setting == Setting::Clairvoyant) {
            call_foul(Side::Adversary, fmt::format("job {} has no departure in a clairvoyant game", jobs().size()));
        }
        if (time < -kMaxMagnitude || time >= kMaxMagnitude) {
            call_foul(Side::Adversary, fmt::format("time {} is beyond the limit of 2^60", time));
        }
        return place({time, kNever});
    }

    void depart(std::size_t job, Time time) override {
        if (job >= jobs().size() || jobs()[job].departure != kNever) {
            call_foul(Side::Adversary, fmt::format("job {} is not waiting for a departure", job));
        }
        if (auto fault = job_fault({jobs()[job].arrival, time})) {
            call_foul(Side::Adversary, fmt::format("job {}: {}", job, *fault));
        }
        if (time == jobs().back().arrival) {
            call_foul(Side::Adversary,
                      fmt::format("job {} departs at {}, after an arrival at that instant", job, time));
        }
        move_clock(time);
        jobs()[job].departure = time;
        if (indexed_) {
            indexed_->end_job(game_.placements[job], jobs()[job]);
        } else {
            fleet_.end_job(game_.placements[job], jobs()[job]);
        }
    }

    void keep_first(std::size_t count) override {
        if (count > jobs().size()) {
            call_foul(Side::Adversary, fmt::format("it keeps {} jobs of the {} released", count, jobs().size()));
        }
        jobs().resize(count);
        game_.placements.resize(count);
        stopped_ = true;
    }

    void suggest_offline(Assignment schedule) override { game_.suggested_offline = std::move(schedule); }
    void note(std::string remark) override { game_.notes.push_back(std::move(remark)); }

    void reserve(std::size_t count) {
        jobs().reserve(count);
        game_.placements.reserve(count);
    }

    Game finish() {
        for (std::size_t job = 0; job < jobs().size(); ++job) {
            if (jobs()[job].departure == kNever) call_foul(Side::Adversary, fmt::format("job {} never ends", job));
        }
        if (auto fault = instance_fault(game_.instance)) call_foul(Side::Adversary, *fault);
        if (game_.suggested_offline) {
            if (auto fault = schedule_fault(game_.instance, *game_.suggested_offline)) {
                call_foul(Side::Adversary,
                          fmt::format("its offline schedule, at job {}: {}", fault->job, fault->cause));
            }
        }
        game_.cost = online_cost(game_.instance, game_.placements);
        return std::move(game_);
    }

private:
    std::vector<Job>& jobs() { return game_.instance.jobs; }

    void move_clock(Time time) {
        if (time < now_) call_foul(Side::Adversary, fmt::format("time goes back from {} to {}", now_, time));
        now_ = time;
    }

    MachineId place(Job job) {
        if (stopped_) call_foul(Side::Adversary, "it releases a job after it has stopped the game");
        if (jobs().size() == kMaxJobs) call_foul(Side::Adversary, fmt::format("more than {} jobs", kMaxJobs));
        if ((slow_ || (jobs().size() + 1) % kJobsBetweenReadings == 0) && deadline_.expired()) throw OutOfTime();
        move_clock(job.arrival);
        if (indexed_) return game_.placements.emplace_back(indexed_->place(jobs().emplace_back(job)));
        MachineId choice = kNewMachine;
        try {
            choice = fleet_.ask(strategy_, jobs().size(), job);
        } catch (const CheckFailure& failure) {
            reject_placement(failure.what());
        }
        if (!fleet_.allows(choice, job.sizes())) reject_placement(fleet_.objection(choice, job.sizes()));
        jobs().push_back(job);
        return game_.placements.emplace_back(fleet_.place(job, choice));
    }

    [[noreturn]] void reject_placement(std::string_view cause) {
        call_foul(Side::Algorithm,
                  fmt::format("job {} at time {}: {}{}", jobs().size(), now_, cause, strategy_.last_exchange()));
    }

    [[noreturn]] void call_foul(Side side, const std::string& rule) {
        Game so_far = game_;
        so_far.suggested_offline.reset();
        for (Job& job : so_far.instance.jobs) {
            if (job.departure == kNever) job.departure = now_ + 1;
        }
        if (!instance_fault(so_far.instance)) so_far.cost = online_cost(so_far.instance, so_far.placements);
        throw Foul(side, rule, std::move(so_far));
    }

    Strategy& strategy_;
    bool slow_;
    Deadline deadline_;
    Fleet fleet_;
    std::optional<IndexedFleet> indexed_;
    Game game_;
    Time now_ = kLongAgo;
    bool stopped_ = false;
};

}  // namespace

Foul::Foul(Side side, const std::string& rule, Game so_far)
    : CheckFailure(fmt::format("the {} broke a rule: {}", side == Side::Algorithm ? "algorithm" : "adversary", rule)),
      side_(side),
      details_(std::make_shared<const Details>(Details{rule, std::move(so_far)})) {}

Game play(Adversary& adversary, Strategy& strategy) {
    return play(adversary, strategy, {});
}

Game play(const Instance& instance, Setting setting, Strategy& strategy) {
    return play(instance, setting, strategy, {});
}

Game play(Adversary& adversary, Strategy& strategy, const Deadline& deadline) {
    Referee referee(adversary.rules(), strategy, deadline);
    adversary.play(referee);
    return referee.finish();
}

Game play(const Instance& instance, Setting setting, Strategy& strategy, const Deadline& deadline) {
    Referee referee(rules_of(instance, setting), strategy, deadline);
    referee.reserve(instance.jobs.size());
    for (const Job job : instance.jobs) referee.release(job);
    Game game = referee.finish();
    game.instance.resources = instance.resources;
    return game;
}

}  // namespace isdcu
