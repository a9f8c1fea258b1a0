#include "isdcu/strategies/external.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/strategies/child_process.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kLongestQuotedQuestion = 2000;

MachineId parse_answer(const std::string& line, bool& declares_random) {
    const nlohmann::json answer = nlohmann::json::parse(line, nullptr, false);
    if (const auto random = answer.find("random"); random != answer.end() && *random == true) declares_random = true;
    const auto machine = answer.find("machine");
    if (machine != answer.end() && *machine == "new") return kNewMachine;
    if (machine == answer.end() || !machine->is_number_unsigned() ||
        !std::in_range<MachineId>(machine->get<std::uint64_t>())) {
        throw CheckFailure(R"(the answer is neither {"machine": ID} nor {"machine": "new"})");
    }
    return machine->get<MachineId>();
}

class External final : public Strategy {
public:
    External(std::string command, ExternalOptions options)
        : command_(std::move(command)), options_(std::move(options)) {}

    // It needs no answer, so it travels with the first question.
    void start(const Rules& rules) override {
        rules_ = rules;
        resources_ = rules.capacity().resources();
        unsent_ = fmt::format(R"({{"type": "start", "protocol": {}, "tau": {}, "g": {}, "setting": "{}")",
                              resources_ > 1 ? 2 : 1, rules.tau, rules.g, to_string(rules.setting));
        if (resources_ > 1)
            unsent_ += fmt::format(R"(, "capacity": [{}])", fmt::join(rules.capacity().list(resources_), ", "));
        if (rules.idle_timeout) unsent_ += fmt::format(R"(, "idle_timeout": {})", *rules.idle_timeout);
        unsent_ += random_ && seed_ ? fmt::format(R"(, "seed": {}}})", *seed_) + "\n" : "}\n";
    }

    MachineId place(const View& view) override { return ask(view, nullptr); }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return ask(view, &foresight);
    }

    [[nodiscard]] Traits traits() const override { return {.slow = true}; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override {
        return {"a policy in another process may keep memory or measure time"};
    }

    [[nodiscard]] bool tosses_coins() const override { return random_; }
    void seed_coins(std::uint64_t seed) override { seed_ = seed_for_a_policy(seed); }

    [[nodiscard]] std::string last_exchange() const override {
        const std::string_view question = std::string_view(question_).substr(0, kLongestQuotedQuestion);
        return fmt::format("\n  sent:     {}{}\n  received: {}", question,
                           question.size() < question_.size() ? "..." : "",
                           answer_ ? printable(answer_->substr(0, kLongestQuotedQuestion)) : "no answer");
    }

private:
    MachineId ask(const View& view, const Foresight* foresight) {
        const bool starts_unseeded = !unsent_.empty() && !random_ && seed_;
        write_question(view, foresight);
        answer_.reset();
        if (!process_) process_.emplace(command_, options_.python_path, options_.stop);
        try {
            answer_ = process_->ask(std::exchange(unsent_, {}) + question_ + "\n", options_.timeout_seconds);
        } catch (const OutOfTime&) {
            process_.reset();  // or its late answer would be taken for that of the next question
            throw;
        }
        const MachineId machine = parse_answer(*answer_, random_);
        if (!starts_unseeded || !random_) return machine;
        start(rules_);  // only now is it known to need the seed
        return ask(view, foresight);
    }

    void write_question(const View& view, const Foresight* foresight) {
        const auto out = std::back_inserter(question_ = {});
        fmt::format_to(out, R"({{"type": "place", "job": {}, "time": {}, "size": {}, )", view.job, view.time,
                       view.size);
        if (resources_ > 1) fmt::format_to(out, R"("sizes": [{}], )", fmt::join(view.sizes().list(resources_), ", "));
        std::vector<RunningJob> running;
        if (foresight != nullptr) {
            fmt::format_to(out, R"("departure": {}, )", foresight->departure);
            running.assign(foresight->running.rbegin(), foresight->running.rend());
            std::ranges::stable_sort(running, {}, &RunningJob::machine);
        }
        question_ += R"("machines": [)";
        auto job = running.begin();
        for (const Machine& machine : view.machines) {
            fmt::format_to(out, R"({}{{"id": {}, "started": {}, "expires": {}, "load": {}, "idle_since": {})",
                           question_.ends_with('[') ? "" : ", ", machine.id, machine.started, machine.expires,
                           machine.load, machine.busy() ? "null" : std::to_string(machine.idle_since));
            if (resources_ > 1)
                fmt::format_to(out, R"(, "loads": [{}, {}])", machine.load,
                               fmt::join(std::span(machine.more_load).first(resources_ - 1), ", "));
            if (foresight != nullptr) question_ += R"(, "departures": [)";
            for (; job != running.end() && job->machine == machine.id; ++job) {
                fmt::format_to(out, "{}{}", question_.ends_with('[') ? "" : ", ", job->departure);
            }
            question_ += foresight != nullptr ? "]}" : "}";
        }
        question_ += "]}";
    }

    std::string command_;
    ExternalOptions options_;
    std::optional<ChildProcess> process_;
    std::size_t resources_ = 1;
    Rules rules_{};
    bool random_ = false;
    std::optional<std::uint32_t> seed_;
    std::string unsent_;
    std::string question_;
    std::optional<std::string> answer_;
};

}  // namespace

std::unique_ptr<Strategy> make_external(std::string command, ExternalOptions options) {
    return std::make_unique<External>(std::move(command), std::move(options));
}

}  // namespace isdcu
