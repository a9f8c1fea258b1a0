// Instances and players for tests.
#pragma once

#include <doctest/doctest.h>

#include <functional>

#include "isdcu/core/random.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/strategies/builtin.hpp"

namespace isdcu::test {

struct InstanceShape {
    int most_jobs = 8;
    Time longest_tau = 8;
    int most_g = 3;
    /// In units.
    int span = 3;
    int longest_job = 3;
};

/// Times start at 0 or later.
Instance random_instance(Random& random, const InstanceShape& shape = {});

/// Every built-in algorithm that can play in the setting, with each fit-first:NAME.
std::vector<std::string> algorithms_in(Setting setting, bool only_rational = false);

Game play_named(const Instance& instance, Setting setting, const std::string& algorithm);

/// Fails the test unless it is proved.
Cost proved_optimum(const Instance& instance);

/// The message of what `action` throws; empty if it throws nothing.
std::string error_of(const std::function<void()>& action);

std::string describe(const Instance& instance);

inline constexpr auto kBlind = Setting::NonClairvoyant;
inline constexpr auto kSeeing = Setting::Clairvoyant;
inline constexpr std::initializer_list<Setting> kSettings{kBlind, kSeeing};

class LambdaStrategy final : public Strategy {
public:
    explicit LambdaStrategy(std::function<MachineId(const View&)> rule) : rule_(std::move(rule)) {}
    MachineId place(const View& view) override { return rule_(view); }

private:
    std::function<MachineId(const View&)> rule_;
};

/// A built-in algorithm that the referee plays on the plain fleet, and so shows every machine.
class Unranked final : public Strategy {
public:
    explicit Unranked(const std::string& name) : inner_(make_builtin(name)) {}
    MachineId place(const View& view) override { return inner_->place(view); }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return inner_->place_with_foresight(view, foresight);
    }

private:
    std::unique_ptr<Strategy> inner_;
};

/// Picks any legal move, a new machine among them.
LambdaStrategy erratic_strategy(Random& random);

}  // namespace isdcu::test

#define CHECK_CONTAINS(text, part) CHECK_MESSAGE(std::string(text).find(part) != std::string::npos, std::string(text))
