#include "isdcu/binding/call.hpp"

#include <filesystem>

#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/api/options/pictures.hpp"
#include "isdcu/api/options/requests.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/results/formats/transcript_file.hpp"

namespace isdcu::python {
namespace {

SavedGame saved(const api::GameResult& game) {
    const AnnotatedTranscript& transcript = game.transcript;
    return {game.json(), game_result(transcript, game.unchecked) + game.bounds(), game.unchecked,
            transcript.cycle && transcript.cycle->checked};
}

}  // namespace

Scene scene_of(const SavedGame& game) {
    api::GameResult result{read_transcript({"the game", game.json}).transcript, game.unchecked};
    if (result.transcript.cycle) result.transcript.cycle->checked = game.cycle_is_checked;
    return result.scene();
}

Call::Call(api::Options options, std::string python_path)
    : options_(std::move(options)), python_path_(std::move(python_path)), context_(api::context_of(options_)) {
    (void)api::axis_of(options_, {});
    options_.in_python = true;
    context_.stop = &stop_;
    context_.on_progress = [this](const api::Progress& progress, const Deadline& deadline) {
        const std::scoped_lock lock(mutex_);
        progress_ = progress;
        deadline_ = deadline;
    };
    context_.on_message = [this](api::Message kind, const std::string& text) {
        const std::scoped_lock lock(mutex_);
        messages_.emplace_back(kind, text);
    };
}

std::string Call::progress() {
    const std::scoped_lock lock(mutex_);
    return api::progress_text(progress_, deadline_, context_.started);
}

std::vector<std::pair<api::Message, std::string>> Call::messages() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(messages_, {});
}

std::optional<SavedGame> Call::record() {
    const std::scoped_lock lock(mutex_);
    return record_ ? std::optional(saved(*record_)) : std::nullopt;
}

void Call::keep_record(const api::GameResult& game) {
    const std::scoped_lock lock(mutex_);
    record_ = game;
}

void Call::warn(const std::string& message) const {
    if (!message.empty()) context_.on_message(api::Message::Warning, message);
}

SavedGame Call::reported(const api::GameResult& game) {
    warn(game.alarm());
    return saved(game);
}

api::Player Call::player_of(const Algorithm& algorithm) {
    const auto* name = std::get_if<std::string>(&algorithm);
    api::Player player = name != nullptr ? api::player_of(options_, *name, python_path_, &stop_)
                                         : std::get<Policy*>(algorithm)->player();
    options_.add("algorithm", player.name);
    return player;
}

std::optional<api::Player> Call::player_of(const std::optional<Algorithm>& algorithm) {
    return algorithm ? std::optional(player_of(*algorithm)) : std::nullopt;
}

TextFile Call::input_or(const std::optional<TextFile>& given) const {
    return given ? *given : read_text_file(options_.text("input").value_or(""));
}

// A file that cannot be saved ends the run as Ctrl-C does, so that its result is still returned.
void Call::save(const std::string& path, const std::string& contents) {
    try {
        if (!save_failed_) write_file_atomically(path, contents);
    } catch (const FileError& error) {
        warn(std::string("the run was ended early: ") + error.what());
        save_failed_ = true;
        stop();
    }
}

template <class Command>
auto Call::refereed(const std::string& adversary, const Command& command) {
    try {
        return command();
    } catch (const Foul& foul) {
        if (foul.side() == Side::Adversary) throw;
        const auto* named = dynamic_cast<const api::NamedFoul*>(&foul);
        const std::string algorithm =
            named != nullptr ? named->algorithm.what() : options_.text("algorithm").value_or("");
        unfinished_ = saved({api::unfinished_game(foul, adversary, algorithm, context_.seed.value_or(0))});
        throw CheckFailure(api::foul_text(foul, algorithm));
    }
}

SavedGame Call::play(const std::string& adversary, const Algorithm& algorithm, std::optional<TextFile> certificate) {
    require_safe_outputs();
    options_.operand = adversary;
    api::PlayRequest request = api::play_request(options_, adversary, player_of(algorithm));
    request.certificate = std::move(certificate);
    return reported(refereed(adversary, [&] { return api::play(request, context_); }));
}

SavedGame Call::replay(const std::optional<TextFile>& transcript, const std::optional<Algorithm>& algorithm) {
    require_safe_outputs();
    const api::ReplayRequest request = api::replay_request(options_, player_of(algorithm));
    return reported(refereed("replay", [&] { return api::replay(input_or(transcript), request, context_); }));
}

SavedGame Call::search(const std::optional<Algorithm>& algorithm, const std::optional<TextFile>& from) {
    api::SearchRequest request = api::search_request(options_, player_of(algorithm), from);
    const api::KeptFiles files = api::search_files(options_, request.resume);
    require_safe_outputs(files.implied);
    api::keep_files(request, files, [this](const std::string& path, const std::string& text) { save(path, text); });
    if (request.player && request.player->keeps_to_one_thread) {
        if (!request.on_record) request.seconds_for_a_record = 0;
        request.on_record = [this, write = request.on_record](const api::GameResult& game) {
            keep_record(game);
            if (write) write(game);
        };
    }
    const api::FoundGame found = refereed("search", [&] { return api::search(request, context_); });
    SavedGame game = reported(found);
    if (!found.advice.empty()) game.text += found.advice + "\n";
    if (files.transcript && !options_.has("out")) save(*files.transcript, game.json);
    std::error_code ignored;
    if (files.checkpoint_is_temporary && !stop_) std::filesystem::remove(files.checkpoint.value_or(""), ignored);
    return game;
}

SavedGame Call::solve(const Algorithm& algorithm) {
    require_safe_outputs();
    const api::SolvedGame solved = api::solve(api::solve_request(options_, player_of(algorithm)), context_);
    warn(solved.failure);
    return reported(solved);
}

std::tuple<std::string, std::string, SavedGame, std::optional<SavedGame>, SavedGame> Call::audit(
    const Algorithm& algorithm) {
    require_safe_outputs();
    api::AuditRequest request = api::audit_request(options_, player_of(algorithm));
    if (request.player.keeps_to_one_thread)
        request.on_record = [this](const api::GameResult& game) { keep_record(game); };
    const api::AuditResult result = refereed("audit", [&] { return api::audit(request, context_); });
    const std::string path = options_.text("out").value_or("");
    const std::optional<AnnotatedTranscript>& smallest = result.audit.smallest;
    return {result.json({path}), result.table() + result.verdict({path}), reported(result.worst()),
            smallest ? std::optional(saved({*smallest})) : std::nullopt,
            saved({result.audit.worst_short.value_or(result.audit.worst)})};
}

std::tuple<std::string, std::string, Optimum> Call::optimum(const JobFile& jobs) {
    const api::OptimumResult result = api::optimum(jobs, context_);
    return {result.json(), api::job_file_text(jobs) + optimum_text(result.optimum.bracket), result.optimum};
}

std::tuple<std::string, std::string, Optimum, std::string, ComparisonPicture> Call::compare(
    const JobFile& jobs, const std::vector<Algorithm>& algorithms) {
    api::CompareRequest request = api::compare_request(options_);
    for (const Algorithm& algorithm : algorithms) request.players.push_back(player_of(algorithm));
    const api::Comparison result = refereed("compare", [&] { return api::compare(jobs, request, context_); });
    for (const std::string& alarm : result.alarms()) warn(alarm);
    return {result.json(),
            result.text(),
            result.optimum,
            result.csv(),
            {result.by_cost(), result.drawn, result.placements}};
}

std::tuple<std::string, std::string, std::optional<std::string>> Call::prove() {
    api::ProveRequest request = api::prove_request(options_);
    const api::KeptFiles files = api::prove_files(options_);
    require_safe_outputs(files.implied);
    api::keep_files(request, files, [this](const std::string& path, const std::string& text) { save(path, text); });
    const api::ProveResult result = api::prove(request, context_);
    return {result.json, result.text, result.proof ? std::optional(result.json) : std::nullopt};
}

std::tuple<std::string, std::string, std::string> Call::verify(const std::optional<TextFile>& certificate) {
    require_safe_outputs();
    const api::Proof proof = api::verify(options_, input_or(certificate), context_);
    return {proof.json(), "valid: " + proof.text(), proof.file()};
}

JobFile Call::read_jobs(const std::optional<TextFile>& file) {
    require_safe_outputs();
    return api::read_jobs(options_, input_or(file), context_);
}

JobFile Call::read_frame(const std::vector<FrameColumn>& columns, bool has_lengths) {
    JobFile jobs = read_job_frame({"the frame", ""}, columns, has_lengths, api::job_file_options_of(options_));
    api::report_doubts(jobs, context_);
    options_.note_jobs(jobs);
    return jobs;
}

std::string Call::draw(const Scene& scene, const std::string& format) {
    for (const api::PictureFormat& known : api::picture_formats()) {
        if (known.option == format) return api::draw(scene, known, options_, context_);
    }
    throw InputError("a game cannot be drawn as " + format);
}

}  // namespace isdcu::python
