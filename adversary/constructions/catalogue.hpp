// The paper's adversaries by name. docs/model.md says what each one forces.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "isdcu/core/adversary.hpp"

namespace isdcu {

struct ConstructionOptions {
    std::int64_t n = 10;
    int g = 1;
    /// Left out, it is the one that the construction needs, else non-clairvoyant.
    std::optional<Setting> setting = std::nullopt;
    /// For corollary2, and for bursts, which keeps to it on average.
    std::size_t job_budget = 20'000;
    /// For bursts: the longest job, in units.
    std::int64_t max_length = kMaxMagnitude;
    /// The machines' further resources. Only stranding uses them.
    MoreSizes more_g = {};

    ISDCU_BINDS(n, g, setting, job_budget);
};

struct Construction {
    std::string name;
    /// Empty when it plays in either.
    std::optional<Setting> setting;
    /// What forces more at g > 1, where this one releases g copies of each job. Empty when it is made for any g.
    std::string instead_at_higher_g;
    /// What to play in the other setting.
    std::string instead_in_other_setting;
    std::string forces;
};

const std::vector<Construction>& constructions();

/// Throws InputError, with the nearest right name, when there is none.
const Construction& find_construction(std::string_view name);

/// Throws InputError, with a choice that would work, when the options do not suit the construction.
std::unique_ptr<Adversary> make_construction(std::string_view name, const ConstructionOptions& options);

}  // namespace isdcu
