// Builds a JSON object as text, with its keys in the order in which they are added.
//
// nlohmann-json escapes the strings, but its tree is not used. A tree of millions of jobs is several times as large as
// its text. Its dump() writes all on one line or each number on a line of its own, and our files have a line for each
// topic. And every file that reports a result would have to compile the library's header, which takes seconds.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace isdcu {

class JsonObject {
public:
    /// `value` is JSON already.
    JsonObject& raw(std::string_view key, std::string_view value);

    template <class Value>
    JsonObject& add(std::string_view key, const Value& value) {
        raw(key, "");
        append(value);
        return *this;
    }

    /// Puts the next key on a new line.
    JsonObject& line();

    [[nodiscard]] std::string text() const { return "{" + body_ + "}"; }

private:
    template <std::integral Integer>
    void append(Integer value) {
        if constexpr (std::same_as<Integer, bool>) {
            body_ += value ? "true" : "false";
        } else {
            body_ += std::to_string(value);
        }
    }
    template <class Item>
    void append(const std::vector<Item>& items) {
        body_ += '[';
        for (const Item& item : items) {
            if (&item != items.data()) body_ += ", ";
            append(item);
        }
        body_ += ']';
    }
    void append(std::string_view text);
    void append(const JsonObject& object);
    /// Any other type gives its own text, through an `append_json` in its namespace.
    template <class Value>
        requires requires(std::string& text, const Value& value) { append_json(text, value); }
    void append(const Value& value) {
        append_json(body_, value);
    }

    std::string body_;
    bool new_line_ = false;
};

}  // namespace isdcu
