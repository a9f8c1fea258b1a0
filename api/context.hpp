// What every command is given besides its own options: its budgets, and where its messages go.
#pragma once

#include <functional>
#include <string>

#include "isdcu/api/progress.hpp"
#include "isdcu/core/offline/optimum.hpp"

namespace isdcu::api {

/// A whole number that the caller may leave out. The table of options has its range.
using Count = std::optional<std::int64_t>;

/// Throws InputError, naming the option, if the count is given and outside the range.
Count checked(std::string_view option, Count count, std::int64_t lowest, std::int64_t highest);

std::optional<int> checked_capacity(Count g);

enum class Message : std::uint8_t { Detail, Note, Warning };

inline constexpr double kForever = std::numeric_limits<double>::infinity();

struct Context {
    /// Counted from `started`. Each command has its own default.
    std::optional<double> seconds = std::nullopt;
    double started = Deadline::now();
    /// Once it is raised, the command ends with what it has.
    const std::atomic<bool>* stop = nullptr;
    /// By default, one for each core.
    Count threads = std::nullopt;
    std::size_t memory_bytes = OptimumOptions().memory_bytes;
    std::optional<std::uint64_t> seed = std::nullopt;
    /// The callbacks come one at a time, from any thread. Progress may come many times a second.
    std::function<void(const Progress&, const Deadline&)> on_progress = [](const Progress&, const Deadline&) {};
    std::function<void(Message, const std::string&)> on_message = [](Message, const std::string&) {};

    [[nodiscard]] double seconds_spent() const { return Deadline::now() - started; }
    [[nodiscard]] Deadline deadline(double default_seconds = 10) const {
        return Deadline(seconds.value_or(default_seconds) - seconds_spent(), stop);
    }
    /// Reading a file and playing a game may use up all of the time, and the optimum must still get a share of it.
    [[nodiscard]] Deadline deadline_for_optimum() const {
        const double budget = seconds.value_or(10);
        return Deadline(budget == 0 ? 0 : std::max({deadline().seconds_left(), budget / 2, 0.05}), stop);
    }
    [[nodiscard]] int thread_count() const;
    [[nodiscard]] OptimumOptions optimum_options(const Deadline& until) const {
        return {.deadline = until, .threads = thread_count(), .memory_bytes = memory_bytes};
    }
};

}  // namespace isdcu::api
