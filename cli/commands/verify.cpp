#include "isdcu/cli/commands/commands.hpp"

namespace isdcu::cli {

int run_verify(const Arguments& arguments) {
    const api::Proof proof =
        api::verify(arguments, read_text_file(arguments.required_operand()), terminal_context(arguments));
    return report(arguments, proof.json(), "valid: " + proof.text(), certificate_outputs(arguments, proof));
}

}  // namespace isdcu::cli
