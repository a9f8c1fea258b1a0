// The games of `audit`: each construction and a search, against the user's algorithm and the paper's.
#pragma once

#include "isdcu/cli/arguments.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/record.hpp"

namespace isdcu::cli {

struct Trial {
    std::string adversary;
    Setting setting = Setting::NonClairvoyant;
    /// For each algorithm that can play in the setting.
    std::vector<std::optional<Ratio>> ratios = {};
    /// Why it was not played at this size, if so.
    std::string obstacle = {};
};

struct Audit {
    /// The user's comes first.
    std::vector<std::string> algorithms;
    std::vector<Trial> trials;
    /// Of the user's algorithm, shrunk.
    Transcript worst;
};

Audit run_trials(const Arguments& arguments, const Deadline& deadline);

}  // namespace isdcu::cli
