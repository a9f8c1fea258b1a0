#include "isdcu/cli/terminal/interrupt.hpp"

#include <csignal>
#include <ctime>

namespace isdcu::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> first_signal = 0;

void on_signal(int number) {
    const std::time_t now = std::time(nullptr);
    // One keypress can come twice: `timeout` and `mpirun` signal both the process and its group.
    interrupted = true;
    if (first_signal == 0) {
        first_signal = now;
    } else if (now - first_signal > 1) {
        (void)std::signal(number, SIG_DFL);
        (void)std::raise(number);
    }
}

}  // namespace

const std::atomic<bool>& interrupt_flag() {
    struct sigaction action{};
    action.sa_handler = on_signal;  // no SA_RESTART: a read that waits on a terminal must end too
    for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
    return interrupted;
}

void interrupt() {
    interrupted = true;
}

}  // namespace isdcu::cli
