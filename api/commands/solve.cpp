#include "isdcu/adversary/exact/solve/solve.hpp"

#include <fmt/format.h>

#include "isdcu/adversary/cycles/cycle.hpp"
#include "isdcu/api/api.hpp"
#include "isdcu/core/offline/score.hpp"

namespace isdcu::api {
namespace {

constexpr double kSecondsToScore = 2;
constexpr int kRoundsToScore = 6;

std::string scope_text(const exact::OnePlayerRules& rules) {
    return fmt::format(
        "over all instances with sizes of 1, coinciding arrivals included, with {}, on which the algorithm and the "
        "offline schedule each keep at most {} machine(s) open",
        rules.max_length == 0 ? "jobs of any length" : fmt::format("no job longer than {} unit(s)", rules.max_length),
        rules.machines);
}

std::string verdict_text(const Solution& solution, const exact::OnePlayerRules& rules) {
    const std::string ratio = ratio_text(solution.status.at_least);
    if (solution.end == Solution::End::Exact)
        return fmt::format("the worst ratio is exactly {}, {}", ratio, scope_text(rules));
    return fmt::format("{} after {} positions, so the worst ratio is only known to be at least {}, {}",
                       solution.end == Solution::End::OutOfMemory ? "the --memory limit was reached" : "stopped",
                       solution.status.positions, ratio, scope_text(rules));
}

AnnotatedTranscript transcript_of(const Solution& solution, const exact::OnePlayerRules& rules, const Player& player,
                                  const Deadline& deadline) {
    const Witness& witness = solution.witness;
    const std::unique_ptr<Strategy> strategy = player.make(0);
    const OptimumOptions options{.deadline = Deadline(std::clamp(deadline.seconds_left(), 0.2, kSecondsToScore)),
                                 .max_rounds = kRoundsToScore,
                                 .hints = {witness.offline}};
    AnnotatedTranscript transcript = score(isdcu::play(witness.instance, rules.setting, *strategy), options);
    transcript.cycle = cycle_of(witness, rules.setting, *strategy);
    transcript.adversary = "solve";
    transcript.algorithm = player.name;
    transcript.limits = {{"machines", std::int64_t(rules.machines)}};
    if (rules.max_length > 0) transcript.limits["max_length"] = rules.max_length;
    if (solution.end == Solution::End::Exact) transcript.value = to_string(solution.status.at_least);
    transcript.game.notes.push_back(verdict_text(solution, rules));
    if (solution.end == Solution::End::Exact &&
        ratio_of(transcript.game.cost, transcript.opt.upper) > solution.status.at_least) {
        transcript.game.notes.emplace_back(
            "this instance does worse still, as its optimum uses more machines than that");
    }
    return transcript;
}

}  // namespace

SolvedGame solve(const SolveRequest& request, const Context& context) {
    const Deadline deadline = context.deadline(kForever);
    exact::OnePlayerRules rules{request.player.setting(request.setting), checked_capacity(request.g).value_or(1)};
    rules.machines = std::size_t(request.machines);
    rules.max_length = int(request.max_length.value_or(rules.setting == Setting::Clairvoyant ? 1 : 0));

    SolveOptions options{[&] { return request.player.make(0); }, deadline.share(0.95), context.thread_count(),
                         context.memory_bytes};
    options.on_status = [&](const SolveStatus& status) {
        context.on_progress(Solving{status.at_least, status.positions}, deadline);
    };
    const Solution solution = isdcu::solve(rules, options);
    context.on_message(Message::Detail,
                       fmt::format("{} positions in {:.3f} s", solution.status.positions, context.seconds_spent()));
    return {{transcript_of(solution, rules, request.player, deadline)},
            solution.end == Solution::End::OutOfMemory
                ? "the --memory limit was reached before the value was exact; raise it, or lower --machines"
                : ""};
}

}  // namespace isdcu::api
