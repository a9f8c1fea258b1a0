#include "isdcu/cli/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace isdcu::cli {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("isdcu", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern("%n: %v");
        return made;
    }();
    return instance;
}

void write(spdlog::level::level_enum level, std::string_view message) {
    logger().log(level, spdlog::string_view_t(message.data(), message.size()));
}

}  // namespace

void configure_log(bool quiet, bool verbose) {
    logger().set_level(verbose ? spdlog::level::debug : spdlog::level::info);
    if (quiet) logger().set_level(spdlog::level::err);
}

void log_detail(std::string_view message) {
    write(spdlog::level::debug, message);
}

void log_info(std::string_view message) {
    write(spdlog::level::info, message);
}

void log_error(std::string_view message) {
    write(spdlog::level::err, message);
}

}  // namespace isdcu::cli
