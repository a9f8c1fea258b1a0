// The structures behind IndexedFleet, at sizes that small games never reach, against plain containers.
#include <map>
#include <set>

#include "isdcu/core/event_queue.hpp"
#include "isdcu/core/machine_index.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("the machine index answers as a sorted list does, as it grows and empties again") {
    Random random(41);
    MachineIndex tree;
    std::map<std::pair<std::int64_t, MachineId>, std::pair<int, Time>> list;  // the rank is negated
    for (MachineId step = 0; step < 40'000; ++step) {
        const std::int64_t rank = random.between(-300, 300) + step / 50;
        const bool growing = step / 5000 % 2 == 0;
        if (list.empty() || random.one_in(8) != growing) {
            const auto [room, expires] =
                list[{-rank, step}] = {1 + int(random.below(1 + random.below(9))), random.between(-99, 99)};
            tree.insert(rank, step, room, expires);
        } else {
            auto gone = list.lower_bound({-rank, 0});
            if (gone == list.end()) gone = list.begin();
            tree.erase(-gone->first.first, gone->first.second);
            list.erase(gone);
        }
        if (step % 25 != 0) continue;
        const int size = int(random.between(1, 9));
        const Time expiry = random.between(50, 100);
        std::vector<MachineId> roomy;
        MachineId first = kNewMachine;
        Time last_expiry = kNever;
        for (const auto& [key, machine] : list) {
            if (machine.first < size) continue;
            roomy.push_back(key.second);
            last_expiry = machine.second;
            if (first == kNewMachine && machine.second >= expiry) first = key.second;
        }
        REQUIRE(tree.first(size, expiry) == first);
        REQUIRE(tree.last_expiry(size) == last_expiry);
        REQUIRE(tree.count(size) == roomy.size());
        const std::size_t place = random.below(roomy.size() + 1);
        if (place < roomy.size()) REQUIRE(tree.at(size, place) == roomy[place]);
    }
}

TEST_CASE("the event queue gives each event when it is due, across zero and at any scale") {
    Random random(42);
    for (int bits = 0; bits < 52; ++bits) {
        EventQueue queue;
        std::multiset<Time> waiting;
        for (Time now = -(Time{100} << bits); now < Time{100} << bits; now += random.between(0, Time{1} << bits)) {
            for (const EventQueue::Event event : queue.take_until(now)) {
                REQUIRE(event.time <= now);
                REQUIRE(!waiting.extract(event.time).empty());
            }
            REQUIRE((waiting.empty() || *waiting.begin() > now));
            queue.push({*waiting.insert(now + random.between(0, Time{30} << bits))});
        }
    }
}

}  // namespace
}  // namespace isdcu::test
