#include "isdcu/io/json_reader.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "isdcu/io/decimal.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

using Json = nlohmann::json;
using Lists = std::map<const Json*, JsonList>;

constexpr std::int64_t kLargestInteger = std::numeric_limits<std::int64_t>::max();

std::string describe(const Json& value) {
    if (value.is_structured()) return value.is_array() ? "a list" : "an object";
    return value.is_string() ? "the text " + in_quotes(value.get<std::string>()) : value.dump();
}

std::string child_path(const std::string& path, std::string_view key) {
    return path + (path.empty() ? "" : ".") + printable(key.substr(0, 64));
}

class TreeBuilder final : public nlohmann::json_sax<Json> {
public:
    TreeBuilder(const TextFile& file, const JsonLists& shapes, std::size_t max_depth, Json& root, Lists& lists)
        : file_(file), shapes_(shapes), max_depth_(max_depth), root_(root), lists_(lists) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool string(std::string& value) override { return add(std::move(value)); }
    bool binary(binary_t& /*value*/) override { return false; }

    bool number_integer(std::int64_t value) override {
        if (list_ == nullptr || in_entry_ != (width_ > 0)) return add(value);
        if (width_ == 0) count_entry();
        if (width_ > 0 && !in_last_ && filled() >= width_ + (last_ ? 1 : 0)) fail_entry("a longer list");
        list_->numbers.push_back(value);
        return true;
    }

    bool number_unsigned(std::uint64_t value) override {
        if (value <= std::uint64_t(kLargestInteger)) return number_integer(std::int64_t(value));
        if (list_ != nullptr) fail(fmt::format("{} is beyond the limit of 2^60", value));
        return add(value);
    }

    // 1e3 and 10.0 are integers too. The text decides that, not its rounded value.
    bool number_float(double value, const std::string& token) override {
        const std::string text = number_as_written(token);
        std::from_chars(text.data(), text.data() + text.size(), value);
        try {
            const std::optional<Decimal> exact = parse_decimal(text);
            if (exact && exact->places == 0) return number_integer(std::int64_t(exact->digits));
        } catch (const std::range_error& error) {
            if (list_ != nullptr) fail(error.what());
        }
        if (list_ != nullptr) fail_entry(text.substr(0, 64));
        return add(value);
    }

    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool end_object() override { return close(); }

    bool key(std::string& name) override {
        Level& level = levels_.back();
        level.key = std::move(name);
        if (level.container->contains(level.key)) fail("this key appears twice");
        return true;
    }

    bool start_array(std::size_t /*size*/) override {
        if (list_ != nullptr) {
            if (in_entry_ && last_ && !in_last_ && filled() == width_) return in_last_ = true;
            if (in_entry_ || width_ == 0) fail_entry("a nested list");
            count_entry();
            return in_entry_ = true;
        }
        const bool keyed = !levels_.empty() && levels_.back().container->is_object();
        const auto shape = keyed ? shapes_.find(levels_.back().key) : shapes_.end();
        if (shape == shapes_.end()) return open(Json::array());
        list_ = &lists_[&insert(Json::array())];
        width_ = shape->second.width;
        last_ = shape->second.last;
        entries_ = 0;
        return true;
    }

    bool end_array() override {
        if (list_ == nullptr) return close();
        if (std::exchange(in_last_, false)) {
            if (filled() == width_) fail_entry("an empty list in it");
        } else if (in_entry_) {
            end_entry();
        } else {
            list_ = nullptr;
        }
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override {
        const std::string_view before = std::string_view(file_.text).substr(0, position - 1);
        const std::string place = fmt::format("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                                              before.size() - (before.rfind('\n') + 1) + 1);
        if (position > file_.text.size() && !levels_.empty()) file_.fail(place, "the JSON is cut short");
        file_.fail(place, bad_json_cause(error));
    }

private:
    struct Level {
        Json* container;
        std::string key;
    };

    Json& insert(Json value) {
        if (list_ != nullptr) fail_entry(describe(value));
        if (levels_.empty()) return root_ = std::move(value);
        const Level& level = levels_.back();
        if (level.container->is_object()) return (*level.container)[level.key] = std::move(value);
        if (level.container->size() == kMaxJsonEntries) fail(fmt::format("more than {} entries", kMaxJsonEntries));
        return level.container->emplace_back(std::move(value));
    }

    bool add(Json value) {
        insert(std::move(value));
        return true;
    }

    bool open(Json container) {
        if (levels_.size() == max_depth_) {
            file_.fail(path().substr(0, 40) + "...",
                       fmt::format("nested deeper than the limit of {} levels", max_depth_));
        }
        levels_.push_back({&insert(std::move(container)), {}});
        return true;
    }

    bool close() {
        levels_.pop_back();
        return true;
    }

    /// The numbers of the open entry.
    [[nodiscard]] std::size_t filled() const { return list_->numbers.size() - (entries_ - 1) * list_->stride; }

    void end_entry() {
        if (filled() < width_) fail_entry("a shorter list");
        if (last_ && filled() == width_) list_->numbers.push_back(*last_);
        if (entries_ == 1) list_->stride = filled();
        if (filled() != list_->stride)
            fail(fmt::format("it has {} size(s), and each entry before it has {}", filled() - width_,
                             list_->stride - width_));
        in_entry_ = false;
    }

    void count_entry() {
        if (entries_ == kMaxJsonEntries)
            fail(fmt::format("more than {} {}", kMaxJsonEntries, printable(levels_.back().key)));
        ++entries_;
    }

    [[nodiscard]] std::string path() const {
        std::string result;
        for (const Level& level : levels_) {
            if (level.container->is_object()) {
                result = child_path(result, level.key);
            } else {
                result += fmt::format("[{}]", level.container->size() - (&level == &levels_.back() ? 0 : 1));
            }
        }
        return list_ == nullptr ? result : fmt::format("{}[{}]", result, entries_ - (in_entry_ ? 1 : 0));
    }

    [[noreturn]] void fail(std::string_view cause) const { file_.fail(path(), cause); }

    [[noreturn]] void fail_entry(std::string_view found) const {
        fail(width_ == 0 ? fmt::format("expected an integer, found {}", found)
                         : fmt::format("expected a list of {} integers{}, found {}", width_,
                                       last_ ? fmt::format(", or {}", width_ + 1) : "", found));
    }

    const TextFile& file_;
    const JsonLists& shapes_;
    std::size_t max_depth_;
    Json& root_;
    Lists& lists_;
    std::vector<Level> levels_;
    JsonList* list_ = nullptr;
    std::size_t width_ = 0;
    std::optional<std::int64_t> last_;
    std::size_t entries_ = 0;
    bool in_entry_ = false;
    bool in_last_ = false;
};

}  // namespace

std::string number_as_written(std::string token) {
    if (const std::size_t mark = token.find_first_not_of("0123456789+-eE"); mark != std::string::npos)
        token[mark] = '.';
    return token;
}

// The library's message begins with its own code and position, and may end with a long stretch of the input.
std::string bad_json_cause(const std::exception& error) {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    return "bad JSON: " + printable(cause.substr(0, std::min<std::size_t>(cause.find("; last"), 120)));
}

JsonDocument::JsonDocument(const TextFile& file, const JsonLists& lists, std::size_t max_depth)
    : file_(file), root_(std::make_unique<Json>()) {
    if (trimmed(file.text).empty()) file.fail("", "the file is empty");
    TreeBuilder builder(file, lists, max_depth, *root_, lists_);
    Json::sax_parse(file.text, &builder);
}

JsonDocument::~JsonDocument() = default;

JsonValue JsonDocument::root() const {
    return {*this, *root_, ""};
}

void JsonValue::fail(std::string_view cause) const {
    document_->file_.fail(path_, cause);
}

void JsonValue::fail_at(std::size_t index, std::string_view cause) const {
    document_->file_.fail(fmt::format("{}[{}]", path_, index), cause);
}

void JsonValue::expect(bool holds, std::string_view wanted) const {
    if (!holds) fail(fmt::format("expected {}, found {}", wanted, describe(*value_)));
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
    expect(value_->is_object(), "an object");
    const auto found = value_->find(key);
    if (found == value_->end()) return std::nullopt;
    return JsonValue(*document_, *found, child_path(path_, key));
}

JsonValue JsonValue::at(const std::string& key) const {
    std::optional<JsonValue> found = find(key);
    if (!found) fail(fmt::format("the key \"{}\" is missing", key));
    return std::move(*found);
}

std::vector<std::string> JsonValue::keys() const {
    expect(value_->is_object(), "an object");
    std::vector<std::string> names;
    for (const auto& item : value_->items()) names.push_back(item.key());
    return names;
}

std::vector<JsonValue> JsonValue::items() const {
    expect(value_->is_array(), "a list");
    std::vector<JsonValue> all;
    for (const Json& item : *value_) all.push_back({*document_, item, fmt::format("{}[{}]", path_, all.size())});
    return all;
}

std::int64_t JsonValue::integer() const {
    const bool huge = value_->is_number_float() && std::abs(value_->get<double>()) > double(kMaxNumber);
    if (huge || value_->is_number_unsigned()) fail(fmt::format("{} is beyond the limit of 2^60", describe(*value_)));
    expect(value_->is_number_integer(), "an integer");
    return value_->get<std::int64_t>();
}

std::int64_t JsonValue::integer_from(std::int64_t lowest, std::int64_t highest) const {
    const std::int64_t value = integer();
    expect(value >= lowest && value <= highest, fmt::format("an integer from {} to {}", lowest, highest));
    return value;
}

std::uint64_t JsonValue::unsigned_integer() const {
    return value_->is_number_unsigned() ? value_->get<std::uint64_t>()
                                        : std::uint64_t(integer_from(0, kLargestInteger));
}

double JsonValue::number() const {
    expect(value_->is_number(), "a number");
    return value_->get<double>();
}

bool JsonValue::boolean() const {
    expect(value_->is_boolean(), "true or false");
    return value_->get<bool>();
}

std::string JsonValue::string() const {
    expect(value_->is_string(), "text in quotes");
    return value_->get<std::string>();
}

const std::vector<std::int64_t>& JsonValue::list() const {
    expect(value_->is_array(), "a list");
    return document_->lists_.at(value_).numbers;
}

std::size_t JsonValue::stride() const {
    return list().empty() ? 0 : document_->lists_.at(value_).stride;
}

bool JsonValue::is_list() const {
    return value_->is_array();
}

void require_format(const JsonValue& root, std::string_view format, std::int64_t newest_version) {
    const JsonValue name = root.at("format");
    if (name.string() != format) name.fail(fmt::format("expected '{}', found {}", format, in_quotes(name.string())));
    const JsonValue version = root.at("version");
    if (version.integer() < 1) version.fail(fmt::format("there is no version {}", version.integer()));
    if (version.integer() > newest_version) {
        version.fail(fmt::format("version {} is newer than this program reads ({}); upgrade isdcu", version.integer(),
                                 newest_version));
    }
}

}  // namespace isdcu
