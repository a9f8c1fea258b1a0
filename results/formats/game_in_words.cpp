#include "isdcu/results/formats/game_in_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "isdcu/adversary/search/streams/stream.hpp"
#include "isdcu/core/fleet.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

/// With fewer, almost any jobs are a train.
constexpr std::size_t kLeastJobsOfATrain = 4;
constexpr std::size_t kMostSizesToList = 4;

std::string duration_text(Time ticks, bool in_seconds, bool may_round = false) {
    if (!in_seconds) return counted(ticks, "tick");
    for (const auto& [seconds, name] : {std::pair<Time, const char*>{3600, "hour"}, {60, "minute"}}) {
        if (ticks % seconds == 0 && ticks > 0) return counted(ticks / seconds, name);
        if (may_round && ticks > 2 * seconds) return "about " + counted((ticks + seconds / 2) / seconds, name);
    }
    return fmt::format("{} s", ticks);
}

std::string train_text(const search::Train& train, std::size_t resources, bool in_seconds) {
    const auto duration = [&](Time ticks) { return duration_text(ticks, in_seconds); };
    const bool at_once = train.period == 0;
    const Time width = at_once ? train.jobs : std::min(train.width, train.jobs);
    std::string text = fmt::format("{} of {}", width == 1 ? "a job" : counted(width, "job"), duration(train.length));
    if (train.step != 0) text += " to " + duration(train.length + (std::min(train.width, width) - 1) * train.step);
    if (train.sizes.size() > kMostSizesToList) {
        text += " and mixed sizes";
    } else if (train.sizes != search::Train().sizes || resources > 1) {
        std::vector<std::string> sizes;
        for (const Size size : train.sizes)
            sizes.push_back(resources == 1 ? std::to_string(size.first)
                                           : fmt::format("({})", fmt::join(size.list(resources), ", ")));
        text += fmt::format(" and size {}{}", fmt::join(sizes, ", "), sizes.size() > 1 ? " in turn" : "");
    }
    const bool repeats = train.jobs > width;
    if (train.gap > 0 && width > 1) text += fmt::format(", {} apart{}", duration(train.gap), repeats ? "," : "");
    if (!repeats) return text + (train.gap == 0 && width > 1 ? " at once" : "");
    return text + fmt::format(" every {}, for {}", duration(train.period),
                              duration_text(units_to_cover(train.jobs, width) * train.period, in_seconds, true));
}

}  // namespace

std::string plain_stream_text(const Instance& instance, bool in_seconds) {
    const std::vector<search::Train> trains = search::trains_of(instance.jobs);
    if (instance.jobs.size() < kLeastJobsOfATrain * trains.size()) return "";
    std::string text;
    for (const search::Train& train : trains) {
        if (text.empty() && train.delay != 0) {
            text = fmt::format("starting {} {} time 0, ", duration_text(std::abs(train.delay), in_seconds),
                               train.delay > 0 ? "after" : "before");
        } else if (!text.empty()) {
            text += train.delay == 0 ? "; then " : fmt::format("; {} later, ", duration_text(train.delay, in_seconds));
        }
        text += train_text(train, instance.capacity().resources(), in_seconds);
    }
    return text;
}

std::string spending_text(const Game& game) {
    const Instance& instance = game.instance;
    Fleet fleet;
    fleet.start(rules_of(instance, game.setting), true);
    MachineId opened = 0;
    std::vector<std::size_t> needless;
    for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
        const Job job = instance.jobs[index];
        fleet.advance(job.arrival);
        const bool opens = game.placements[index] == opened;
        const auto has_room = [&](const Machine& machine) { return fleet.allows(machine.id, job.sizes()); };
        if (opens && std::ranges::any_of(fleet.machines(), has_room)) needless.push_back(index);
        fleet.place(job, opens ? kNewMachine : game.placements[index]);
        opened += int(opens);
    }
    std::string text = "It opened " + counted(opened, "machine");
    if (!needless.empty())
        text += fmt::format(", {} of them while an open one had room, first for job {} at time {}", needless.size(),
                            needless.front(), instance.jobs[needless.front()].arrival);
    if (game.cost > opened) text += ", and kept them running for " + counted(game.cost - opened, "more unit");
    return text + ".";
}

}  // namespace isdcu
