#include "isdcu/results/formats/coq_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "isdcu/core/billing.hpp"

namespace isdcu {
namespace {

using Kind = CertificateNode::Kind;

/// Coq reads a large term slowly, so a long branch gets a definition of its own.
constexpr std::size_t kLongestTerm = 2000;

class CoqWriter {
public:
    std::string term(const CertificateNode& node) {
        std::string text = written_out(node);
        if (text.size() <= kLongestTerm) return "(" + text + ")";
        definitions += fmt::format("Definition branch{} := {}.\n", ++branches_, text);
        return fmt::format("branch{}", branches_);
    }

    std::string definitions;

private:
    std::string written_out(const CertificateNode& node) {
        if (node.kind == Kind::Stop) return fmt::format("Stop [{}]%nat", fmt::join(renumbered(node.offline), "; "));
        if (node.kind == Kind::Depart)
            return fmt::format("Depart {} ({}) {}", node.job, node.time, term(node.next.front()));
        std::string replies =
            term(node.next[std::size_t(std::ranges::find(node.replies, "new") - node.replies.begin())]);
        for (std::size_t index = 0; index < node.replies.size(); ++index) {
            if (node.replies[index] != "new")
                replies = fmt::format("(Reply {} {}\n  {})", node.replies[index], term(node.next[index]), replies);
        }
        return fmt::format("Release ({}) {} {}", node.time,
                           node.kind == Kind::Job ? fmt::format("(Some ({}))", node.departure) : "None", replies);
    }

    int branches_ = 0;
};

/// `library` of proofs/ has the check that `proof` runs, and `claim` is what the adversary is then known to do.
template <class Bound>
std::string coq_file(const Bound& bound, std::string_view library, std::string_view claim,
                     const std::string& definitions, const std::string& adversary, std::string_view proof) {
    return fmt::format(
        R"((* Written by isdcu verify --coq, and checked by scripts/check-proofs. Model.v defines `{0}`. *)
From Isdcu Require Import Model {1} Theorems.

Definition these_rules : rules := {{| tau := {2}; g := {3}; tau_positive := eq_refl; g_positive := eq_refl |}}.
{4}Definition adversary := {5}.

Theorem lower_bound : @{0} these_rules {6} {7} {8}.
Proof. {9} Qed.
)",
        claim, library, bound.tau, bound.g, definitions, adversary, bound.clairvoyant, bound.numerator,
        bound.denominator, proof);
}

}  // namespace

std::string certificate_coq(const Certificate& certificate) {
    CoqWriter writer;
    const std::string tree = writer.term(certificate.tree);
    return coq_file(certificate, "Certificate", "forced", writer.definitions, tree,
                    "apply certificates_are_sound with (t := adversary). vm_compute. reflexivity.");
}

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
    return coq_file(mixture, "Mixture", "forced_on_average", definitions, fmt::format("[{}]", fmt::join(names, "; ")),
                    "apply mixtures_are_sound with (mix := adversary). vm_cast_no_check (eq_refl true).");
}

}  // namespace isdcu
