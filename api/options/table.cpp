#include "isdcu/api/options/table.hpp"

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/adversary/exact/offline_state.hpp"
#include "isdcu/api/options/pictures.hpp"
#include "isdcu/api/options/requests.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/proof_checkpoint_file.hpp"
#include "isdcu/results/formats/transcript_file.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::api {
namespace {

using Given = const Options&;

bool names_an_algorithm(Given given, std::string_view prefix) {
    return std::ranges::any_of(given.all("algorithm"), [&](const auto& name) { return name.starts_with(prefix); });
}

/// Only a built-in algorithm is known to toss no coins. With no name, `compare` runs one that does.
bool may_draw_at_random(Given given) {
    return !given.has("algorithm") || given.operand == "survivors" || given.operand == "bursts" ||
           std::ranges::any_of(given.all("algorithm"), [](const std::string& name) {
               return name != "human" && (find_builtin(name) == nullptr || make_builtin(name)->tosses_coins());
           });
}

bool shows_no_seed(Given given) {
    return !may_draw_at_random(given) && !given.has("json") && !given.has("out") && !given.in_python;
}

bool draws_nothing(Given given) {
    const bool timeline = given.command() == "replay" && !given.has("quiet") && !given.has("json") && !given.in_python;
    return !timeline && !wants_picture(given);
}

bool plays_without_a_size(Given given) {
    const std::string name = given.operand.value_or("");
    return name.starts_with(kCertificatePrefix) || !scripts::has_a_size(name);
}

/// Rows that were skipped as bad may have held anything.
bool read_without(Given given, bool LogDescription::* kind) {
    const std::optional<LogDescription>& log = given.found.log;
    return log && !((*log).*kind) && !log->skipped.contains("bad");
}

/// A bare --tau and --round count in the file's unit too.
bool counts_no_plain_number(Given given) {
    return read_without(given, &LogDescription::has_plain_numbers) && !given.has("round") &&
           job_file_options_of(given).tau_in_seconds;
}

constexpr NoEffect kUnused{"this command has no use for it", [](Given) { return true; }};
constexpr NoEffect kNoExec{"no algorithm is an exec: command", [](Given o) { return !names_an_algorithm(o, "exec"); }};
constexpr NoEffect kNoFunction{"no algorithm is a function", [](Given o) { return !names_an_algorithm(o, "python:"); }};
constexpr NoEffect kNoCoins{"no algorithm here tosses coins", [](Given o) { return !may_draw_at_random(o); }};
constexpr NoEffect kNoChance{"neither side tosses coins, and no transcript records the seed", shows_no_seed};
constexpr NoEffect kSavedSeed{"without -a, the game keeps its own seed", [](Given o) { return !o.has("algorithm"); }};
constexpr NoEffect kNoMixture{"only a mixture needs it, not a certificate", [](Given o) { return !o.found.mixture; }};
constexpr NoEffect kNoPicture{"nothing is drawn; give --html, --svg or --tikz", draws_nothing};
constexpr NoEffect kNoSize{"this adversary has no size", plays_without_a_size};
constexpr NoEffect kNoBudget{"only corollary2 and bursts have a job budget",
                             [](Given o) { return o.operand != "corollary2" && o.operand != "bursts"; }};
constexpr NoEffect kAdversary{"only an algorithm has bounds to show",
                              [](Given o) { return o.operand && find_builtin(*o.operand) == nullptr; }};
constexpr NoEffect kNoFrom{"it is for reading the file of --from, and there is none",
                           [](Given o) { return o.command() == "search" && !o.found.jobs; }};
constexpr NoEffect kNoLog{"the file is an instance or a transcript, not a log", [](Given o) { return !o.found.log; }};
constexpr NoEffect kNoJson{"the file is not a log in JSON",
                           [](Given o) { return !o.found.log || o.found.log->records.empty(); }};
constexpr NoEffect kSwf{"SWF fixes its notation", [](Given o) { return o.found.log && o.found.log->format == "SWF"; }};
constexpr NoEffect kNoDates{"no time is a date", [](Given o) { return read_without(o, &LogDescription::has_dates); }};
constexpr NoEffect kNoNumbers{"no time in the log is a plain number", counts_no_plain_number};
constexpr NoEffect kNoSizes{"the jobs have no sizes; see --sizes", [](Given o) { return !o.found.sizes; }};
constexpr NoEffect kUnitTau{"with --packing or --usage-time, tau is 1", [](Given o) {
                                return !o.found.jobs && !o.has("resume") && (o.has("packing") || o.has("usage-time"));
                            }};
constexpr NoEffect kBrokenTau{"without --from it must be a whole number of ticks or of seconds",
                              [](Given o) { return !o.found.jobs && !whole_tau(job_file_options_of(o)); }};
constexpr NoEffect kQuiet{"--quiet overrides it", [](Given o) { return o.has("quiet"); }};
constexpr NoEffect kNoDetail{"this command logs only the files that the program saves",
                             [](Given o) { return o.in_python || o.files(OptionType::Output).empty(); }};
constexpr NoEffect kOnlyResult{"this command prints only its result anyway",
                               [](Given o) { return !o.in_python && !o.has("verbose"); }};

}  // namespace

const Use* Option::use_in(std::string_view command) const {
    const auto found = std::ranges::find_if(uses, [&](const Use& use) {
        return use.commands == "*" ||
               (" " + use.commands + " ").find(" " + std::string(command) + " ") != std::string::npos;
    });
    return found == uses.end() ? nullptr : &*found;
}

const std::vector<Option>& option_table() {
    using enum OptionType;
    static const std::string readers = "compare opt search";
    static const std::string games = "play search replay compare solve audit";
    static const std::string drawers = games + " opt";
    static const std::string size = std::to_string(ConstructionOptions().n);
    static const std::string budget = std::to_string(ConstructionOptions().job_budget);
    // clang-format off
    static const std::vector<Option> table{
        {"algorithm", "a", Text, "ALG", {
            {"compare", "an algorithm to run; repeat for more", "all", {}, 0, "", true},
            {"replay", "give the saved jobs to this algorithm"},
            {games, "the online algorithm; see isdcu list"}}},
        {"timeout", "", Duration, "S", {{games, "the time for one answer of an exec: algorithm", "10", {kNoExec}}}},
        {"tosses-coins", "", Switch, "", {{games, "", "", {kNoFunction}}}},
        {"ratio", "", Fraction, "P/Q", {{"prove", "the ratio to force"}}},
        {"randomised", "", Switch, "", {
            {"prove", "find a mixture, which bounds algorithms that toss coins too; --ratio is then optional"}}},
        {"randomized", "", Switch, "", {{"prove", "the same"}}},
        {"max-ratio", "", Fraction, "P/Q", {
            {"audit", "exit with status 1 if a game has a higher ratio, or a mean that is surely higher"}}},
        {"capacity", "g", Whole, "G", {
            {"list", "show each algorithm's bounds at this capacity", "", {kAdversary}, kMaxCapacity},
            {"solve prove", "the jobs that a machine runs at once", "the file's, else 1", {}, kMaxCapacity},
            {"play search compare opt audit",
             "the jobs, or the total size, that a machine runs at once; for several resources, a list such as 8,32",
             "the file's, else 1", {}, kMaxCapacity}}},
        {"tau", "", Duration, "T", {
            {"audit", "the length of a unit in every game, such as 1h; with a suffix, a tick is a second"},
            {"search", "the length of a unit in every game and in the file of --from; "
                       "with a suffix, a tick is a second", "", {kUnitTau, kBrokenTau}},
            {readers, "the length of a unit: in the file's own unit, or such as 90s, 1m, 1h"}}},
        {"idle-timeout", "", Duration, "T", {
            {"compare", "also run with machines that close this long after they fall idle, in the units of --tau; "
                        "repeat for more", "", {}, 0, "", true},
            {"search audit", "close a machine this long after it falls idle, in the units of --tau"},
            {"play", "close a machine this many ticks after it falls idle"},
            {"replay", "with -a, close a machine this many ticks after it falls idle", "the file's"},
            {"solve prove", "refused, as the exact games have no timeouts"}}},
        {"setting", "", Text, "SETTING", {
            {"compare audit", "only clairvoyant, or only non-clairvoyant"},
            {games + " prove", "clairvoyant or non-clairvoyant", "the one needed, else the latter"}}},
        {"size", "n", Whole, "N", {
            {"play", "the size of the construction", size, {kNoSize}, kMaxMagnitude},
            {"audit", "the size of the constructions", size, {}, kMaxMagnitude}}},
        {"jobs", "", Whole, "N", {
            {"play", "the job budget of corollary2 and bursts", budget, {kNoBudget}, kMaxJobs},
            {"search", "the most jobs in an instance", "500 g up to 50000; 12 at g=1; at least 2000 with --cyclic",
             {}, kMaxSearchJobs},
            {"audit", "the most jobs in an instance", "500 g, from 1000 up to 50000", {}, kMaxSearchJobs},
            {"prove", "the most jobs in a game (with --randomised at most 16, the default)"}}},
        {"max-length", "", Whole, "L", {
            {"search", "the longest job, in units", "4 at g=1 or with sizes, else 8 g", {}, kMaxSearchLength},
            {"audit", "the longest job, in units", "4 at g=1, else 8 g", {}, kMaxSearchLength},
            {"solve", "the longest job, in units", "1 if clairvoyant, else any", {}, 100},
            {"prove", "the longest job, in units (clairvoyant or --randomised)"}}},
        {"min-length", "", Whole, "L", {{"search", "the shortest job, in units", "", {}, kMaxSearchLength}}},
        {"max-size", "", Whole, "S", {
            {"search", "the largest size of a job, in each resource; above 1, the default of --jobs is 40",
             "1, or a list of -g"},
            {"audit", "the largest size of a job, in each resource", "1, or a list of -g"}}},
        {"machines", "", Whole, "M", {
            {"solve", "the most machines that each side keeps open", "", {}, exact::kMostOfflineMachines},
            {"prove", "the most offline machines open at once", "8", {}, kMostProofMachines}}},
        {"max-optimum", "", Whole, "K", {{"prove", "the largest optimum to widen to", "", {}, kMostProofUnits}}},
        {"hindsight", "", Switch, "", {{"prove", "let the adversary pick its schedule last: stronger, and slower"}}},
        {"cyclic", "", Switch, "", {{"search",
            "look for a block of jobs that can repeat for ever, with the worst limit; they may be of any length"}}},
        {"packing", "", Switch, "", {{"search", "bin packing: every job is [0, 1), and tau is 1"}}},
        {"usage-time", "", Switch, "", {
            {"search", "tau is 1 and times are as fine as needed; the limits on length fix only their ratio"}}},
        {"steps", "", Whole, "K", {
            {"search", "stop after K units of work, each about one evaluation of a dozen jobs; a seed then gives one "
                       "result on any number of threads"},
            {"audit", "end each search after K units of work, which makes the audit repeatable"}}},
        {"repeat", "", Whole, "K", {{"replay", "write the game's cycle out, with K blocks", "", {}, kMaxMagnitude}}},
        {"from", "", Input, "FILE", {{"search", "start from this instance"}}},
        {"resume", "", Input, "FILE", {
            {"search", "go on from a checkpoint, or from the -o file of an earlier search"},
            {"prove", "go on from a checkpoint"}}},
        {"columns", "", Text, "START,END", {
            {readers, "a log's two columns: names, numbers from 1, or paths into JSON", "", {kNoFrom, kNoLog}}}},
        {"records", "", Text, "PATH", {
            {readers, "the records of a JSON file that are the jobs, such as jobs.attempts", "", {kNoFrom, kNoJson}}}},
        {"sizes", "", Text, "COLUMN", {
            {readers, "the column of each job's size, or auto, for each resource of -g; without it every size is 1", "",
             {kNoFrom, kNoLog}}}},
        {"split", "", Switch, "", {{readers, "make several jobs of one larger than g", "", {kNoFrom, kNoSizes}}}},
        {"time-unit", "", Text, "UNIT", {
            {readers, "what the file's plain numbers count: ns, us, ms, s, min, h or d", "", {kNoFrom, kNoNumbers}}}},
        {"round", "", Text, "STEP", {
            {readers, "round times to multiples of STEP, in the file's unit", "", {kNoFrom}}}},
        {"skip-bad-rows", "", Switch, "", {
            {readers, "skip, count and report rows that are damaged or end before they start", "", {kNoFrom, kNoLog}}}},
        {"decimal", "", Text, "MARK", {
            {readers, "point or comma, where a table leaves its decimal mark open", "", {kNoFrom, kNoLog, kSwf}}}},
        {"dates", "", Text, "ORDER", {
            {readers, "dmy or mdy, where the order of day and month is open", "", {kNoFrom, kNoLog, kNoDates}}}},
        {"zone", "", Text, "OFFSET", {
            {readers, "the zone, such as +01:00, of the date-times that have none", "", {kNoFrom, kNoLog, kNoDates}}}},
        {"out", "o", Output, "FILE", {
            {"play search replay solve", "save the transcript", "", {}, 0, kTranscriptFormat},
            {"compare opt", "save the result as JSON"},
            {"audit", "save the worst game", "worst-game.json, numbered if that exists"},
            {"prove", "save the certificate or the mixture"},
            {"verify", ""}}},
        {"checkpoint", "", Output, "FILE", {
            {"search", "keep a checkpoint here", "beside the -o file, until the search ends", {}, 0, kCheckpointFormat},
            {"prove", "keep a checkpoint here", "", {}, 0, kProofCheckpointFormat}}},
        {"csv", "", Output, "FILE", {{"compare", "save the table for a spreadsheet"}}},
        {"coq", "", Output, "FILE", {{"prove verify", "write the proof as a Coq theorem, for scripts/check-proofs"}}},
        {"dot", "", Output, "FILE", {{"prove verify", "draw the proof as a Graphviz tree"}}},
        {"html", "", Output, "FILE", {
            {drawers, "write a page that steps through the schedules"},
            {"prove verify", "write a page on which the reader plays against the certificate, or sees the mixture"}}},
        {"svg", "", Output, "FILE", {
            {drawers, "draw the schedules as SVG"},
            {"prove verify", "draw a mixture's instances, and where they part"}}},
        {"tikz", "", Output, "FILE", {{drawers, "draw the schedules for LaTeX"}}},
        {"axis", "", Text, "AXIS", {
            {drawers, "even, which spaces events evenly, or linear", "even up to 500 jobs", {kNoPicture}}}},
        {"memory", "", Text, "SIZE", {
            {"audit", "", "", {kUnused}},
            {"verify", "the memory limit for a mixture, such as 500M or 8G", "2G", {kNoMixture}},
            {drawers + " prove", "the memory limit, such as 500M or 8G; a bare number is in MB", "2G"}}},
        {"seconds", "", Duration, "S", {
            {"list", "not used", "", {kUnused}},
            {"verify", "the time budget for a mixture", "10", {kNoMixture}},
            {"*", "the time budget of the whole command", "10; 60 for prove; none for solve"}}},
        {"seed", "", Whole, "N", {
            {"list opt solve verify", "not used", "", {kUnused}},
            {"play replay", "the seed of all random choices", "0", {kSavedSeed, kNoChance}},
            {"compare", "the seed of the algorithms' coins", "0", {kNoCoins}},
            {"prove", "the seed of the search for a mixture", "0", {kNoMixture}},
            {"*", "the seed of all random choices", "0"}}},
        {"threads", "", Whole, "N", {
            {"list verify", "not used", "", {kUnused}},
            {"*", "the number of threads", "one for each core", {}, 1024}}},
        {"json", "", Switch, "", {{"*", "print one JSON object"}}},
        {"quiet", "q", Switch, "", {
            {"list verify", "print only the result", "", {kOnlyResult}},
            {"*", "print only the result"}}},
        {"verbose", "v", Switch, "", {
            {"list play replay compare verify", "name each file that is saved, on stderr", "", {kQuiet, kNoDetail}},
            {"*", "log more on stderr", "", {kQuiet}}}},
        {"help", "h", Switch, "", {{"*", "show this help"}}},
        {"version", "", Switch, "", {{"*", "show the version"}}}};
    // clang-format on
    return table;
}

}  // namespace isdcu::api
