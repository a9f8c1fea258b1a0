// `prove` and `verify`.
#include "isdcu/adversary/exact/prove/prove.hpp"

#include <fmt/format.h>

#include "isdcu/api/commands/mixtures.hpp"
#include "isdcu/results/checks/certificate_check.hpp"
#include "isdcu/results/formats/certificate_file.hpp"
#include "isdcu/results/formats/mixture_file.hpp"
#include "isdcu/results/formats/model_json.hpp"
#include "isdcu/results/formats/proof_checkpoint_file.hpp"

namespace isdcu::api {
namespace {

/// The options, with `goal` for those left out.
ProofGoal with_options(ProofGoal goal, const ProveRequest& request) {
    goal.ratio = request.ratio.value_or(goal.ratio);
    goal.setting = request.setting.value_or(goal.setting);
    goal.g = checked_capacity(request.g).value_or(goal.g);
    goal.machines = int(request.machines.value_or(goal.machines));
    goal.max_length = int(checked("max-length", request.max_length, 1, kMostProofUnits).value_or(goal.max_length));
    goal.hindsight = goal.hindsight || request.hindsight;
    if (request.max_length && goal.setting != Setting::Clairvoyant)
        throw InputError("--max-length needs --setting clairvoyant here");
    return goal;
}

ProofProgress starting_point(const ProveRequest& request) {
    if (!request.resume && !request.ratio) throw InputError("prove needs --ratio, as in: isdcu prove --ratio 5/3");
    if (!request.resume) return {with_options({}, request)};
    const TextFile& file = *request.resume;
    ProofProgress progress = read_proof_checkpoint(file);
    if (with_options(progress.goal, request) != progress.goal) {
        file.fail("",
                  "a resumed search keeps its --ratio, --setting, -g, --machines, --max-length and --hindsight; leave "
                  "them out");
    }
    return progress;
}

/// A checkpoint cannot be checked without doing its work again, and all that follows may rest on it.
struct TakenOnTrust {
    std::vector<ProofLimits> exhausted;
    std::uint64_t positions = 0;
    bool table = false;

    [[nodiscard]] std::string_view mark(ProofLimits limits) const {
        if (std::ranges::count(exhausted, limits) > 0) return " (unchecked: taken on trust from the checkpoint)";
        return table ? " (unchecked: rests on positions taken on trust from the checkpoint)" : "";
    }
};

ProveResult no_proof(const ProofOutcome& outcome, const TakenOnTrust& trusted) {
    const ProofProgress& progress = outcome.progress;
    const ProofGoal& goal = progress.goal;
    std::string text =
        fmt::format("no certificate for {} ({}, g={}) was found in {} positions; wider limits may hold one\n",
                    to_string(goal.ratio), to_string(goal.setting), goal.g, progress.positions);
    std::vector<std::string> unchecked;
    if (trusted.positions > 0) {
        text += fmt::format("unchecked: {} of these positions are the checkpoint's own count\n", trusted.positions);
        unchecked.emplace_back("positions");
    }
    if (outcome.found_within) {
        text += fmt::format("the search met an adversary with {}, but could not write it out; try more --seconds\n",
                            limits_text(*outcome.found_within));
    }
    text += fmt::format(
        "limits exhausted, for an offline schedule chosen {}, with at most {} machines open{}:\n",
        goal.hindsight ? "in hindsight" : "job by job", goal.machines,
        goal.max_length == kMostProofUnits ? "" : fmt::format(" and no job longer than {} unit(s)", goal.max_length));
    for (std::size_t index = 0; index < progress.exhausted.size(); ++index) {
        const std::string_view mark = trusted.mark(progress.exhausted[index]);
        text += fmt::format("  {}{}\n", limits_text(progress.exhausted[index]), mark);
        if (!mark.empty()) unchecked.push_back(fmt::format("exhausted[{}]", index));
    }
    if (progress.exhausted.empty()) text += "  none yet\n";
    JsonObject json;
    add_proof_progress(json.add("found", false), progress);
    if (!unchecked.empty()) json.add("unchecked", unchecked);
    return {std::nullopt, json.text() + "\n", text};
}

}  // namespace

Ratio Proof::ratio() const {
    return std::visit([](const auto& claim) { return Ratio(claim.numerator, claim.denominator); }, witness);
}

std::string Proof::file() const {
    const auto* mixture = std::get_if<Mixture>(&witness);
    return mixture != nullptr ? mixture_json(*mixture) : certificate_json(std::get<Certificate>(witness));
}

std::string Proof::json() const {
    JsonObject json;
    json.add("valid", true).add("ratio", to_string(ratio()));
    const auto* mixture = std::get_if<Mixture>(&witness);
    return (mixture != nullptr ? json.add("instances", mixture->instances.size()) : json.add("leaves", leaves)).text() +
           "\n";
}

std::string Proof::text() const {
    const auto* mixture = std::get_if<Mixture>(&witness);
    const std::string size = mixture == nullptr
                                 ? fmt::format("{} leaves", leaves)
                                 : fmt::format("{} instances, with a weighted cost of at least {} against {} offline",
                                               mixture->instances.size(), online, offline);
    return std::visit(
        [&](const auto& claim) {
            return fmt::format("every {} {}clairvoyant algorithm at g={} has a ratio of at least {} ({}, tau={})\n",
                               mixture != nullptr ? "randomised" : "deterministic", claim.clairvoyant ? "" : "non-",
                               claim.g, ratio_text(ratio()), size, claim.tau);
        },
        witness);
}

Proof verify(const TextFile& file, const Context& context) {
    if (has_format(file, kMixtureFormat)) return verify_mixture(file, read_mixture(file).best, context);
    Certificate claimed = read_certificate(file);
    const Verdict verdict = check_certificate(claimed);
    if (!verdict.fault.empty()) throw Rejection(file, verdict.fault);
    return {std::move(claimed), verdict.leaves};
}

ProveResult prove(const ProveRequest& request, const Context& context) {
    if (request.randomised || (request.resume && has_format(*request.resume, kMixtureFormat)))
        return prove_randomised(request, context);
    ProveOptions options{context.deadline(60), context.thread_count(), context.memory_bytes};
    options.widest = {int(checked("jobs", request.jobs, 1, kMostProofJobs).value_or(kAnyJobs)),
                      int(request.max_optimum.value_or(kMostProofUnits))};
    if (request.on_checkpoint)
        options.on_checkpoint = [&](const ProofProgress& progress) {
            request.on_checkpoint(proof_checkpoint_json(progress));
        };
    options.on_status = [&](const ProofProgress& progress, ProofLimits limits) {
        context.on_progress(Proving{progress.positions, limits}, options.deadline);
    };
    ProofProgress start = starting_point(request);
    const TakenOnTrust trusted{start.exhausted, start.positions, !start.settled.empty()};
    ProofOutcome outcome = isdcu::prove(std::move(start), options);
    context.on_message(Message::Detail,
                       fmt::format("{} positions in {:.3f} s", outcome.progress.positions, context.seconds_spent()));
    if (!outcome.certificate) return no_proof(outcome, trusted);

    const Verdict verdict = check_certificate(*outcome.certificate);
    if (!verdict.fault.empty()) throw std::logic_error("the certificate found is invalid: " + verdict.fault);
    const Proof proof{std::move(*outcome.certificate), verdict.leaves};
    return {proof, proof.file(), "proved and verified: " + proof.text()};
}

}  // namespace isdcu::api
