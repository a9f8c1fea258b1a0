#include "isdcu/strategies/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kLongestLine = 1 << 16;
constexpr double kSecondsToEnd = 1;
/// After Ctrl-C, for an answer or for the process to end.
constexpr double kSecondsOnceStopped = 0.15;
/// Waking from sleep takes longer than a quick policy does to answer.
constexpr double kSecondsAwake = 50e-6;
/// On a busy machine, staying awake gives a whole time slice away to other work. It then sleeps for a while instead.
constexpr double kSecondsOfASlice = 1e-3;
constexpr double kSecondsOfSleeping = 0.2;

void close_once(int& descriptor) {
    if (descriptor >= 0) ::close(std::exchange(descriptor, -1));
}

/// Runs `sh -c script sh arguments...`. A group of 0 makes a new one.
pid_t spawn_shell(const char* script, std::initializer_list<const char*> arguments, int input, int output,
                  pid_t group) {
    std::vector<const char*> words{"sh", "-c", script, "sh"};
    words.insert(words.end(), arguments);
    words.push_back(nullptr);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setpgroup(&attributes, group);
    pid_t child = 0;
    const int error = posix_spawn(&child, "/bin/sh", &files, &attributes, const_cast<char**>(words.data()), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw CheckFailure("it could not be started: " + std::generic_category().message(error));
    return child;
}

}  // namespace

ChildProcess::Pipe::Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    read_end = ends[0];
    write_end = ends[1];
}

ChildProcess::Pipe::~Pipe() {
    close_once(read_end);
    close_once(write_end);
}

ChildProcess::ChildProcess(const std::string& command, const std::string& python_path, const std::atomic<bool>* stop)
    : stop_(stop) {
    prctl(PR_SET_CHILD_SUBREAPER, 1);  // so that the command's own children are reaped here too
    group_ = spawn_shell("read line; kill -KILL 0", {}, lifeline_.read_end, STDERR_FILENO, 0);
    child_ = spawn_shell(R"([ -z "$2" ] || export PYTHONPATH="${PYTHONPATH:+$PYTHONPATH:}$2"; exec /bin/sh -c "$1")",
                         {command.c_str(), python_path.c_str()}, input_.read_end, output_.write_end, group_);
    close_once(output_.write_end);
    fcntl(input_.write_end, F_SETFL, O_NONBLOCK);
    fcntl(output_.read_end, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess() {
    close_once(input_.write_end);
    if (!failed_) wait_for_end(stopped() ? Deadline(kSecondsOnceStopped) : Deadline(kSecondsToEnd, stop_));
    kill(-group_, SIGKILL);
    while (waitpid(-group_, nullptr, 0) > 0 || errno == EINTR) {
    }
}

bool ChildProcess::wait_for_end(const Deadline& deadline) {
    while (ending_.empty() && !deadline.expired()) {
        int status = 0;
        if (waitpid(child_, &status, WNOHANG) != child_) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        } else if (WIFSIGNALED(status)) {
            ending_ = fmt::format("it was killed by signal {}", WTERMSIG(status));
        } else {
            ending_ = fmt::format("it exited with status {}", WEXITSTATUS(status));
        }
    }
    return !ending_.empty();
}

void ChildProcess::fail(const std::string& cause, std::string_view printed) {
    failed_ = true;
    if (stopped()) throw OutOfTime();  // the signal may have reached it too, so this is not its fault
    throw CheckFailure(printed.empty() ? cause : fmt::format("{}; it printed {}", cause, in_quotes(printed)));
}

/// False if nothing was waiting.
bool ChildProcess::receive(std::string& answer) {
    std::array<char, 4096> block;
    const ssize_t count = ::read(output_.read_end, block.data(), block.size());
    if (count == 0)
        fail(wait_for_end(Deadline(kSecondsToEnd)) ? ending_ + " before it answered" : "it closed its output", answer);
    if (count < 0) return false;
    answer.append(block.data(), std::size_t(count));
    if (answer.size() > kLongestLine) fail("its answer is too long", answer);
    return true;
}

std::string ChildProcess::ask(std::string_view text, double timeout_seconds) {
    const Deadline deadline(timeout_seconds);
    const Deadline once_stopped(kSecondsOnceStopped);
    const Deadline awake(Deadline::now() < sleeps_until_ ? 0 : kSecondsAwake);
    std::string answer;
    while (answer.find('\n') == std::string::npos) {
        const ssize_t written = text.empty() ? 0 : ::write(input_.write_end, text.data(), text.size());
        if (written > 0) text.remove_prefix(std::size_t(written));
        if (receive(answer)) continue;
        if (deadline.expired() || (stopped() && once_stopped.expired()))
            fail(
                fmt::format("it gave no answer within the --timeout of {} s (is its output flushed?)", timeout_seconds),
                answer);
        if (!awake.expired()) {
            const double before = Deadline::now();
            std::this_thread::yield();
            if (Deadline::now() - before > kSecondsOfASlice) sleeps_until_ = before + kSecondsOfSleeping;
            continue;
        }
        std::array<pollfd, 2> waits{{{output_.read_end, POLLIN, 0}, {input_.write_end, POLLOUT, 0}}};
        poll(waits.data(), text.empty() ? 1 : 2, int(std::min(deadline.seconds_left(), 0.05) * 1000) + 1);
    }
    if (!text.empty()) fail("it answered before it had read the question", answer);
    if (answer.find('\n') + 1 != answer.size()) fail("it printed more than one line", answer);
    answer.pop_back();
    return answer;
}

}  // namespace isdcu
