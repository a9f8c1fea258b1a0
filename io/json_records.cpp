#include "isdcu/io/json_records.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

#include "isdcu/io/json_reader.hpp"

namespace isdcu {
namespace {

class RecordCollector final : public nlohmann::json_sax<nlohmann::json> {
public:
    RecordCollector(const TextFile& file, std::string_view kept_list,
                    const std::function<void(const std::string&, JsonRecord&)>& visit)
        : file_(file), kept_list_(kept_list), visit_(visit) {}

    bool null() override { return add(""); }
    bool boolean(bool value) override { return add(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) override { return add(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) override { return add(std::to_string(value)); }
    bool number_float(double /*value*/, const std::string& text) override { return add(text); }
    bool string(std::string& value) override { return add(value); }
    bool binary(binary_t& /*value*/) override { return false; }

    bool key(std::string& name) override {
        path_ = prefixes_.back() + name;
        return true;
    }

    bool start_object(std::size_t /*size*/) override {
        if (kept_depth_ > 0 && prefixes_.size() == kept_depth_) return open(prefixes_.back());
        const bool record = prefixes_.empty() || prefixes_.back() == kInList;
        return open(record ? "" : path_ + ".");
    }

    bool end_object() override {
        prefixes_.pop_back();
        if (lists_ > 1 || !(prefixes_.empty() || prefixes_.back() == kInList)) return true;
        visit_(lists_ == 0 ? "" : list_, records_[lists_]);
        records_[lists_].clear();
        return true;
    }

    bool start_array(std::size_t /*size*/) override {
        if (kept_depth_ == 0 && !prefixes_.empty() && prefixes_.back() != kInList && path_ == kept_list_) {
            kept_depth_ = prefixes_.size() + 1;
            return open(path_ + ".");
        }
        if (++lists_ == 1) list_ = (prefixes_.empty() ? "" : path_) + "[]";
        return open(std::string(kInList));
    }

    bool end_array() override {
        if (prefixes_.size() == kept_depth_) {
            kept_depth_ = 0;
        } else {
            --lists_;
        }
        prefixes_.pop_back();
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) override {
        cause_ = bad_json_cause(error);
        return false;
    }

    [[nodiscard]] const std::string& cause() const { return cause_; }

private:
    static constexpr std::string_view kInList = "[";  // any other prefix is empty, or ends with a point

    bool open(std::string prefix) {
        if (prefixes_.size() == kMaxJsonDepth)
            file_.fail("", "nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
        prefixes_.push_back(std::move(prefix));
        return true;
    }

    bool add(const std::string& value) {
        if (lists_ <= 1 && !prefixes_.empty() && prefixes_.back() != kInList)
            records_[lists_].emplace_back(path_, value);
        return true;
    }

    std::string cause_;
    const TextFile& file_;
    std::string_view kept_list_;
    /// The depth of that list, while inside it.
    std::size_t kept_depth_ = 0;
    const std::function<void(const std::string&, JsonRecord&)>& visit_;
    std::vector<std::string> prefixes_;
    std::string path_;
    std::string list_;
    std::size_t lists_ = 0;
    std::array<JsonRecord, 2> records_;
};

}  // namespace

void for_each_json_record(const TextFile& file, std::string_view kept_list,
                          const std::function<void(const std::string&, JsonRecord&)>& visit) {
    std::istringstream stream(file.text);
    RecordCollector collector(file, kept_list, visit);
    while (!(stream >> std::ws).eof()) {
        constexpr bool kNothingMayFollow = false;
        if (nlohmann::json::sax_parse(stream, &collector, nlohmann::json::input_format_t::json, kNothingMayFollow))
            continue;
        const std::size_t read = stream.eof() ? file.text.size() : std::size_t(stream.tellg());
        const std::string_view before = std::string_view(file.text).substr(0, read - 1);
        file.fail_at_line(std::size_t(std::ranges::count(before, '\n')) + 1,
                          stream.eof() ? "the JSON is cut short" : collector.cause());
    }
}

}  // namespace isdcu
