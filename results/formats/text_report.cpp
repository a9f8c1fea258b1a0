#include "isdcu/results/formats/text_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "isdcu/adversary/constructions/catalogue.hpp"
#include "isdcu/core/offline/score.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/transcript_file.hpp"

namespace isdcu {
namespace {

/// A name of our own can claim nothing, so it needs no mark.
bool has_foreign_adversary(const Transcript& transcript, const Unchecked& unchecked) {
    const std::string& name = transcript.adversary;
    return unchecked.claims && name != "search" && name != "solve" &&
           std::ranges::count(constructions(), name, &Construction::name) == 0;
}

}  // namespace

std::string sampled_table(const std::vector<TextRow>& rows, std::string_view alignment, std::size_t jobs) {
    const std::size_t shown = rows.size() - 1;
    return aligned_table(rows, alignment) +
           (shown < jobs ? fmt::format("  ({} of {} jobs shown; --json has all)\n", shown, jobs) : "");
}

std::string capacity_text(const Instance& instance) {
    return fmt::to_string(fmt::join(instance.capacity().list(instance.capacity().resources()), ","));
}

std::string resource_name(const Instance& instance, std::size_t resource) {
    return instance.resources.empty() ? fmt::format("resource {}", resource + 1) : instance.resources[resource];
}

std::string interval_text(const Instance& instance, std::size_t job) {
    const Job shown = instance.jobs[job];
    const std::vector<int> sizes = shown.sizes().list(instance.capacity().resources());
    return fmt::format("[{}, {}){}", shown.arrival, shown.departure,
                       sizes == std::vector{1} ? "" : fmt::format(" size {}", fmt::join(sizes, ",")));
}

std::string bracket_text(Bracket bracket) {
    return bracket.proved() ? std::to_string(bracket.upper) : fmt::format("{}..{}", bracket.lower, bracket.upper);
}

std::string optimum_text(Bracket opt) {
    return fmt::format("optimum {} ({})", bracket_text(opt), opt.proved() ? "proved" : "not proved");
}

std::string plain_ratio(Ratio ratio) {
    return ratio.denominator() == 1 ? std::to_string(ratio.numerator()) : to_string(ratio);
}

std::string ratio_text(Ratio ratio) {
    return fmt::format("{} = {}", to_string(ratio), to_decimal(ratio));
}

std::string score_text(Cost cost, Bracket opt) {
    return fmt::format("cost {}, {}, ratio {}{}", cost, optimum_text(opt), opt.proved() ? "" : "at least ",
                       ratio_text(ratio_of(cost, opt.upper)));
}

std::string estimate_text(const Estimate& estimate) {
    return fmt::format("mean ratio about {} over {} fresh plays (99% confidence: {} to {})",
                       estimate_decimal(estimate.mean), estimate.plays, estimate_decimal(estimate.low),
                       estimate_decimal(estimate.high));
}

std::string cycle_text(const Cycle& cycle) {
    const std::string jobs = cycle.jobs == 0 ? "the jobs that are running can go on for ever"
                                             : fmt::format("the {} job(s) from number {} can repeat every {} ticks{}",
                                                           cycle.jobs, cycle.first, cycle.block.period,
                                                           cycle.block.drifts ? ", drifting by ever less" : "");
    return fmt::format("{}, and the ratio then tends to {}", jobs, ratio_text(cycle.limit));
}

std::vector<std::string> unchecked_names(const AnnotatedTranscript& transcript, const Unchecked& unchecked) {
    std::vector<std::string> lines;
    if (has_foreign_adversary(transcript, unchecked))
        lines.push_back("unchecked: the file names the adversary " + in_quotes(transcript.adversary));
    if (unchecked.algorithm)
        lines.push_back("unchecked: the file names the algorithm " + in_quotes(transcript.algorithm) +
                        " (check it with -a)");
    return lines;
}

std::vector<std::string> unchecked_lines(const AnnotatedTranscript& transcript, const Unchecked& unchecked) {
    std::vector<std::string> lines = unchecked_names(transcript, unchecked);
    if (transcript.estimate && unchecked.algorithm)
        lines.back() += " and estimates a " + estimate_text(*transcript.estimate);
    if (transcript.cycle && !transcript.cycle->checked)
        lines.push_back("unchecked: the limit holds only if the algorithm keeps no memory: " +
                        cycle_text(*transcript.cycle));
    if (!unchecked.claims) return lines;
    if (transcript.estimate && !transcript.estimate_repeats && !unchecked.algorithm)
        lines.push_back("unchecked: the file estimates a " + estimate_text(*transcript.estimate));
    if (!transcript.value.empty())
        lines.push_back(
            fmt::format("unchecked: the file gives the value {}, which only solve can confirm", transcript.value));
    for (const auto& [name, value] : transcript.limits) {
        if (!is_known_limit(name))
            lines.push_back(fmt::format("unchecked: the file has the unknown limit {} of {}", in_quotes(name), value));
    }
    for (const std::string& note : transcript.game.notes)
        lines.push_back("unchecked: the file has the note: " + printable(note));
    return lines;
}

std::string game_table(const AnnotatedTranscript& transcript, const Unchecked& unchecked) {
    const Game& game = transcript.game;
    const std::size_t count = game.placements.size();
    std::string text =
        fmt::format("{} against {}: {}, g={}, tau={}{}, {} job{}\n\n",
                    has_foreign_adversary(transcript, unchecked) ? "an adversary" : printable(transcript.adversary),
                    unchecked.algorithm ? "an outside algorithm" : printable(transcript.algorithm),
                    to_string(game.setting), capacity_text(game.instance), game.instance.tau,
                    game.instance.idle_timeout ? fmt::format(", idle timeout {}", *game.instance.idle_timeout) : "",
                    count, count == 1 ? "" : "s");
    if (count == 0) return text;
    std::vector<TextRow> rows{{"job", "interval", "machine", "cost", "optimum", "ratio"}};
    for (const std::size_t index : milestones(count)) {
        const auto [cost, opt] = transcript.progress[index];
        rows.push_back({std::to_string(index), interval_text(game.instance, index),
                        std::to_string(game.placements[index]), std::to_string(cost), bracket_text(opt),
                        (opt.proved() ? "" : ">= ") + to_decimal(ratio_of(cost, opt.upper))});
    }
    return text + sampled_table(rows, "rlrrrr", count) + "\n";
}

std::string game_result(const AnnotatedTranscript& transcript, const Unchecked& unchecked) {
    std::string text = score_text(transcript.game.cost, transcript.opt) + "\n";
    if (transcript.cycle && transcript.cycle->checked)
        text += fmt::format("cycle: {}\n", cycle_text(*transcript.cycle));
    if (transcript.estimate && (transcript.estimate_repeats || !unchecked.claims))
        text += fmt::format("estimate: that was one play of an algorithm that tosses coins; {}\n",
                            estimate_text(*transcript.estimate));
    if (transcript.unconfirmed_lower) {
        text += fmt::format("unchecked: the file's lower bound of {} is unconfirmed; more --seconds may settle it\n",
                            *transcript.unconfirmed_lower);
    }
    std::string limits;
    for (const auto& [name, value] : transcript.limits) {
        if (is_known_limit(name)) limits += fmt::format("{} {} {}", limits.empty() ? "limits:" : ",", name, value);
    }
    if (!limits.empty()) text += limits + "\n";
    for (const std::string& line : unchecked_lines(transcript, unchecked)) text += line + "\n";
    if (unchecked.claims) return text;
    for (const std::string& note : transcript.game.notes) text += fmt::format("note: {}\n", printable(note));
    return text;
}

}  // namespace isdcu
