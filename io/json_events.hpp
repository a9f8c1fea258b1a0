// What json_reader.cpp and json_records.cpp share of nlohmann's event parser. The library's header is slow to compile,
// so no other header includes this one.
#pragma once

#include <nlohmann/json.hpp>

#include "isdcu/io/quoting.hpp"

namespace isdcu {

/// The library's message begins with its own code and position, and may end with a long stretch of the input.
inline std::string bad_json_cause(const std::exception& error) {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    return "bad JSON: " + printable(cause.substr(0, std::min<std::size_t>(cause.find("; last"), 120)));
}

}  // namespace isdcu
