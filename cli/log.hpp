// Messages on stderr, through spdlog. Only log.cpp includes it, as it is slow to compile.
#pragma once

#include <string_view>

namespace isdcu::cli {

void configure_log(bool quiet, bool verbose);

/// Shown with -v.
void log_detail(std::string_view message);
/// Hidden by -q.
void log_info(std::string_view message);
void log_error(std::string_view message);

}  // namespace isdcu::cli
