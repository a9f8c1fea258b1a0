// The structures behind IndexedFleet, at sizes that small games never reach, against plain containers.
#include <map>
#include <set>

#include "isdcu/core/event_queue.hpp"
#include "isdcu/core/machine_index.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

std::vector<int> draw_amounts(std::vector<int> amounts, Random& random) {
    for (int& amount : amounts) amount = int(random.between(amounts.size() > 1 ? 0 : 1, random.between(1, amount)));
    if (std::ranges::max(amounts) == 0) amounts.back() = 1;
    return amounts;
}

void check_against_a_sorted_list(const std::vector<int>& capacity, int shapes) {
    Random random(41);
    const bool several = capacity.size() > 1;
    MachineIndex tree(Size::of(capacity));
    std::map<std::pair<std::int64_t, MachineId>, std::pair<std::vector<int>, Time>> list;  // the rank is negated
    for (MachineId step = 0; step < 20'000; ++step) {
        const std::int64_t rank = random.between(-300, 300) + step / 50;
        const bool growing = step / 5000 % 2 == 0;
        if (list.empty() || random.one_in(8) != growing) {
            const auto [room, expires] =
                list[{-rank, step}] = {draw_amounts(capacity, random), random.between(-99, 99)};
            Machine machine{step, capacity[0] - room[0], 0, expires};
            for (std::size_t at = 1; at < room.size(); ++at) machine.more_load[at - 1] = capacity[at] - room[at];
            tree.insert(rank, machine);
        } else {
            auto gone = list.lower_bound({-rank, 0});
            if (gone == list.end()) gone = list.begin();
            tree.erase(-gone->first.first, gone->first.second);
            list.erase(gone);
        }
        Random shape(random.below(std::uint64_t(shapes)));
        const std::vector<int> amounts = draw_amounts(capacity, shape);
        const Size size = Size::of(amounts);
        const Time expiry = random.between(50, 100);
        const MachineId found = tree.first(size, expiry);  // at every step, as searches change the index
        if (step % 25 != 0) continue;
        std::vector<MachineId> roomy;
        MachineId first = kNewMachine;
        Time last_expiry = kNever;
        for (const auto& [key, machine] : list) {
            if (!std::ranges::equal(amounts, machine.first, std::less_equal())) continue;
            roomy.push_back(key.second);
            last_expiry = machine.second;
            if (first == kNewMachine && machine.second >= expiry) first = key.second;
        }
        REQUIRE(found == first);
        REQUIRE(tree.last_expiry(size) == last_expiry);
        REQUIRE(tree.count(0) == list.size());
        if (several) {
            REQUIRE(tree.all(size) == roomy);
            REQUIRE(std::ranges::all_of(roomy, tree.room_test(size)));
            continue;
        }
        REQUIRE(tree.count(size.first) == roomy.size());
        const std::size_t place = random.below(roomy.size() + 1);
        if (place < roomy.size()) REQUIRE(tree.at(size.first, place) == roomy[place]);
    }
}

TEST_CASE("the machine index answers as a sorted list does, as it grows and empties again") {
    check_against_a_sorted_list({9}, 1000);
    check_against_a_sorted_list({kMaxCapacity, 1}, 1000);
    check_against_a_sorted_list({32, 256, 8}, 30);
    check_against_a_sorted_list({128'000, 786'432, 8}, 100'000);
    check_against_a_sorted_list({127, 128, 3, kMaxCapacity}, 400);
    check_against_a_sorted_list({5, 7, 8, 100, 1, 2, kMaxCapacity, 9}, 1000);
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
