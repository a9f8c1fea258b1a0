// A radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990), for a clock that never goes back. An event is filed under the
// highest bit in which its time differs from the clock's, and filed again only when the clock passes that bit. Unlike
// a binary heap, it reads and writes memory in order.
#pragma once

#include <array>
#include <bit>
#include <vector>

#include "isdcu/core/model.hpp"

namespace isdcu {

class EventQueue {
public:
    struct Event {
        Time time = 0;
        MachineId machine = 0;
        Size size = {};
    };

    void push(Event event) { buckets_[event.time <= now_ ? 0 : distance_to(event.time)].push_back(event); }

    /// Moves the clock on, and takes the events that are then due, in any order. They are valid until the next call.
    const std::vector<Event>& take_until(Time now) {
        const std::size_t passed = distance_to(now);
        now_ = now;
        due_.clear();
        due_.swap(buckets_[0]);
        // Lower buckets are wholly due, and higher ones stay as they are.
        for (std::size_t bucket = 1; bucket <= passed; ++bucket) {
            for (const Event& event : buckets_[bucket])
                (event.time <= now ? due_ : buckets_[distance_to(event.time)]).push_back(event);
            buckets_[bucket].clear();
        }
        return due_;
    }

private:
    [[nodiscard]] std::size_t distance_to(Time time) const {
        return std::size_t(std::bit_width(std::uint64_t(time ^ now_)));
    }

    Time now_ = kLongAgo;
    std::array<std::vector<Event>, 65> buckets_;
    std::vector<Event> due_;
};

}  // namespace isdcu
