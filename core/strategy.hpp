// An online algorithm. What it may know is fixed by the types it is handed: a View holds no future departure, and
// nothing that leads to one.
#pragma once

#include <span>
#include <string>

#include "isdcu/core/model.hpp"

namespace isdcu {

/// The answer that opens a machine.
inline constexpr MachineId kNewMachine = -1;

/// An open machine.
struct Machine {
    MachineId id = 0;
    /// The sum of its running jobs' sizes, in the first resource.
    int load = 0;
    Time started = 0;
    /// The end of the current unit; in the clairvoyant setting, of the last unit that its jobs require.
    Time expires = 0;
    /// kNever while a job runs.
    Time idle_since = kNever;
    /// Of the resources after the first.
    MoreAmounts more_load = {};

    [[nodiscard]] bool busy() const { return idle_since == kNever; }
    [[nodiscard]] Load loads() const { return {load, more_load}; }
    /// As those of `loads()`, but with one resource they copy no other loads.
    [[nodiscard]] bool fits(Size size, Size capacity) const {
        return size.more.empty() ? Load{load}.fits({size.first}, capacity) : loads().fits(size, capacity);
    }
    [[nodiscard]] std::int64_t fullness(Size capacity) const {
        return capacity.more.empty() ? load : loads().fullness(capacity);
    }

    ISDCU_BINDS(id, load, started, expires, idle_since);
};

/// What an algorithm sees when a job arrives.
struct View {
    std::size_t job = 0;
    Time time = 0;
    Time tau = 1;
    int g = 1;
    /// Every open machine, full ones too, oldest first.
    std::span<const Machine> machines;
    /// Of the arriving job.
    int size = 1;
    MoreSizes more_size = {};
    MoreSizes more_g = {};
    std::optional<Time> idle_timeout = std::nullopt;

    [[nodiscard]] Size sizes() const { return {size, more_size}; }
    [[nodiscard]] Size capacity() const { return {g, more_g}; }
    [[nodiscard]] bool available(const Machine& machine) const { return machine.fits(sizes(), capacity()); }

    /// The available machine with the greatest key, the oldest among equals; kNewMachine if none is available.
    template <class Key>
    [[nodiscard]] MachineId best_available(Key key) const {
        const auto best_that = [&](auto suits) {
            const Machine* best = nullptr;
            for (const Machine& machine : machines) {
                if (suits(machine) && (best == nullptr || key(machine) > key(*best))) best = &machine;
            }
            return best == nullptr ? kNewMachine : best->id;
        };
        // One resource gets a loop of its own, with no call in it.
        if (more_g.empty()) return best_that([this](const Machine& machine) { return machine.fits({size}, {g}); });
        return best_that([this](const Machine& machine) { return available(machine); });
    }

    ISDCU_BINDS(job, time, tau, g, machines);
};

struct RunningJob {
    Time departure = 0;
    MachineId machine = 0;
    int size = 1;
    MoreSizes more = {};

    [[nodiscard]] Size sizes() const { return {size, more}; }

    ISDCU_BINDS(departure, machine);
};

/// What the clairvoyant setting adds to a View.
struct Foresight {
    Time departure = 0;
    /// Latest departure first.
    std::span<const RunningJob> running;
};

/// What a strategy declares about itself.
struct Traits {
    bool needs_foresight = false;
    /// False spares the referee the upkeep of the fleet: the strategy is shown no machines, and must open a new one.
    bool reads_machines = true;
    /// An answer takes tens of microseconds or more, so a search plans shorter runs.
    bool slow = false;
};

/// What `solve` must know. A strategy qualifies if it is deterministic, keeps no memory, and sees times only through
/// their order: expiries and departures among each other, and idle times among each other. A departure at an expiry
/// must count as before it, and machines that fell idle together must be treated as if they had in some fixed order.
struct Glance {
    /// Why it does not qualify. Empty if it does, and then the flags say what it looks at besides loads.
    std::string obstacle = {};
    /// Which machine is older, other than between machines with equal expiries.
    bool age = false;
    /// Which of two machines expires first.
    bool expiries = false;
    /// Which of two machines fell idle first.
    bool idleness = false;
};

class Strategy {
public:
    Strategy() = default;
    Strategy(const Strategy&) = delete;
    Strategy& operator=(const Strategy&) = delete;
    virtual ~Strategy() = default;

    /// The id of an available machine, or kNewMachine. A strategy that cannot answer throws CheckFailure.
    virtual MachineId place(const View& view) = 0;

    /// Called instead of `place` in the clairvoyant setting.
    virtual MachineId place_with_foresight(const View& view, const Foresight& /*foresight*/) { return place(view); }

    /// Called before each game. One object plays many games, and must play equal games equally unless it tosses coins.
    virtual void start(const Rules& /*rules*/) {}

    [[nodiscard]] virtual Traits traits() const { return {}; }

    /// Added to the message when its last answer was illegal or missing.
    [[nodiscard]] virtual std::string last_exchange() const { return {}; }

    /// It may depend on g and the setting, but not on tau.
    [[nodiscard]] virtual Glance glance(const Rules& /*rules*/) const {
        return {"it does not declare that it keeps no memory and looks only at the order of times"};
    }

    /// True if it chooses at random. It is then judged by its mean over many plays.
    [[nodiscard]] virtual bool tosses_coins() const { return false; }

    /// For one that does: the games that start from now on draw from this seed.
    virtual void seed_coins(std::uint64_t /*seed*/) {}
};

/// The base of a strategy that cannot play without departures. Its one required method is `place_with_foresight`.
class ClairvoyantStrategy : public Strategy {
public:
    MachineId place(const View& view) final;
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override = 0;
    [[nodiscard]] Traits traits() const override { return {.needs_foresight = true}; }
};

}  // namespace isdcu
