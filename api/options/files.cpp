#include "isdcu/api/options/files.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/quoting.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/mixture_file.hpp"
#include "isdcu/results/formats/proof_checkpoint_file.hpp"
#include "isdcu/results/formats/transcript_file.hpp"

namespace isdcu::api {
namespace {

/// The two kinds of `prove` share their options.
bool may_replace(const NamedFile& output) {
    if (output.updates.empty()) return false;
    const TextFile file = read_text_file(output.path);
    return has_format(file, output.updates) ||
           (output.updates == kProofCheckpointFormat && has_format(file, kMixtureFormat));
}

}  // namespace

void require_safe_outputs(const Options& options, std::vector<NamedFile> inputs,
                          const std::vector<NamedFile>& implied) {
    std::ranges::copy(options.files(OptionType::Input), std::inserter(inputs, inputs.begin()));
    std::vector<NamedFile> outputs = options.files(OptionType::Output);
    outputs.insert(outputs.end(), implied.begin(), implied.end());
    for (NamedFile& input : inputs) {
        if (input.path == "-") input.path = "/dev/stdin";
    }
    std::error_code ignored;
    std::erase_if(inputs,
                  [&](const NamedFile& input) { return !std::filesystem::is_regular_file(input.path, ignored); });
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        require_writable(output->path);
        for (const NamedFile& input : inputs) {
            if (!same_file(output->path, input.path)) continue;
            if (may_replace(*output)) continue;
            throw InputError(fmt::format("{}: this is {}{}, and {} would overwrite it; choose another name",
                                         printable(output->path), input.role.starts_with('-') ? "the file of " : "",
                                         input.role, output->role));
        }
        for (auto earlier = outputs.begin(); earlier != output; ++earlier) {
            if ((is_stream(earlier->path) && is_stream(output->path)) || !same_file(earlier->path, output->path))
                continue;
            throw InputError(fmt::format("{}: {} and {} need different files", printable(output->path), earlier->role,
                                         output->role));
        }
    }
}

KeptFiles search_files(const Options& options, const std::optional<TextFile>& resumed) {
    KeptFiles files{options.text("out"), options.text("checkpoint")};
    if (resumed && options.text("resume") != "-") {
        std::optional<std::string>& same_kind =
            has_format(*resumed, kCheckpointFormat) ? files.checkpoint : files.transcript;
        if (!same_kind) same_kind = options.text("resume");
    }
    if (!files.checkpoint && files.transcript && !is_stream(*files.transcript)) {
        files.checkpoint = checkpoint_beside(*files.transcript);
        files.checkpoint_is_temporary = true;
    }
    if (files.transcript && !options.has("out"))
        files.implied.push_back({"the transcript", *files.transcript, kTranscriptFormat});
    if (files.checkpoint && !options.has("checkpoint"))
        files.implied.push_back({"the checkpoint", *files.checkpoint, kCheckpointFormat});
    return files;
}

KeptFiles prove_files(const Options& options) {
    const bool named = options.has("checkpoint") || options.text("resume") == "-";
    KeptFiles files{std::nullopt, options.text(named ? "checkpoint" : "resume")};
    if (files.checkpoint && !named)
        files.implied.push_back({"the checkpoint", *files.checkpoint, kProofCheckpointFormat});
    return files;
}

void keep_files(SearchRequest& request, const KeptFiles& files, const Save& save) {
    if (files.transcript && !is_stream(*files.transcript))
        request.on_record = [save, path = *files.transcript](const GameResult& game) { save(path, game.json()); };
    if (files.checkpoint) {
        request.on_checkpoint = [save, path = *files.checkpoint](const SearchCheckpoint& state) {
            save(path, checkpoint_json(state));
        };
    }
}

void keep_files(ProveRequest& request, const KeptFiles& files, const Save& save) {
    if (!files.checkpoint) return;
    request.on_checkpoint = [save, path = *files.checkpoint](const std::string& contents) { save(path, contents); };
}

}  // namespace isdcu::api
