// Putting users' words into messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace isdcu {

/// The text with control characters and invalid UTF-8 escaped, so that it stays one harmless line on a terminal.
std::string printable(std::string_view text);

/// The printable text in single quotes, cut short when long.
std::string in_quotes(std::string_view text);

/// "1 job", or "2 jobs".
std::string counted(std::int64_t count, std::string_view noun);

/// "16,384"
std::string with_commas(std::int64_t count);

/// "unknown KIND 'typed'; did you mean 'nearest'?", where the nearest is the name that the fewest edits turn `typed`
/// into. There must be at least one name.
std::string unknown_name(std::string_view kind, std::string_view typed, const std::vector<std::string>& names);

}  // namespace isdcu
