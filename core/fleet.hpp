// The machines of an online game, and the rules by which they fill, renew and close. The referee and the search both
// play through it. It is inline and keeps its storage between games, because the search plays millions a second.
// Its flat arrays cost time linear in the fleet for each job, as a strategy's own scan of the machines does. A strategy
// that needs no such scan is played on an IndexedFleet instead.
#pragma once

#include <string>
#include <vector>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

/// The machine holds no load: it is new, or has closed.
inline void open_as(Machine& machine, MachineId id, Time now, const Rules& rules) {
    machine.id = id;
    machine.started = now;
    machine.expires = now + rules.tau;
}

// These copy the other loads only if they change, which keeps one resource fast.
inline void add_job(Machine& machine, Size size) {
    if (!size.more.empty()) machine.more_load = (machine.loads() += size).more;
    machine.load += size.first;
    machine.idle_since = kNever;
}

inline void remove_job(Machine& machine, Size size, Time departure) {
    if (!size.more.empty()) machine.more_load = (machine.loads() -= size).more;
    machine.load -= size.first;
    int left = machine.load;
    for (const int load : machine.more_load) left |= load;
    machine.idle_since = left == 0 ? departure : kNever;
}

/// When an idle timeout will close the machine, unless it gets a job first. kNever if none will.
inline Time timeout_of(const Machine& machine, const Rules& rules) {
    return rules.idle_timeout && !machine.busy() ? machine.idle_since + *rules.idle_timeout : kNever;
}

/// Buys the units that a machine has begun by now, and says whether it is still open. It has been busy without a break
/// from before its expiry until it fell idle, so it bought every unit up to then, however many, and none after. Under
/// an idle timeout, it buys them for as long as it is open.
inline bool stays_open(Machine& machine, Time now, const Rules& rules) {
    extend_rental(machine.expires, rules.idle_timeout ? now + 1 : std::min(machine.idle_since, now + 1), rules.tau);
    return std::min(machine.expires, timeout_of(machine, rules)) > now;
}

class Fleet {
public:
    /// Makes room for `jobs` jobs, so that playing them allocates nothing.
    void reserve(std::size_t jobs) {
        machines_.reserve(jobs);
        running_.reserve(jobs);
        position_.reserve(jobs);
    }

    void start(const Rules& rules, bool keep_machines) {
        rules_ = rules;
        view_ = {
            .tau = rules.tau, .g = rules.g, .machines = {}, .more_g = rules.more_g, .idle_timeout = rules.idle_timeout};
        keep_machines_ = keep_machines;
        machines_.clear();
        running_.clear();
        position_.clear();
        next_expiry_ = kNever;
    }

    /// Moves time on to the job's arrival, and asks the strategy. The departure is kNever while undecided.
    MachineId ask(Strategy& strategy, std::size_t index, Job job) {
        advance(job.arrival);
        view_.job = index;
        view_.time = job.arrival;
        view_.machines = machines_;
        view_.size = job.size;
        view_.more_size = job.more;
        if (rules_.setting == Setting::NonClairvoyant) return strategy.place(view_);
        return strategy.place_with_foresight(view_, {job.departure, running_});
    }

    [[nodiscard]] bool allows(MachineId choice, Size size) const {
        return choice == kNewMachine || (is_open(choice) && machines_[position(choice)].fits(size, rules_.capacity()));
    }

    /// Why `allows` said no.
    [[nodiscard]] std::string objection(MachineId choice, Size size) const;

    /// Puts the job just asked about on an allowed machine, and returns that machine's number.
    MachineId place(Job job, MachineId choice) {
        if (choice == kNewMachine) choice = open(job.arrival);
        if (!keep_machines_) return choice;
        Machine& machine = machines_[position(choice)];
        add_job(machine, job.sizes());
        if (rules_.setting == Setting::Clairvoyant) extend_rental(machine.expires, job.departure, rules_.tau);
        if (job.departure != kNever) end_job(choice, job);
        return choice;
    }

    /// Fixes the departure of one of the machine's jobs.
    void end_job(MachineId machine, Job job) {
        if (!keep_machines_) return;
        running_.emplace_back();
        auto slot = running_.end() - 1;
        for (; slot != running_.begin() && (slot - 1)->departure < job.departure; --slot) *slot = *(slot - 1);
        *slot = {job.departure, machine, job.size, job.more};
    }

    /// Lets the jobs depart and the machines expire that do so by this time.
    void advance(Time now) {
        for (; !running_.empty() && running_.back().departure <= now; running_.pop_back()) {
            const RunningJob& job = running_.back();
            remove_job(machines_[position(job.machine)], job.sizes(), job.departure);
            if (rules_.idle_timeout) next_expiry_ = std::min(next_expiry_, job.departure + *rules_.idle_timeout);
        }
        if (next_expiry_ <= now) renew_or_close(now);
    }

    [[nodiscard]] std::span<const Machine> machines() const { return machines_; }
    [[nodiscard]] std::span<const RunningJob> running() const { return running_; }

private:
    static constexpr int kClosed = -1;

    [[nodiscard]] bool was_opened(MachineId id) const { return id >= 0 && std::size_t(id) < position_.size(); }
    [[nodiscard]] bool is_open(MachineId id) const { return was_opened(id) && position_[std::size_t(id)] != kClosed; }
    [[nodiscard]] std::size_t position(MachineId id) const { return std::size_t(position_[std::size_t(id)]); }

    MachineId open(Time now) {
        const auto id = MachineId(position_.size());
        position_.push_back(keep_machines_ ? int(machines_.size()) : kClosed);
        if (keep_machines_) open_as(machines_.emplace_back(), id, now, rules_);
        next_expiry_ = std::min(next_expiry_, now + rules_.tau);
        return id;
    }

    void renew_or_close(Time now) {
        // As locals, these stay in registers.
        const Rules rules = rules_;
        Time next_expiry = kNever;
        auto kept = machines_.begin();
        for (Machine& machine : machines_) {
            const bool stays = stays_open(machine, now, rules);
            position_[std::size_t(machine.id)] = stays ? int(kept - machines_.begin()) : kClosed;
            if (!stays) continue;
            next_expiry = std::min({next_expiry, machine.expires, timeout_of(machine, rules)});
            if (&machine != &*kept) *kept = machine;
            ++kept;
        }
        machines_.erase(kept, machines_.end());
        next_expiry_ = next_expiry;
    }

    Rules rules_;
    View view_;  // kept, as making one for each job stalls the processor
    bool keep_machines_ = true;
    std::vector<Machine> machines_;
    std::vector<RunningJob> running_;  // latest departure first
    std::vector<int> position_;        // in machines_, by id
    Time next_expiry_ = kNever;        // or timeout; never later than the true one
};

}  // namespace isdcu
