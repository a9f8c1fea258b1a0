#include "isdcu/results/pictures/layout.hpp"

#include <utility>

#include "support/games.hpp"

namespace isdcu::test {
namespace {

TEST_CASE("with sizes, bars never overlap, and a row is no taller than the capacity") {
    Random random(31);
    int in_pieces = 0;
    for (int trial = 0; trial < 200; ++trial) {
        Scene scene;
        Instance& instance = scene.instance = random_instance(random, {.most_jobs = 30});
        instance.g = 8;
        for (Job& job : instance.jobs) job.size = int(random.between(1, 5));
        scene.panels.emplace_back().schedule = play_named(instance, kBlind, "first-fit").placements;
        const PanelLayout panel = Layout(scene, Axis::Linear).panels.front();
        REQUIRE(panel.slots.front() <= 8);
        std::vector<Time> taken_until(8 * panel.rentals.size(), kLongAgo);
        for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
            const Job job = instance.jobs[index];
            const JobPlace& place = panel.places[index];
            int height = 0;
            for (const Bar bar : place.bars) {
                for (std::size_t slot = bar.slot; slot < bar.slot + bar.height; ++slot, ++height)
                    CHECK(std::exchange(taken_until[8 * place.rental + slot], job.departure) <= job.arrival);
            }
            CHECK(height == job.size);
            in_pieces += int(place.bars.size() > 1);
        }
    }
    CHECK(in_pieces > 20);
}

}  // namespace
}  // namespace isdcu::test
