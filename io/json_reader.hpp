// Strict JSON reading. nlohmann-json does all of the parsing and holds the tree, but the tree is built here from the
// parser's events, because nlohmann::json::parse falls short in four ways:
// - It takes about 90 bytes for each job, where a flat array of integers takes 24, and a file may have ten million.
// - It rounds a number such as 1152921504606846975.0 to a double, where times must be exact.
// - It keeps the last of two equal keys in silence, and has no limit on nesting.
// - Its values do not know where they stand, so an error could not name a place such as instance.jobs[7].
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <vector>

#include "isdcu/io/text_file.hpp"

namespace isdcu {

inline constexpr std::size_t kMaxJsonDepth = 64;
inline constexpr std::size_t kMaxJsonEntries = 10'000'000;

/// The keys whose values are such lists, with the shape of their entries.
struct JsonShape {
    /// 0 for entries that are bare integers.
    std::size_t width = 0;
    /// If set, an entry may have one more integer, and this stands in where it has not. A list of integers may
    /// take its place, if all entries are then equally long.
    std::optional<std::int64_t> last = std::nullopt;
};
using JsonLists = std::map<std::string, JsonShape, std::less<>>;

struct JsonList {
    std::vector<std::int64_t> numbers;
    /// How many of them each entry has. It is 0 for an empty list.
    std::size_t stride = 0;
};

class JsonValue;

class JsonDocument {
public:
    /// Throws FileError. The file must outlive the document.
    JsonDocument(const TextFile& file, const JsonLists& lists, std::size_t max_depth = kMaxJsonDepth);
    JsonDocument(const JsonDocument&) = delete;
    JsonDocument& operator=(const JsonDocument&) = delete;
    ~JsonDocument();

    [[nodiscard]] JsonValue root() const;

private:
    friend class JsonValue;
    const TextFile& file_;
    std::unique_ptr<nlohmann::json> root_;
    std::map<const nlohmann::json*, JsonList> lists_;
};

/// A value that knows its place, so that every accessor can throw a FileError that names it.
class JsonValue {
public:
    [[nodiscard]] std::optional<JsonValue> find(const std::string& key) const;
    [[nodiscard]] JsonValue at(const std::string& key) const;
    [[nodiscard]] std::vector<std::string> keys() const;
    [[nodiscard]] std::vector<JsonValue> items() const;
    [[nodiscard]] std::int64_t integer() const;
    [[nodiscard]] std::int64_t integer_from(std::int64_t lowest, std::int64_t highest) const;
    [[nodiscard]] std::uint64_t unsigned_integer() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] std::string string() const;
    /// The entries of one of the JsonLists, end to end.
    [[nodiscard]] const std::vector<std::int64_t>& list() const;
    [[nodiscard]] std::size_t stride() const;
    [[nodiscard]] bool is_list() const;

    [[noreturn]] void fail(std::string_view cause) const;
    [[noreturn]] void fail_at(std::size_t index, std::string_view cause) const;

private:
    friend class JsonDocument;
    JsonValue(const JsonDocument& document, const nlohmann::json& value, std::string path)
        : document_(&document), value_(&value), path_(std::move(path)) {}
    void expect(bool holds, std::string_view wanted) const;

    const JsonDocument* document_;
    const nlohmann::json* value_;
    std::string path_;
};

/// The library's parser puts the locale's decimal mark into the text of a number. This puts the point back.
std::string number_as_written(std::string token);

/// An error of the library's parser, in words for a message.
std::string bad_json_cause(const std::exception& error);

/// Checks the "format" and "version" keys of a saved file.
void require_format(const JsonValue& root, std::string_view format, std::int64_t newest_version);

}  // namespace isdcu
