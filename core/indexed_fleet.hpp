// Plays a RankedStrategy by the rules of Fleet, in time logarithmic in the fleet for each job.
#pragma once

#include <deque>
#include <stdexcept>

#include "isdcu/core/event_queue.hpp"
#include "isdcu/core/fleet.hpp"
#include "isdcu/core/ranked_strategy.hpp"

namespace isdcu {

// A full machine is in neither the index nor the queue of expiries. Its units are bought when it next has room. A busy
// one needs no place in the queue either, if the strategy reads no expiries.
class IndexedFleet {
public:
    IndexedFleet(const Rules& rules, RankedStrategy& strategy)
        : rules_(rules), strategy_(strategy), reads_expiries_(strategy.reads_expiries()) {}

    /// Moves time on to the job's arrival, and places it. The departure is kNever while undecided.
    MachineId place(Job job) {
        advance(job.arrival);
        const bool clairvoyant = rules_.setting == Setting::Clairvoyant;
        MachineId id = strategy_.place_by_rank(index_, job.during(job.arrival, clairvoyant ? job.departure : kNever));
        if (id == kNewMachine) {
            id = MachineId(slots_.size());
            slots_.push_back({{id, 0, job.arrival, job.arrival + rules_.tau, kNever}});
        } else if (!slots_.at(std::size_t(id)).listed ||
                   !slots_[std::size_t(id)].machine.loads().fits(job.sizes(), rules_.capacity())) {
            throw std::logic_error("a ranked strategy picked a machine that is not available");
        }
        Slot& slot = slots_[std::size_t(id)];
        unlist(slot);
        add_job(slot.machine, job.sizes());
        if (clairvoyant) extend_rental(slot.machine.expires, job.departure, rules_.tau);
        if (clairvoyant) slot.last_departure = std::max(slot.last_departure, job.departure);
        if (slot.machine.load < rules_.g) list(slot);
        if (job.departure != kNever) end_job(id, job);
        return id;
    }

    /// Fixes the departure of one of the machine's jobs.
    void end_job(MachineId machine, Job job) { departures_.push({job.departure, machine, job.size}); }

private:
    struct Slot {
        Machine machine;
        std::int64_t rank = 0;
        /// The latest departure that is known.
        Time last_departure = kLongAgo;
        bool listed = false;
        /// It has an entry in `expiries_`, which is no later than its expiry.
        bool watched = false;
    };

    void unlist(Slot& slot) {
        if (slot.listed) index_.erase(slot.rank, slot.machine.id);
        slot.listed = false;
    }

    void list(Slot& slot) {
        Machine machine = slot.machine;
        if (strategy_.sees_ends_as_expiries) machine.expires = machine.busy() ? slot.last_departure : kLongAgo;
        slot.rank = strategy_.rank(machine, rules_.capacity());
        index_.insert(slot.rank, machine.id, rules_.g - machine.load, machine.expires);
        slot.listed = true;
        watch(slot);
    }

    void watch(Slot& slot) {
        if (slot.machine.busy() && !reads_expiries_) return;
        if (!slot.watched) expiries_.push({slot.machine.expires, slot.machine.id});
        slot.watched = true;
    }

    void renew_or_close(Slot& slot, Time now) {
        unlist(slot);
        if (stays_open(slot.machine, now, rules_)) list(slot);
    }

    void advance(Time now) {
        const std::vector<EventQueue::Event>& departed = departures_.take_until(now);
        for (const auto [time, id, size] : departed) {
            Slot& slot = slots_[std::size_t(id)];
            slot.last_departure = std::max(slot.last_departure, time);
            remove_job(slot.machine, {size}, slot.last_departure);
            if (const Time timeout = timeout_of(slot.machine, rules_); timeout != kNever) timeouts_.push({timeout, id});
        }
        for (const EventQueue::Event event : departed) renew_or_close(slots_[std::size_t(event.machine)], now);
        if (rules_.idle_timeout) {
            for (const EventQueue::Event event : timeouts_.take_until(now)) {
                Slot& slot = slots_[std::size_t(event.machine)];
                if (timeout_of(slot.machine, rules_) <= now) unlist(slot);
            }
        }
        for (const EventQueue::Event event : expiries_.take_until(now)) {
            Slot& slot = slots_[std::size_t(event.machine)];
            slot.watched = false;
            if (slot.listed && slot.machine.expires <= now) {
                renew_or_close(slot, now);
            } else if (slot.listed) {
                watch(slot);
            }
        }
    }

    Rules rules_;
    RankedStrategy& strategy_;
    bool reads_expiries_;
    std::deque<Slot> slots_;
    MachineIndex index_;
    EventQueue departures_;
    EventQueue expiries_;
    EventQueue timeouts_;
};

}  // namespace isdcu
