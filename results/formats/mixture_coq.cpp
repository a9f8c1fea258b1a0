#include "isdcu/results/formats/mixture_coq.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "isdcu/core/billing.hpp"

namespace isdcu {

std::string mixture_coq(const Mixture& mixture) {
    // Coq reads a large term slowly, so each instance gets a definition of its own.
    std::string definitions;
    std::vector<std::string> names;
    for (const WeightedInstance& instance : mixture.instances) {
        std::vector<std::string> jobs;
        for (const auto& [arrival, departure] : instance.jobs)
            jobs.push_back(fmt::format("({}, {})", arrival, departure));
        names.push_back(fmt::format("instance{}", names.size()));
        definitions += fmt::format("Definition {} := entry ({}) [{}] [{}]%nat.\n", names.back(), instance.weight,
                                   fmt::join(jobs, "; "), fmt::join(renumbered(instance.offline), "; "));
    }
    return fmt::format(
        R"((* Written by isdcu verify --coq, and checked by scripts/check-proofs. Model.v defines `forced_on_average`. *)
From Isdcu Require Import Model Mixture Theorems.

Definition these_rules : rules := {{| tau := {}; g := {}; tau_positive := eq_refl; g_positive := eq_refl |}}.
{}Definition adversary := [{}].

Theorem lower_bound : @forced_on_average these_rules {} {} {}.
Proof. apply mixtures_are_sound with (mix := adversary). vm_cast_no_check (eq_refl true). Qed.
)",
        mixture.tau, mixture.g, definitions, fmt::join(names, "; "), mixture.clairvoyant, mixture.numerator,
        mixture.denominator);
}

}  // namespace isdcu
