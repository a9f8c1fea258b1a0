#include "isdcu/io/json_outline.hpp"

#include <nlohmann/json.hpp>

#include "isdcu/io/json_reader.hpp"

namespace isdcu {
namespace {

/// An iterator whose copies share their place, which shows where the parser stopped. All equal the end at the end.
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    char operator*() const { return rest->front(); }
    Cursor& operator++() {
        rest->remove_prefix(1);
        return *this;
    }
    bool operator==(const Cursor& /*end*/) const { return rest->empty(); }

    std::string_view* rest;
};

/// Without a visit, it draws the outline.
class OutlineWalker final : public nlohmann::json_sax<nlohmann::json> {
public:
    OutlineWalker(const TextFile& file, JsonOutline& root, const JsonVisit* visit)
        : file_(file), visit_(visit), levels_{{&root}} {}

    void walk() {
        constexpr bool kNothingMayFollow = false;
        while (rest_.find_first_not_of(" \t\n") != std::string_view::npos)
            nlohmann::json::sax_parse(Cursor{&rest_}, Cursor{&rest_}, this, nlohmann::json::input_format_t::json,
                                      kNothingMayFollow);
    }

    bool null() override { return add(""); }
    bool boolean(bool value) override { return add(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) override { return add(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) override { return add(std::to_string(value)); }
    bool number_float(double /*value*/, const std::string& text) override { return add(number_as_written(text)); }
    bool string(std::string& value) override { return add(value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(false); }
    bool start_array(std::size_t /*size*/) override { return open(true); }
    bool end_array() override { return end_object(); }

    bool key(std::string& name) override {
        levels_.back().key = name;
        return true;
    }

    bool end_object() override {
        JsonOutline& outline = *levels_.back().outline;
        outline.widest = std::max(outline.widest, levels_.back().values);
        levels_.pop_back();
        if (visit_ != nullptr) (*visit_)(outline, levels_.back().key, nullptr);
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        const auto before = std::string_view(file_.text).substr(0, file_.text.size() - rest_.size() - 1);
        file_.fail_at_line(std::size_t(std::ranges::count(before, '\n')) + 1,
                           rest_.empty() ? "the JSON is cut short" : bad_json_cause(error));
    }

private:
    struct Level {
        JsonOutline* outline;
        bool is_list = false;
        std::string key = {};
        std::size_t values = 0;
    };

    /// The outline stays small however many IDs are used as keys.
    [[nodiscard]] bool has_room(const JsonOutline& parent, bool for_object) const {
        constexpr std::size_t kMostOutlines = 200'000;
        constexpr std::size_t kMostKeys = 2000;
        constexpr std::size_t kMostObjects = 32;
        const auto is_object = [](const auto& child) { return child.second->objects > 0; };
        if (visit_ != nullptr || outlines_ >= kMostOutlines || parent.children.size() >= kMostKeys) return false;
        return !for_object || parent.children.size() < kMostObjects || !std::ranges::all_of(parent.children, is_object);
    }

    JsonOutline& next_value(bool is_object) {
        Level& level = levels_.back();
        if (levels_.size() == 1) return *level.outline;
        ++level.values;
        auto& children = level.outline->children;
        std::string_view key = level.is_list ? JsonOutline::kMembers : level.key;
        auto child = children.find(key);
        if (child == children.end() && !level.is_list && !has_room(*level.outline, is_object))
            child = children.find(key = JsonOutline::kOtherKeys);
        if (child == children.end()) {
            child = children.emplace(key, std::make_unique<JsonOutline>()).first;
            child->second->number = ++outlines_;
        }
        return *child->second;
    }

    bool open(bool is_list) {
        if (levels_.size() > kMaxJsonDepth)
            file_.fail("", "nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
        JsonOutline& outline = next_value(!is_list);
        if (visit_ == nullptr) ++(is_list ? outline.lists : outline.objects);
        levels_.push_back({&outline, is_list});
        return true;
    }

    bool add(const std::string& text) {
        constexpr std::size_t kMostSamples = 16;
        JsonOutline& outline = next_value(false);
        if (visit_ != nullptr) {
            (*visit_)(outline, levels_.back().key, &text);
            return true;
        }
        ++outline.scalars;
        if (!text.empty() && outline.samples.size() < kMostSamples && std::ranges::count(outline.samples, text) == 0)
            outline.samples.push_back(text);
        return true;
    }

    const TextFile& file_;
    std::string_view rest_ = file_.text;
    const JsonVisit* visit_;
    std::vector<Level> levels_;
    std::size_t outlines_ = 0;
};

}  // namespace

JsonOutline outline_of(const TextFile& file) {
    JsonOutline root;
    OutlineWalker(file, root, nullptr).walk();
    return root;
}

void for_each_json_value(const TextFile& file, JsonOutline& outline, const JsonVisit& visit) {
    OutlineWalker(file, outline, &visit).walk();
}

}  // namespace isdcu
