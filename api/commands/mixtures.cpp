#include "isdcu/api/commands/mixtures.hpp"

#include <fmt/format.h>

#include "isdcu/core/parallel.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/results/checks/mixture_check.hpp"
#include "isdcu/results/formats/mixture_file.hpp"

namespace isdcu::api {
namespace {

MixtureVerdict verdict_on(const Mixture& mixture, std::size_t memory_bytes, const Deadline& deadline) {
    MixtureVerdict verdict;
    run_with_stack(kMixtureCheckStack,
                   [&] { verdict = check_mixture(mixture, memory_bytes, [&] { return deadline.expired(); }); });
    return verdict;
}

MixtureProgress first_progress(const ProveRequest& request, const Context& context) {
    if (request.machines || request.hindsight || request.max_optimum)
        throw InputError("--machines, --hindsight and --max-optimum do not apply to --randomised; leave them out");
    MixtureProgress progress{{request.setting == Setting::Clairvoyant, checked_capacity(request.g).value_or(1)}};
    if (request.resume) {
        const Mixture asked = progress.best;
        progress = read_mixture(*request.resume);
        const Proof proof = verify_mixture(*request.resume, progress.best, {.memory_bytes = context.memory_bytes});
        progress.best.numerator = Ratio(proof.online, proof.offline).numerator();
        progress.best.denominator = Ratio(proof.online, proof.offline).denominator();
        if ((request.setting && asked.clairvoyant != progress.best.clairvoyant) ||
            (request.g && asked.g != progress.best.g))
            request.resume->fail("", "a resumed search keeps its --setting and -g; leave them out");
    }
    if (request.ratio) progress.goal = request.ratio;
    progress.max_jobs = std::size_t(checked("jobs", request.jobs, 1, kMostMixtureJobs).value_or(progress.max_jobs));
    progress.max_length = checked("max-length", request.max_length, 1, kMostMixtureUnits).value_or(progress.max_length);
    for (const WeightedInstance& instance : progress.best.instances) {
        if (request.jobs && instance.jobs.size() > progress.max_jobs)
            throw InputError(
                fmt::format("the mixture to go on from has {} jobs, more than --jobs", instance.jobs.size()));
    }
    return progress;
}

}  // namespace

Proof verify_mixture(const TextFile& file, Mixture mixture, const Context& context) {
    const MixtureVerdict verdict = verdict_on(mixture, context.memory_bytes, context.deadline());
    if (!verdict.fault.empty()) throw Rejection(file, verdict.fault);
    if (!verdict.refusal.empty()) file.fail("", verdict.refusal + ", so it is neither accepted nor rejected");
    return {std::move(mixture), 0, verdict.online, verdict.offline};
}

ProveResult prove_randomised(const ProveRequest& request, const Context& context) {
    MixtureOptions options{context.deadline(60), context.thread_count(), context.memory_bytes,
                           context.seed.value_or(0)};
    options.on_status = [&](const MixtureProgress& progress) {
        context.on_progress(Mixing{progress.ratio(), progress.best.instances.size()}, options.deadline);
    };
    if (request.on_checkpoint)
        options.on_checkpoint = [&](const MixtureProgress& progress) {
            request.on_checkpoint(mixture_checkpoint_json(progress));
        };
    const MixtureProgress found = find_mixture(first_progress(request, context), options);
    context.on_message(Message::Detail, fmt::format("{} stages in {:.3f} s", found.stages, context.seconds_spent()));

    // The search has held the same states in memory, so this check is short, and it is never cut off.
    const MixtureVerdict verdict = verdict_on(found.best, std::numeric_limits<std::size_t>::max(), {});
    if (!verdict.fault.empty() || !verdict.refusal.empty() || Ratio(verdict.online, verdict.offline) != found.ratio())
        throw std::logic_error("the checker does not confirm the mixture found: " + verdict.fault + verdict.refusal);
    const Proof proof{found.best, 0, verdict.online, verdict.offline};
    if (found.ratio() >= found.goal.value_or(0)) return {proof, proof.file(), "proved and verified: " + proof.text()};

    const std::string_view setting = to_string(found.best.clairvoyant ? Setting::Clairvoyant : Setting::NonClairvoyant);
    JsonObject json;
    json.add("found", false)
        .add("ratio", to_string(found.goal.value_or(0)))
        .add("setting", setting)
        .add("g", found.best.g);
    return {std::nullopt, json.line().raw("best", trimmed(proof.file())).text() + "\n",
            fmt::format(
                "no mixture for {} ({}, g={}) was found, which does not show that there is none; the best gives {}\n",
                to_string(found.goal.value_or(0)), setting, found.best.g, ratio_text(found.ratio()))};
}

}  // namespace isdcu::api
