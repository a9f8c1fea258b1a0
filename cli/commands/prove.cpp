#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"
#include "isdcu/results/formats/proof_checkpoint_file.hpp"

namespace isdcu::cli {
namespace {

int run_prove(const Arguments& arguments) {
    const api::Context context = terminal_context(arguments);
    api::ProveRequest request = api::prove_request(arguments);
    const api::KeptFiles files = api::prove_files(arguments);
    require_safe_outputs(arguments, files.implied);
    int status = 0;
    api::keep_files(request, files, [&](const std::string& path, const std::string& contents) {
        status = write_outputs({{path, [&] { return contents; }}});
    });
    const api::ProveResult result = api::prove(request, context);
    if (!result.proof) {
        print_result(arguments, result.json, result.text);
        return std::max(status, 1);
    }
    return report(arguments, result.json, result.text + (arguments.has("out") ? "" : "-o FILE saves the proof\n"),
                  certificate_outputs(arguments, *result.proof));
}

}  // namespace

Command prove_command() {
    const std::vector<Option> options{
        {"ratio", "P/Q", "the ratio to force"},
        {"randomised", "",
         "find a mixture, which bounds algorithms that toss coins too; without --ratio, the best it can"},
        {"randomized", "", "the same"},
        capacity_option(),
        setting_option(),
        {"machines", "M", "the most offline machines open at once (default 8)"},
        {"max-length", "L", "the longest job, in units (clairvoyant or --randomised)"},
        {"hindsight", "", "let the adversary pick its offline schedule last: stronger, and slower"},
        {"jobs", "N", "the most jobs in a game (with --randomised at most 16, the default)"},
        {"max-optimum", "K", "widen to no larger an optimum than this"},
        output_option("checkpoint", "keep a checkpoint here", kProofCheckpointFormat),
        input_option("resume", "go on from a checkpoint"),
        memory_option(),
        out_option("the certificate or the mixture")};
    return {
        "prove",
        "",
        "find an adversary that forces a ratio from every algorithm, with jobs of size 1",
        {"prove --setting clairvoyant --ratio 5/3 -o proof.json",
         "prove --ratio 9/5 --seconds 600 --checkpoint state.json", "prove --randomised --seconds 30 -o mixture.json"},
        options + certificate_output_options(),
        run_prove};
}

}  // namespace isdcu::cli
