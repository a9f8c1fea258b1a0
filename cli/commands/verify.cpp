#include "isdcu/cli/commands/commands.hpp"
#include "isdcu/cli/terminal/report.hpp"

namespace isdcu::cli {
namespace {

int run_verify(const Arguments& arguments) {
    const api::Proof proof = api::verify(read_text_file(arguments.operand()), terminal_context(arguments));
    return report(arguments, proof.json(), "valid: " + proof.text(), certificate_outputs(arguments, proof));
}

}  // namespace

Command verify_command() {
    return {"verify",
            "CERTIFICATE",
            "check a proof of a lower bound: a certificate or a mixture",
            {"verify proof.json", "verify proof.json --dot proof.dot", "verify mixture.json --svg mixture.svg"},
            std::vector{memory_option()} + certificate_output_options(),
            run_verify};
}

}  // namespace isdcu::cli
