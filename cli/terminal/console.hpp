// What the program says: messages and progress on stderr, and text on stdout.
#pragma once

#include "isdcu/api/context.hpp"

namespace isdcu::cli {

void configure_console(bool quiet, bool verbose);

/// A detail is shown only with -v, and a note is hidden by -q. Each message is one line, for scripts to read.
void log_message(api::Message kind, const std::string& message);
inline void log_error(const std::string& message) {
    log_message(api::Message::Warning, message);
}

/// One line that rewrites itself on a terminal, and a message now and then elsewhere. It adds the time left.
void show_progress(const api::Progress& progress, const Deadline& deadline);

/// To stdout, in place of any progress.
void print_exactly(std::string_view text);

/// The same, within 100 columns. A long row of a table goes on under its last column, and any other line is indented.
void print_wrapped(std::string_view text);

}  // namespace isdcu::cli
