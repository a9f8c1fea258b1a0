// Transcripts as JSON. docs/formats.md describes them.
#pragma once

#include "isdcu/adversary/games/annotated_transcript.hpp"
#include "isdcu/results/formats/model_json.hpp"

namespace isdcu {

inline constexpr std::string_view kTranscriptFormat = "isdcu-transcript";
/// Version 2 has sizes, and version 3 several resources or an idle timeout. A game gets the lowest that holds it.
inline constexpr int kTranscriptVersion = 3;

/// A transcript as a file claims it. Reading checks its shape; transcript_check.hpp checks its truth.
struct SavedTranscript {
    AnnotatedTranscript transcript;
    Ratio ratio;
};

/// Whether `replay` checks that a game keeps to a limit of this name.
bool is_known_limit(std::string_view name);

std::string transcript_json(const AnnotatedTranscript& transcript);

/// Throws FileError.
SavedTranscript read_transcript(const TextFile& file);

}  // namespace isdcu
