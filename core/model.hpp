// The vocabulary of the problem: times, jobs, instances and schedules. docs/model.md gives the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "isdcu/core/load.hpp"

/// A structured binding of the type gives these members alone, so that it can gain others and break no program.
#define ISDCU_BINDS(...)                               \
    template <std::size_t Index>                       \
    [[nodiscard]] auto& get() {                        \
        return std::get<Index>(std::tie(__VA_ARGS__)); \
    }                                                  \
    template <std::size_t Index>                       \
    [[nodiscard]] const auto& get() const {            \
        return std::get<Index>(std::tie(__VA_ARGS__)); \
    }                                                  \
    using BoundByIsdcu = decltype(std::make_tuple(__VA_ARGS__))

template <class Type>
    requires(!std::is_const_v<Type> && requires { typename Type::BoundByIsdcu; })
struct std::tuple_size<Type> : std::tuple_size<typename Type::BoundByIsdcu> {};
template <std::size_t Index, class Type>
    requires(!std::is_const_v<Type> && requires { typename Type::BoundByIsdcu; })
struct std::tuple_element<Index, Type> : std::tuple_element<Index, typename Type::BoundByIsdcu> {};

namespace isdcu {

using Time = std::int64_t;
using Cost = std::int64_t;
using MachineId = std::int32_t;

/// Times, tau and total costs stay within this, so that the sum of a few of them cannot overflow.
inline constexpr std::int64_t kMaxMagnitude = std::int64_t{1} << 60;
inline constexpr std::size_t kMaxJobs = 10'000'000;
inline constexpr int kMaxCapacity = 1'000'000'000;
inline constexpr Time kNever = std::numeric_limits<Time>::max();
inline constexpr Time kLongAgo = -2 * kMaxMagnitude;

/// The half-open interval [arrival, departure).
struct Job {
    Time arrival = 0;
    Time departure = 0;
    /// The share of a machine that it takes, up to g. It may be 0 only if the job needs some of another resource.
    int size = 1;
    MoreSizes more = {};

    [[nodiscard]] Time length() const { return departure - arrival; }
    [[nodiscard]] Size sizes() const { return {size, more}; }
    /// These make a job from another, and keep all else.
    [[nodiscard]] Job during(Time from, Time until) const { return {from, until, size, more}; }
    [[nodiscard]] Job with(Size sizes) const { return {arrival, departure, sizes.first, sizes.more}; }

    friend bool operator==(const Job&, const Job&) = default;
    ISDCU_BINDS(arrival, departure);
};

/// Jobs are in release order: by arrival, and in their given order where arrivals are equal.
struct Instance {
    Time tau = 1;
    int g = 1;
    std::vector<Job> jobs;
    MoreSizes more_g = {};
    /// The names of the resources, or none.
    std::vector<std::string> resources = {};
    /// If it is set, an online machine closes this long after it falls idle, and at no other time. It does not bind an
    /// offline schedule.
    std::optional<Time> idle_timeout = std::nullopt;

    [[nodiscard]] Size capacity() const { return {g, more_g}; }
    /// Other jobs on the same machines.
    [[nodiscard]] Instance with(std::vector<Job> others) const {
        return {tau, g, std::move(others), more_g, resources, idle_timeout};
    }

    friend bool operator==(const Instance&, const Instance&) = default;
    ISDCU_BINDS(tau, g, jobs);
};

/// The machine of each job, in release order.
using Assignment = std::vector<MachineId>;

enum class Setting : std::uint8_t { NonClairvoyant, Clairvoyant };

/// What both sides know before a game starts.
struct Rules {
    Time tau = 1;
    int g = 1;
    Setting setting = Setting::NonClairvoyant;
    MoreSizes more_g = {};
    std::optional<Time> idle_timeout = std::nullopt;

    [[nodiscard]] Size capacity() const { return {g, more_g}; }
    [[nodiscard]] Instance with(std::vector<Job> jobs) const {
        return {tau, g, std::move(jobs), more_g, {}, idle_timeout};
    }

    ISDCU_BINDS(tau, g, setting);
};

inline Rules rules_of(const Instance& instance, Setting setting) {
    return {instance.tau, instance.g, setting, instance.more_g, instance.idle_timeout};
}

std::string_view to_string(Setting setting);
std::optional<Setting> parse_setting(std::string_view name);

/// Each of these says why its argument is outside the model, or nothing when it is inside.
std::optional<std::string> tau_fault(std::int64_t tau);
std::optional<std::string> capacity_fault(std::int64_t g);
std::optional<std::string> job_fault(Job job);
std::optional<std::string> size_fault(std::int64_t size, int g);
std::optional<std::string> size_fault(Size size, Size capacity);
std::optional<std::string> instance_fault(const Instance& instance);

/// Whether some job's size is not 1, or there are several resources.
bool has_sizes(const Instance& instance);

void sort_into_release_order(std::vector<Job>& jobs);

/// The instance made of the first `count` jobs.
Instance prefix_of(const Instance& instance, std::size_t count);

}  // namespace isdcu
