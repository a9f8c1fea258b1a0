// The side that releases jobs. An adversary is written as a plain procedure: each call on the Arena is one move, and
// returns once the referee has checked it and the algorithm has answered.
#pragma once

#include <string>

#include "isdcu/core/model.hpp"

namespace isdcu {

/// The moves open to an adversary. Jobs are numbered from 0 in release order, and time never goes back.
class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    virtual ~Arena() = default;

    /// Releases a job, and returns the machine it was placed on. Only a clairvoyant algorithm is told the departure.
    virtual MachineId release(Job job) = 0;

    /// Releases a job whose departure is still undecided. Non-clairvoyant only.
    virtual MachineId arrive(Time time) = 0;

    /// Ends a job released by `arrive`. It may not follow an arrival at the same instant.
    virtual void depart(std::size_t job, Time time) = 0;

    /// Counts only the first `jobs` jobs: the adversary could have stopped there. No job may be released after this.
    virtual void keep_first(std::size_t jobs) = 0;

    /// Offers an offline schedule for the finished game. It is checked like any other.
    virtual void suggest_offline(Assignment schedule) = 0;

    /// Leaves a remark for whoever reads the result.
    virtual void note(std::string remark) = 0;
};

class Adversary {
public:
    Adversary() = default;
    Adversary(const Adversary&) = delete;
    Adversary& operator=(const Adversary&) = delete;
    virtual ~Adversary() = default;

    [[nodiscard]] virtual Rules rules() const = 0;
    virtual void play(Arena& arena) = 0;
};

}  // namespace isdcu
