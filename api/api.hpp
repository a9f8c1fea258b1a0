// One function for each command: options in, a result out, and progress through the Context. docs/commands.md describes
// the options, and each result's `json` is the command's. Nothing here prints, writes a file or handles a signal.
//
// Bad options and unreadable files throw InputError or FileError. A file that fails its check throws Rejection, and an
// algorithm that misbehaves throws Foul.
#pragma once

#include <variant>

#include "isdcu/adversary/audit/audit.hpp"
#include "isdcu/adversary/exact/certificate.hpp"
#include "isdcu/adversary/exact/prove/goal.hpp"
#include "isdcu/adversary/mixtures/mixture.hpp"
#include "isdcu/api/context.hpp"
#include "isdcu/api/jobs/job_file.hpp"
#include "isdcu/api/player.hpp"
#include "isdcu/core/referee.hpp"
#include "isdcu/results/pictures/scene.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::api {

class Rejection : public CheckFailure {
public:
    Rejection(const TextFile& file, std::string_view fault);
};

/// From `compare`, which has several algorithms.
struct NamedFoul : Foul {
    NamedFoul(const Foul& foul, const std::string& name) : Foul(foul), algorithm(name) {}
    std::runtime_error algorithm;  // it holds the name, and cannot throw when it is copied
};

std::string foul_text(const Foul& foul, const std::string& algorithm);

/// The game up to an algorithm's foul.
Transcript unfinished_game(const Foul& foul, const std::string& adversary, const std::string& algorithm,
                           std::uint64_t seed);

struct GameResult {
    AnnotatedTranscript transcript;
    /// What came from a file, and was not checked.
    Unchecked unchecked = {};

    [[nodiscard]] Ratio ratio() const { return ratio_of(transcript.game.cost, transcript.opt.upper); }
    [[nodiscard]] std::string json() const;
    [[nodiscard]] Scene scene() const;
    /// What is known of the algorithm's worst ratio, in a sentence. A verdict says it all for a user's policy.
    [[nodiscard]] std::string bounds(bool beside_a_verdict = false) const;
    /// Empty unless the ratio is above a bound that is proved for the algorithm.
    [[nodiscard]] std::string alarm() const;
};

// list

/// The algorithms and adversaries, or the one named. With g, it has the bounds at that capacity.
struct Listing {
    std::string json;
    std::string text;
};
Listing list(const std::optional<std::string>& name, Count g);

// play

inline constexpr std::string_view kCertificatePrefix = "certificate:";

struct PlayRequest {
    /// A construction, or certificate:FILE.
    std::string adversary;
    Player player;
    Count n = std::nullopt;
    Count g = std::nullopt;
    std::optional<Setting> setting = std::nullopt;
    Count jobs = std::nullopt;
    /// Stands for the file that `adversary` names.
    std::optional<TextFile> certificate = std::nullopt;
    /// The resources after the first, where -g is a list.
    MoreSizes more_g = {};
    Count idle_timeout = std::nullopt;
    bool timeout_has_a_suffix = false;
};
GameResult play(const PlayRequest& request, const Context& context);

// replay

struct ReplayRequest {
    /// Another algorithm, to be given the saved jobs.
    std::optional<Player> player = std::nullopt;
    std::optional<Setting> setting = std::nullopt;
    Count repeat = std::nullopt;
    /// In place of the file's own.
    Count idle_timeout = std::nullopt;
};
GameResult replay(const TextFile& transcript, const ReplayRequest& request, const Context& context);

// search and audit

struct SearchLimits {
    Count g = std::nullopt;
    std::optional<Setting> setting = std::nullopt;
    Count jobs = std::nullopt;
    Count max_length = std::nullopt;
    Count min_length = std::nullopt;
    Count max_size = std::nullopt;
    Count steps = std::nullopt;
    bool cyclic = false;
    bool packing = false;
    bool usage_time = false;
    /// In ticks. It holds for every game.
    Count tau = std::nullopt;
    /// It had a suffix, so a tick is a second.
    bool tau_in_seconds = false;
    /// The resources after the first, where -g and --max-size are lists.
    MoreSizes more_g = {};
    MoreSizes more_max_size = {};
    Count idle_timeout = std::nullopt;
};

struct SearchRequest {
    /// It may be left out when a search against a built-in algorithm is resumed.
    std::optional<Player> player = std::nullopt;
    SearchLimits limits = {};
    /// An instance or a log to start from, and how to read it.
    std::optional<TextFile> from = std::nullopt;
    JobFileOptions reading = {};
    /// A checkpoint or a search's transcript to go on from.
    std::optional<TextFile> resume = std::nullopt;
    /// The other processes of the search. Only the first of them gets callbacks and a game.
    Communicator* ranks = nullptr;
    /// Given each game that is the worst so far, after this long has been spent on shrinking it.
    std::function<void(const GameResult&)> on_record = {};
    double seconds_for_a_record = 0.05;
    std::function<void(const SearchCheckpoint&)> on_checkpoint = {};
};

struct FoundGame : GameResult {
    /// Lines that say what the jobs are if they are a plain stream, and which options seem to hold the ratio back.
    std::string advice = {};
};
FoundGame search(const SearchRequest& request, const Context& context);

/// When a transcript is resumed, a checkpoint here is used in its place.
inline std::string checkpoint_beside(const std::string& transcript_path) {
    return transcript_path + ".checkpoint";
}

struct AuditRequest {
    Player player;
    SearchLimits limits = {};
    Count n = std::nullopt;
    std::optional<Ratio> max_ratio = std::nullopt;
    /// Given each game that is the worst so far, as it was found.
    std::function<void(const GameResult&)> on_record = {};
};

struct AuditResult {
    Audit audit;
    std::optional<Ratio> max_ratio;
    /// Of the searches.
    Scope scope = {};
    Count tau = std::nullopt;
    bool tau_in_seconds = false;

    /// Where its games go. A name is empty if that game is not saved.
    struct Files {
        std::string worst;
        std::string smallest = {};
        std::string worst_short = {};
    };

    [[nodiscard]] bool passed() const { return !audit.smallest && !audit.inconclusive; }
    [[nodiscard]] GameResult worst() const { return {audit.worst}; }
    [[nodiscard]] std::string table() const;
    [[nodiscard]] std::string json(const Files& files) const;
    [[nodiscard]] std::string verdict(const Files& files) const;
};
AuditResult audit(const AuditRequest& request, const Context& context);

// opt and compare

/// Tells the context of anything in a log that may have been misread. `read_jobs` calls it.
void report_doubts(const JobFile& jobs, const Context& context);
JobFile read_jobs(const TextFile& file, const JobFileOptions& options, const Context& context);

/// These results refer to the jobs that they were given.
struct OptimumResult {
    const JobFile* jobs = nullptr;
    Optimum optimum;

    [[nodiscard]] std::string json() const;
    [[nodiscard]] Scene scene(const std::string& title) const;
};
OptimumResult optimum(const JobFile& jobs, const Context& context);

struct CompareRequest {
    /// None stands for all that are built in.
    std::vector<Player> players = {};
    std::optional<Setting> setting = std::nullopt;
    /// Leaves a tenth of the time for `scene`.
    bool will_draw = false;
    /// Every algorithm is run without a timeout, and then under each of these.
    std::vector<IdleTimeout> idle_timeouts = {};
};

struct Comparison : OptimumResult {
    struct Row {
        std::string algorithm;
        Setting setting = Setting::NonClairvoyant;
        Cost cost = kNever;
        /// It is the row before it in the other setting, which cannot change this algorithm's game.
        bool repeats = false;
        /// In ticks.
        std::optional<Time> idle_timeout = std::nullopt;
        /// The machines that it opened.
        Cost starts = 0;
        /// The timeout as it was given, or in seconds if it had a suffix. Empty without one.
        std::string idle = {};
    };

    std::vector<Row> rows;
    Cost migration = 0;
    /// The first algorithm named, or else the cheapest, and its schedule.
    Row drawn;
    Assignment placements;

    [[nodiscard]] std::vector<Row> by_cost() const;
    [[nodiscard]] std::string json() const;
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string csv() const;
    [[nodiscard]] Scene scene(const std::string& title, const Deadline& deadline) const;
    [[nodiscard]] std::vector<std::string> alarms() const;
};
Comparison compare(const JobFile& jobs, const CompareRequest& request, const Context& context);

// solve, prove and verify

struct SolveRequest {
    Player player;
    std::int64_t machines = 0;
    Count g = std::nullopt;
    std::optional<Setting> setting = std::nullopt;
    Count max_length = std::nullopt;
};

struct SolvedGame : GameResult {
    /// Empty unless it ran out of memory.
    std::string failure = {};
};
SolvedGame solve(const SolveRequest& request, const Context& context);

/// A lower bound that has passed its checker.
struct Proof {
    /// For deterministic algorithms, or for randomised ones.
    std::variant<Certificate, Mixture> witness;
    /// Of a certificate.
    std::int64_t leaves = 0;
    /// Of a mixture: the best algorithm's weighted cost, and the offline one.
    Cost online = 0;
    Cost offline = 0;

    [[nodiscard]] Ratio ratio() const;
    /// The contents of its file.
    [[nodiscard]] std::string file() const;
    /// That of `verify`.
    [[nodiscard]] std::string json() const;
    /// What it proves, in a sentence.
    [[nodiscard]] std::string text() const;
};
/// Throws FileError if a mixture is too large to check within the context's time and memory.
Proof verify(const TextFile& file, const Context& context);

struct ProveRequest {
    /// It may be left out when a search is resumed.
    std::optional<Ratio> ratio = std::nullopt;
    Count g = std::nullopt;
    std::optional<Setting> setting = std::nullopt;
    Count machines = std::nullopt;
    Count max_length = std::nullopt;
    bool hindsight = false;
    Count jobs = std::nullopt;
    Count max_optimum = std::nullopt;
    std::optional<TextFile> resume = std::nullopt;
    /// Looks for a mixture. The ratio may then be left out, for the best that it can find.
    bool randomised = false;
    /// Given the contents of each new checkpoint.
    std::function<void(const std::string&)> on_checkpoint = {};
};

struct ProveResult {
    std::optional<Proof> proof;
    /// The proof's file. With no proof, these two say how far the search came.
    std::string json;
    std::string text;
};
ProveResult prove(const ProveRequest& request, const Context& context);

}  // namespace isdcu::api
