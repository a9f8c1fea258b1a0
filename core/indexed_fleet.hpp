// Plays a RankedStrategy by the rules of Fleet, without a look at every machine for each job.
#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "isdcu/core/event_queue.hpp"
#include "isdcu/core/fleet.hpp"
#include "isdcu/core/ranked_strategy.hpp"

namespace isdcu {

// With one resource, a full machine is in neither the index nor the queue of expiries. Its units are bought when it
// next has room. If the strategy reads no expiries, the queue holds only the machines that will close at theirs.
class IndexedFleet {
public:
    IndexedFleet(const Rules& rules, RankedStrategy& strategy)
        : rules_(rules), strategy_(strategy), reads_expiries_(strategy.reads_expiries()), index_(rules.capacity()) {}

    /// Moves time on to the job's arrival, and places it. The departure is kNever while undecided.
    MachineId place(Job job) {
        advance(job.arrival);
        const bool clairvoyant = rules_.setting == Setting::Clairvoyant;
        MachineId id = strategy_.place_by_rank(index_, job.during(job.arrival, clairvoyant ? job.departure : kNever));
        if (id == kNewMachine) {
            id = open(job.arrival);
        } else if (position_.at(std::size_t(id)) == kClosed ||
                   !slot_of(id).machine.fits(job.sizes(), rules_.capacity())) {
            throw std::logic_error("a ranked strategy picked a machine that is not available");
        }
        Slot& slot = slot_of(id);
        unlist(slot);
        add_job(slot.machine, job.sizes());
        if (clairvoyant) extend_rental(slot.machine.expires, job.departure, rules_.tau);
        if (clairvoyant) slot.last_departure = std::max(slot.last_departure, job.departure);
        if (slot.machine.load < rules_.g || !rules_.more_g.empty()) list(slot);
        if (job.departure != kNever) end_job(id, job);
        return id;
    }

    /// Fixes the departure of one of the machine's jobs.
    void end_job(MachineId machine, Job job) { departures_.push({job.departure, machine, job.sizes()}); }

private:
    static constexpr int kClosed = -1;

    struct Slot {
        Machine machine;
        std::int64_t rank = 0;
        /// The latest departure that is known.
        Time last_departure = kLongAgo;
        bool listed = false;
        /// It has an entry in `expiries_`, which is no later than its expiry.
        bool watched = false;
    };

    [[nodiscard]] bool is_open(MachineId id) const { return position_[std::size_t(id)] != kClosed; }
    Slot& slot_of(MachineId id) { return slots_[std::size_t(position_[std::size_t(id)])]; }

    MachineId open(Time now) {
        if (free_.empty()) free_.push_back(int(slots_.size()));
        slots_.resize(std::max(slots_.size(), std::size_t(free_.back()) + 1));
        const auto id = MachineId(position_.size());
        position_.push_back(free_.back());
        free_.pop_back();
        open_as(slot_of(id).machine, id, now, rules_);
        slot_of(id).watched = false;
        return id;
    }

    void unlist(Slot& slot) {
        if (slot.listed) index_.erase(slot.rank, slot.machine.id);
        slot.listed = false;
    }

    void list(Slot& slot) {
        Machine& machine = slot.machine;
        const Time expires = machine.expires;  // put back below, which is quicker than a copy of the machine
        if (strategy_.sees_ends_as_expiries) machine.expires = machine.busy() ? slot.last_departure : kLongAgo;
        slot.rank = strategy_.rank(machine, rules_.capacity());
        index_.insert(slot.rank, machine);
        machine.expires = expires;
        slot.listed = true;
        watch(slot);
    }

    void watch(Slot& slot) {
        if (!reads_expiries_ && (slot.machine.busy() || rules_.idle_timeout)) return;
        if (!slot.watched) expiries_.push({slot.machine.expires, slot.machine.id});
        slot.watched = true;
    }

    void renew_or_close(Slot& slot, Time now) {
        unlist(slot);
        if (stays_open(slot.machine, now, rules_)) {
            list(slot);
        } else {
            free_.push_back(std::exchange(position_[std::size_t(slot.machine.id)], kClosed));
        }
    }

    void advance(Time now) {
        const std::vector<EventQueue::Event>& departed = departures_.take_until(now);
        for (const auto& [time, id, size] : departed) {
            Slot& slot = slot_of(id);
            slot.last_departure = std::max(slot.last_departure, time);
            remove_job(slot.machine, size, slot.last_departure);
            if (const Time timeout = timeout_of(slot.machine, rules_); timeout != kNever) timeouts_.push({timeout, id});
        }
        for (const EventQueue::Event& event : departed) {
            if (is_open(event.machine)) renew_or_close(slot_of(event.machine), now);
        }
        if (rules_.idle_timeout) {
            for (const EventQueue::Event& event : timeouts_.take_until(now)) {
                if (is_open(event.machine) && timeout_of(slot_of(event.machine).machine, rules_) <= now)
                    renew_or_close(slot_of(event.machine), now);
            }
        }
        for (const EventQueue::Event& event : expiries_.take_until(now)) {
            if (!is_open(event.machine)) continue;
            Slot& slot = slot_of(event.machine);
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
    std::vector<Slot> slots_;
    std::vector<int> position_;  // in slots_, by id
    std::vector<int> free_;      // the slots of closed machines, whose last departures are past
    MachineIndex index_;
    EventQueue departures_;
    EventQueue expiries_;
    EventQueue timeouts_;
};

}  // namespace isdcu
