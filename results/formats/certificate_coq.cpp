#include "isdcu/results/formats/certificate_coq.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "isdcu/core/billing.hpp"

namespace isdcu {
namespace {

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
        using Kind = CertificateNode::Kind;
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

}  // namespace

std::string certificate_coq(const Certificate& certificate) {
    CoqWriter writer;
    const std::string tree = writer.term(certificate.tree);
    return fmt::format(
        R"((* Written by isdcu verify --coq, and checked by scripts/check-proofs. Model.v defines `forced`. *)
From Isdcu Require Import Model Certificate Theorems.

Definition these_rules : rules := {{| tau := {}; g := {}; tau_positive := eq_refl; g_positive := eq_refl |}}.
{}Definition adversary := {}.

Theorem lower_bound : @forced these_rules {} {} {}.
Proof. apply certificates_are_sound with (t := adversary). vm_compute. reflexivity. Qed.
)",
        certificate.tau, certificate.g, writer.definitions, tree, certificate.clairvoyant, certificate.numerator,
        certificate.denominator);
}

}  // namespace isdcu
