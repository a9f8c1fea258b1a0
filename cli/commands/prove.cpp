#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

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

}  // namespace isdcu::cli
