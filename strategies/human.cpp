#include "isdcu/strategies/human.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/trim.hpp>
#include <iostream>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/ascii.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

/// Of a Size or a Load.
template <class Amounts>
std::string amounts_text(const Amounts& amounts, Size capacity) {
    std::vector<int> list;
    while (list.size() < capacity.resources()) list.push_back(amounts[list.size()]);
    return fmt::format("{}", fmt::join(list, "/"));
}

class Human final : public Strategy {
public:
    Human(std::istream& keyboard, std::ostream& screen) : keyboard_(keyboard), screen_(screen) {}

    void start(const Rules& rules) override {
        screen_ << fmt::format(
            "You place the jobs, and pay 1 for each unit of {} ticks that a machine begins. A machine takes a load "
            "of {},\n"
            "and closes {}. Answer with a machine's number, n for a new one, or q to "
            "give up.\n",
            rules.tau, amounts_text(rules.capacity(), rules.capacity()),
            rules.idle_timeout ? fmt::format("{} ticks after it falls idle", *rules.idle_timeout)
                               : "if it is idle when its unit ends");
    }

    MachineId place(const View& view) override { return ask(view, "for a time that you are not told", {}); }

    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return ask(view, fmt::format("until {}", foresight.departure), foresight.running);
    }

private:
    MachineId ask(const View& view, const std::string& duration, std::span<const RunningJob> running) {
        const std::string size = amounts_text(view.sizes(), view.capacity());
        screen_ << fmt::format("\nJob {}{} arrives at {}, and runs {}.\n", view.job,
                               size == "1" ? "" : fmt::format(", of size {},", size), view.time, duration);
        for (const Machine& machine : view.machines) screen_ << describe(view, machine, running);
        if (view.machines.empty()) screen_ << "  No machine is open.\n";
        for (std::string line; screen_ << "Machine? " << std::flush && std::getline(keyboard_, line);) {
            const std::string answer = ascii::lowered(boost::trim_copy(line, std::locale::classic()));
            if (answer == "q" || answer == "quit") break;
            if (answer == "n" || answer == "new") return kNewMachine;
            for (const Machine& machine : view.machines) {
                if (view.available(machine) && answer == std::to_string(machine.id)) return machine.id;
            }
            screen_ << fmt::format("{} is not a machine with room. Give its number, n or q.\n", in_quotes(answer));
        }
        screen_ << '\n';
        throw CheckFailure("the player left the game");
    }

    static std::string describe(const View& view, const Machine& machine, std::span<const RunningJob> running) {
        std::string text = fmt::format("  {}: paid until {}, ", machine.id, machine.expires);
        if (!machine.busy()) return text + fmt::format("idle since {}\n", machine.idle_since);
        text += fmt::format("{}, a load of {}", view.available(machine) ? "has room" : "no room",
                            amounts_text(machine.loads(), view.capacity()));
        const char* separator = " until";
        for (const RunningJob& job : running) {
            if (job.machine != machine.id) continue;
            text += fmt::format("{} {}", separator, job.departure);
            separator = ",";
        }
        return text + "\n";
    }

    std::istream& keyboard_;
    std::ostream& screen_;
};

}  // namespace

std::unique_ptr<Strategy> make_human(std::istream& keyboard, std::ostream& screen) {
    return std::make_unique<Human>(keyboard, screen);
}

}  // namespace isdcu
