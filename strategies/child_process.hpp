// A shell command that is spoken to in lines. It runs in a process group of its own beside a watcher, which kills the
// group as soon as this process is gone. So nothing is left behind even after kill -9.
#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

#include "isdcu/core/deadline.hpp"

namespace isdcu {

class ChildProcess {
public:
    /// `python_path`, unless empty, is added to PYTHONPATH. Its stderr is ours. `stop` may be null.
    ChildProcess(const std::string& command, const std::string& python_path, const std::atomic<bool>* stop);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Closes its stdin, gives it a moment to end, and kills what is left.
    ~ChildProcess();

    /// Sends the text and returns the one line that comes back. Throws CheckFailure, saying what it did instead.
    /// Once `stop` is raised it waits only a moment, and throws OutOfTime if no answer comes.
    std::string ask(std::string_view text, double timeout_seconds);

private:
    class Pipe {
    public:
        Pipe();
        Pipe(const Pipe&) = delete;
        Pipe& operator=(const Pipe&) = delete;
        ~Pipe();

        int read_end = -1;
        int write_end = -1;
    };

    [[nodiscard]] bool stopped() const { return stop_ != nullptr && *stop_; }
    bool receive(std::string& answer);
    /// Whether it has ended by then.
    bool wait_for_end(const Deadline& deadline);
    [[noreturn]] void fail(const std::string& cause, std::string_view printed);

    const std::atomic<bool>* stop_;
    Pipe lifeline_;
    Pipe input_;  // its read end stays open here too, so that writing can never raise SIGPIPE
    Pipe output_;
    pid_t group_ = 0;
    pid_t child_ = 0;
    std::string ending_;
    bool failed_ = false;
    double sleeps_until_ = 0;
};

}  // namespace isdcu
