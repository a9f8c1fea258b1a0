// Results as text for people.
#pragma once

#include <string>
#include <vector>

#include "isdcu/adversary/games/annotated_transcript.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/io/text_table.hpp"

namespace isdcu {

/// An aligned table with a header and a row for each of the `milestones` of this many jobs.
std::string sampled_table(const std::vector<TextRow>& rows, std::string_view alignment, std::size_t jobs);

/// "8", or "8,32".
std::string capacity_text(const Instance& instance);

/// The name of a resource, or else its number.
std::string resource_name(const Instance& instance, std::size_t resource);

std::string interval_text(const Instance& instance, std::size_t job);

/// "7", or "7..9".
std::string bracket_text(Bracket bracket);

/// "optimum 7 (proved)", or "optimum 7..9 (not proved)".
std::string optimum_text(Bracket opt);

/// "3/2", or "2".
std::string plain_ratio(Ratio ratio);

/// "3/2 = 1.5000"
std::string ratio_text(Ratio ratio);

/// "cost 3, optimum 2 (proved), ratio 3/2 = 1.5000"
std::string score_text(Cost cost, Bracket opt);

std::string estimate_text(const Estimate& estimate);
std::string cycle_text(const Cycle& cycle);

/// What a transcript took from a file on trust.
struct Unchecked {
    /// The name of the adversary, the notes and the value, none of which a replay can check.
    bool claims = false;
    /// That the algorithm named made the placements.
    bool algorithm = false;
};

/// A line for each such thing, which begins with "unchecked".
std::vector<std::string> unchecked_lines(const AnnotatedTranscript& transcript, const Unchecked& unchecked);

/// The same for the two names alone.
std::vector<std::string> unchecked_names(const AnnotatedTranscript& transcript, const Unchecked& unchecked);

/// The game job by job; a sample of the jobs when it is long.
std::string game_table(const AnnotatedTranscript& transcript, const Unchecked& unchecked);

/// The cost, the optimum and the ratio, and any notes.
std::string game_result(const AnnotatedTranscript& transcript, const Unchecked& unchecked);

}  // namespace isdcu
