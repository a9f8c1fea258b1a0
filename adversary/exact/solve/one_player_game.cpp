#include "isdcu/adversary/exact/solve/one_player_game.hpp"

#include <fmt/format.h>

#include "isdcu/core/errors.hpp"

namespace isdcu::exact {
namespace {

// The representative times that the strategy is shown.
constexpr Time kTau = 1 << 12;
constexpr Time kNow = 64 * kTau;
constexpr Time kGap = 32;

template <class Item, std::size_t Size, class Before>
void insertion_sort(std::array<Item, Size>& items, std::size_t count, Before before) {
    for (std::size_t next = 1; next < count; ++next) {
        for (std::size_t at = next; at > 0 && before(items[at], items[at - 1]); --at)
            std::swap(items[at], items[at - 1]);
    }
}

}  // namespace

OnePlayerGame::OnePlayerGame(const OnePlayerRules& rules, Strategy& strategy, Glance glance)
    : rules_(rules), strategy_(strategy), glance_(std::move(glance)) {
    strategy.start({kTau, rules.g, rules.setting});
}

const std::vector<Step>& OnePlayerGame::steps(const Position& position) {
    steps_.clear();
    Step& pass = steps_.emplace_back(Step{.result = position});
    pass.offline_units = pass.result.offline.pass_mark(position.online);
    pass.online_units = pass.result.online.pass_mark();
    for (std::size_t job = 0; rules_.max_length == 0 && job < position.online.jobs().size(); ++job) {
        Step& step = steps_.emplace_back(Step{.kind = Step::Kind::EndJob, .job = job, .result = position});
        step.result.online.end_job(job);
        step.result.offline.end_job(job);
    }
    if (position.online.jobs().size() < rules_.machines * std::size_t(rules_.g)) {
        add_releases(position, false);
        if (glance_.expiries && position.online.at_mark()) add_releases(position, true);
    }
    return steps_;
}

void OnePlayerGame::add_releases(Position position, bool tied) {
    if (!tied) position.online.leave_mark();
    if (rules_.max_length == 0) add_placements(position, tied, {});
    const int gaps = rules_.max_length == 0 ? 0 : position.online.marks() + (tied ? 0 : 1);
    for (int gap = 0; gap < gaps; ++gap) {
        Position marked = position;
        marked.online.insert_mark(Small(gap));
        marked.offline.insert_mark(Small(gap));
        for (int rounds = 0; rounds < rules_.max_length; ++rounds)
            add_placements(marked, tied, {Small(gap), Small(rounds)});
    }
}

void OnePlayerGame::add_placements(const Position& position, bool tied, Departure departure) {
    const std::size_t machine = ask_strategy(position.online, departure);
    if (machine == kNew && position.online.machines().size() == rules_.machines) return;
    Step step{Step::Kind::Release, 0, tied, departure, machine, 0, 0, 0, position};
    step.online_units = step.result.online.place(machine, departure);
    for (; step.offline_machine < rules_.machines; ++step.offline_machine) {
        if (!position.offline.is_choice(step.offline_machine, rules_.g)) continue;
        Step& choice = steps_.emplace_back(step);
        choice.offline_units = choice.result.offline.place(step.offline_machine, position.online);
    }
}

std::size_t OnePlayerGame::ask_strategy(const OnlineState& online, Departure departure) {
    const bool clairvoyant = rules_.setting == Setting::Clairvoyant;
    const auto time_of = [&](Small mark, int rounds) {
        return kNow + rounds * kTau + (online.at_mark() && mark + 1 == online.marks() ? kTau : (mark + 1) * kGap);
    };
    const auto owed = clairvoyant ? online.units_owed() : std::array<Small, kMostMachines>{};
    machines_.clear();
    for (const OnlineMachine& machine : online.machines()) {
        const std::size_t index = machines_.size();
        const Time started = time_of(machine.mark, int(index) - int(kMostMachines) - 2);
        machines_.push_back({MachineId(index), machine.load, started, time_of(machine.mark, owed[index]),
                             machine.load > 0 ? kNever : kNow - kGap + machine.idle_rank});
    }
    const View view{online.jobs().size(), kNow, kTau, rules_.g, machines_};
    running_.clear();
    if (clairvoyant) {
        for (const auto [machine, end] : online.jobs()) running_.push_back({time_of(end.mark, end.rounds), machine});
        std::ranges::sort(running_, std::greater(), &RunningJob::departure);
    }
    const MachineId choice =
        clairvoyant ? strategy_.place_with_foresight(view, {time_of(departure.mark, departure.rounds), running_})
                    : strategy_.place(view);
    if (choice == kNewMachine) return kNew;
    if (choice < 0 || choice >= std::ssize(machines_) || !view.available(machines_[std::size_t(choice)])) {
        throw CheckFailure(fmt::format("the algorithm broke a rule: machine {} is full or does not exist", choice));
    }
    return std::size_t(choice);
}

// The shape is: marks, at_mark and the number of machines; a mark and an idle rank for each machine; then for each job,
// in order of offline machine, its offline machine and machine in one byte, and its departure if that is decided.
void OnePlayerGame::canonicalise(const Position& position, Canonical& result) const {
    const OnlineState& online = position.online;
    const auto machines = online.machines();
    std::array<Small, kMostOfflineMachines> order{0, 1, 2, 3, 4, 5, 6, 7};
    if (!glance_.age)
        insertion_sort(order, machines.size(),
                       [&](Small one, Small other) { return machines[one].mark < machines[other].mark; });
    std::array<Small, kMostOfflineMachines> new_index{};
    std::array<char, 3 + 2 * kMostOfflineMachines + 4 * kMostRunningJobs> bytes;
    std::size_t size = 0;
    const auto put = [&](auto... values) { ((bytes[size++] = char(values)), ...); };
    put(online.marks(), glance_.expiries && online.at_mark(), machines.size());
    for (std::size_t index = 0; index < machines.size(); ++index) {
        new_index[order[index]] = Small(index);
        put(machines[order[index]].mark, glance_.idleness ? machines[order[index]].idle_rank : 0);
    }

    // Jobs with a departure have distinct marks. Those without are alike on one machine, so only their count matters.
    const auto weight = [&](std::size_t job) {
        const auto [machine, departure] = online.jobs()[job];
        return std::uint64_t{1} << (departure.decided() ? departure.mark : 5U * new_index[machine]);
    };
    std::array<std::pair<std::uint64_t, OfflineMachine>, kMostOfflineMachines> offline;
    for (std::size_t index = 0; index < rules_.machines; ++index) {
        const OfflineMachine offline_machine = position.offline.machines[index];
        std::uint64_t hosted = 0;
        for (std::uint32_t jobs = offline_machine.jobs(); jobs != 0; jobs &= jobs - 1)
            hosted += weight(std::size_t(std::countr_zero(jobs)));
        offline[index] = {hosted << 8U | std::uint64_t(offline_machine.reach() + 1), offline_machine};
    }
    insertion_sort(offline, rules_.machines,
                   [](const auto& one, const auto& other) { return one.first > other.first; });
    result.reaches = 0;
    result.busy_machines = 0;
    for (std::size_t index = 0; index < rules_.machines; ++index) {
        result.reaches |= (offline[index].first & 255U) << (8 * index);
        std::array<std::size_t, kMostRunningJobs> hosted;
        std::size_t count = 0;
        for (std::uint32_t jobs = offline[index].second.jobs(); jobs != 0; jobs &= jobs - 1)
            hosted[count++] = std::size_t(std::countr_zero(jobs));
        insertion_sort(hosted, count, [&](std::size_t one, std::size_t other) { return weight(one) < weight(other); });
        for (const std::size_t job : std::span(hosted).first(count)) {
            const auto [machine, departure] = online.jobs()[job];
            put(index << 4U | new_index[machine]);
            if (departure.decided()) put(departure.mark, departure.rounds);
        }
        result.busy_machines += count > 0 ? 1 : 0;
    }
    result.shape.assign(bytes.data(), size);
}

Position OnePlayerGame::position_of(std::string_view shape, Reaches reaches) const {
    std::size_t at = 3;
    const auto take = [&] { return Small(shape[at++]); };
    std::array<OnlineMachine, kMostOfflineMachines> machines{};
    const auto machine_count = std::size_t(Small(shape[2]));
    for (OnlineMachine& machine : std::span(machines).first(machine_count)) machine = {take(), 0, take()};
    std::array<OnlineJob, kMostRunningJobs> jobs{};
    std::array<std::uint32_t, kMostOfflineMachines> hosted{};
    std::size_t job_count = 0;
    for (; at < shape.size(); ++job_count) {
        const Small place = take();
        hosted[place >> 4U] |= 1U << job_count;
        ++machines[place & 15U].load;
        jobs[job_count] = {Small(place & 15U), rules_.max_length == 0 ? Departure{} : Departure{take(), take()}};
    }
    Position position;
    position.online.set(Small(shape[0]), shape[1] != 0, std::span(machines).first(machine_count),
                        std::span(jobs).first(job_count));
    for (std::size_t offline_machine = 0; offline_machine < kMostOfflineMachines; ++offline_machine)
        position.offline.machines[offline_machine] = {hosted[offline_machine],
                                                      int(reaches >> (8 * offline_machine) & 255U) - 1};
    return position;
}

}  // namespace isdcu::exact
