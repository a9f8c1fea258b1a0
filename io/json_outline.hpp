// Reads a JSON export in passes over the events of nlohmann's parser: one to learn its outline, and others for its
// values. The parser's tree would hold the whole export in memory, and would round 1772442000.123456789 to a double.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "isdcu/io/text_file.hpp"

namespace isdcu {

/// All the values that have one path. The root stands for every value at the top, as JSON Lines has many.
struct JsonOutline {
    /// The key of a list's members, and that of an object's values once it has too many keys to be a record.
    static constexpr std::string_view kMembers = "[]";
    static constexpr std::string_view kOtherKeys = "*";

    std::map<std::string, std::unique_ptr<JsonOutline>, std::less<>> children;
    /// Counts the outlines in the order in which they first appear.
    std::size_t number = 0;
    std::size_t objects = 0;
    std::size_t lists = 0;
    std::size_t scalars = 0;
    /// The most values in one of its objects or lists.
    std::size_t widest = 0;
    /// Its first few different scalars that are not empty.
    std::vector<std::string> samples;
};

/// Both throw FileError.
JsonOutline outline_of(const TextFile& file);

/// Visits each scalar as text, in which null is empty, and each object or list, without text, where it ends.
/// The key is empty in a list.
using JsonVisit = std::function<void(const JsonOutline&, const std::string& key, const std::string* text)>;
void for_each_json_value(const TextFile& file, JsonOutline& outline, const JsonVisit& visit);

}  // namespace isdcu
