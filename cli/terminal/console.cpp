#include "isdcu/cli/terminal/console.hpp"

#include <fmt/format.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <unistd.h>

#include <mutex>

#include "isdcu/io/text_file.hpp"

namespace isdcu::cli {
namespace {

constexpr std::size_t kColumns = 100;

struct Console {
    std::mutex mutex;
    spdlog::logger logger{"isdcu", std::make_shared<spdlog::sinks::stderr_sink_st>()};
    bool live = false;
    bool progress_visible = false;
    double started = Deadline::now();
    double progress_shown = started;

    Console() { logger.set_pattern("%n: %v"); }

    void clear_progress() {
        if (progress_visible) (void)std::fputs("\r\x1b[K", stderr);
        progress_visible = false;
    }
};

Console& console() {
    static Console instance;
    return instance;
}

std::string wrapped_line(std::string_view line) {
    const std::size_t last_column = line.starts_with("  ") ? line.rfind("  ", kColumns * 2 / 3) + 2 : 2;
    std::string text;
    std::size_t room = kColumns;
    // Lines of pictures have letters of several bytes, and are narrow enough.
    const auto starts_a_letter = [](char byte) { return (byte & 0xC0) != 0x80; };
    while (std::size_t(std::ranges::count_if(line, starts_a_letter)) > room) {
        const std::size_t blank = line.rfind(' ', room);
        if (blank == std::string_view::npos || blank < (text.empty() ? last_column : 1)) break;
        text += fmt::format("{}\n{:{}}", line.substr(0, blank), "", last_column);
        line.remove_prefix(blank + 1);
        room = kColumns - last_column;
    }
    return text + std::string(line) + "\n";
}

}  // namespace

void configure_console(bool quiet, bool verbose) {
    console().logger.set_level(quiet ? spdlog::level::warn : verbose ? spdlog::level::debug : spdlog::level::info);
    console().live = !quiet && isatty(STDERR_FILENO) == 1;
}

void log_message(api::Message kind, const std::string& message) {
    const std::scoped_lock lock(console().mutex);
    const auto level = std::array{spdlog::level::debug, spdlog::level::info, spdlog::level::warn}[std::size_t(kind)];
    if (console().logger.should_log(level)) console().clear_progress();
    console().logger.log(level, spdlog::string_view_t(message));
}

void show_progress(const api::Progress& progress, const Deadline& deadline) {
    Console& screen = console();
    const double now = Deadline::now();
    if (now - screen.progress_shown < (screen.live ? 0.1 : 15)) return;
    screen.progress_shown = now;
    const std::string line = api::progress_text(progress, deadline, screen.started);
    if (!screen.live) return log_message(api::Message::Note, line);
    const std::scoped_lock lock(screen.mutex);
    fmt::print(stderr, "\r\x1b[?7l{}\x1b[K\x1b[?7h", line);  // unwrapped, or a narrow window would scroll
    screen.progress_visible = true;
}

void print_exactly(std::string_view text) {
    console().clear_progress();
    fmt::print("{}", text);
}

void print_wrapped(std::string_view text) {
    while (!text.empty()) print_exactly(wrapped_line(take_line(text)));
}

}  // namespace isdcu::cli
