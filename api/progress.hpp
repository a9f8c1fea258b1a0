// How far a command has got. The program and the Python package show it in the same words.
#pragma once

#include <variant>

#include "isdcu/adversary/exact/prove/goal.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/record.hpp"

namespace isdcu::api {

struct Auditing {
    std::string adversary;
};
struct Comparing {
    std::int64_t played = 0;
    std::int64_t games = 0;
};
struct Searching {
    Ratio best;
    double evaluations_a_second = 0;
};
struct Solving {
    Ratio at_least;
    std::size_t positions = 0;
};
struct Proving {
    std::uint64_t positions = 0;
    ProofLimits limits;
};
struct Mixing {
    Ratio best;
    std::size_t instances = 0;
};

/// It is empty until the first report. A bracket is that of the optimum.
using Progress = std::variant<std::monostate, Bracket, Auditing, Comparing, Searching, Solving, Proving, Mixing>;

/// One line, which ends with the time that is left or else the time so far.
std::string progress_text(const Progress& progress, const Deadline& deadline, double started);

std::string limits_text(ProofLimits limits);

}  // namespace isdcu::api
