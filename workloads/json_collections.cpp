#include "isdcu/workloads/json_collections.hpp"

#include <set>

#include "isdcu/io/ascii.hpp"

namespace isdcu {
namespace {

constexpr std::size_t kMostColumns = 2000;

using Fields = std::vector<std::pair<std::string, Outlines>>;

/// In the order of the file.
Fields fields_of(const Outlines& objects) {
    std::map<std::string, Outlines> named;
    for (const JsonOutline* object : objects) {
        for (const auto& [key, child] : object->children) {
            if (key != JsonOutline::kMembers) named[key].push_back(child.get());
        }
    }
    Fields fields(named.begin(), named.end());
    std::ranges::sort(fields, {}, [](const auto& field) { return field.second.front()->number; });
    return fields;
}

Outlines values_of(const Fields& fields) {
    Outlines values;
    for (const auto& [key, outlines] : fields) values.insert(values.end(), outlines.begin(), outlines.end());
    return values;
}

std::string joined(const std::string& path, const std::string& key) {
    constexpr std::size_t kLongestKey = 500;
    return (path.empty() ? "" : path + ".") + key.substr(0, kLongestKey);
}

bool are_rows(const Outlines& lists) {
    return total(child_of(lists, JsonOutline::kMembers), &JsonOutline::scalars) > 0 &&
           total(lists, &JsonOutline::widest) <= kMostColumns;
}

class CollectionFinder {
public:
    CollectionFinder(const JsonOutline& root, const LogOptions& options) : records_(options.records) {
        const ColumnChoice columns = options.columns.value_or(ColumnChoice{});
        Cells paths = options.sizes;
        paths.insert(paths.end(), {columns.first, columns.second, records_.value_or("")});
        for (const std::string& path : paths) {
            for (const std::string& key : split_line(path, {'.', false})) {
                if (!column_number(key) && !key_of(key).empty()) asked_for_.insert(key_of(key));
            }
        }
        mark_times(root);
        look_at({&root}, "", 0, root.objects > 1, nullptr, "");
    }

    std::vector<Collection> found;

private:
    bool mark_times(const JsonOutline& outline) {
        bool any = false;
        for (const auto& [key, child] : outline.children) {
            if (!mark_times(*child) && !names_an_event(key) && !asked_for_.contains(key_of(key))) continue;
            leads_to_times_.insert(child.get());
            any = true;
        }
        return any;
    }

    /// Whether the keys are IDs, and not the names of fields. They are if all have digits, or if their values are
    /// objects that keep their times under the same keys.
    [[nodiscard]] bool is_keyed(const Outlines& objects, const Fields& fields, bool are_members) const {
        std::map<std::string, std::size_t> uses;
        std::size_t alike = 0;
        std::size_t others = 0;
        bool numbered = true;
        for (const auto& [key, values] : fields) {
            if (asked_for_.contains(key_of(key))) return false;
            const bool scalar = std::ranges::any_of(values, [](const auto* one) { return !one->samples.empty(); });
            if (scalar || total(values, &JsonOutline::lists) > 0) ++others;
            numbered =
                numbered && !scalar && (key == JsonOutline::kOtherKeys || std::ranges::any_of(key, ascii::is_digit));
            for (const auto& [inner, times] : fields_of(values)) {
                if (leads_to_times_.contains(times.front())) alike = std::max(alike, ++uses[inner]);
            }
        }
        const bool alone = !are_members && total(objects, &JsonOutline::objects) == 1;
        if (numbered) return fields.size() > 1 || (alone && alike > 0);
        // A count or a version may stand beside the IDs.
        if (alike < 2 || (others > 0 && (!alone || others >= alike))) return false;
        // Records have the same words in each, and pages have not.
        if (are_members && child_of(objects, JsonOutline::kOtherKeys).empty())
            return total(values_of(fields), &JsonOutline::objects) == fields.size();
        // Two unlike objects that take turns, such as running and terminated, are fields.
        return alike > 2 || std::ranges::all_of(uses, [](const auto& use) { return use.second == 2; }) ||
               std::ranges::any_of(objects, [](const JsonOutline* one) { return one->widest > 1; });
    }

    /// `record` is the one that these values belong to, in which they have this name.
    void look_at(const Outlines& values, const std::string& path, std::size_t depth, bool are_members,
                 Collection* record, const std::string& name) {
        const Outlines members = child_of(values, JsonOutline::kMembers);
        if (record != nullptr && record->header.size() < kMostColumns) {
            // Slurm gives a job's state as a list.
            const Outlines& cells = !members.empty() && names_a_state(name) ? members : values;
            if (total(cells, &JsonOutline::scalars) > 0) {
                record->header.push_back(name);
                record->values.push_back(cells);
            }
        }
        if (!members.empty()) look_at(members, path, depth + 1, true, nullptr, "");
        if (depth == 1 && are_members && are_rows(values))
            found.push_back({Collection::Form::Rows, path, depth, values, {}, {members}});

        const Fields fields = fields_of(values);
        if (fields.empty()) return;
        const Outlines inner = values_of(fields);
        const auto is_object = [](const JsonOutline* value) { return value->objects > 0; };
        const bool chosen =
            !are_members && (records_ == path || is_named_jobs(path)) && std::ranges::all_of(inner, is_object);
        if (!are_members && total(values, &JsonOutline::objects) == 1) look_for_columns(values, fields, path, depth);
        if (chosen || is_keyed(values, fields, are_members)) return look_at(inner, path, depth + 1, true, nullptr, "");

        Collection own{are_members ? Collection::Form::Records : Collection::Form::WholeFile, path, depth, values};
        const bool is_record = are_members || depth == 0;
        for (const auto& [key, field] : fields)
            look_at(field, joined(path, key), depth + 1, false, is_record ? &own : record, joined(name, key));
        if (is_record) found.push_back(std::move(own));
    }

    /// Each column may be a list or be keyed by row, or the names may be in one list and the rows in another.
    void look_for_columns(const Outlines& object, const Fields& fields, const std::string& path, std::size_t depth) {
        const Outlines names = child_of(child_of(object, "columns"), JsonOutline::kMembers);
        const Outlines rows = child_of(child_of(object, "data"), JsonOutline::kMembers);
        if (depth == 0 && are_rows(child_of(object, "columns")) && are_rows(rows))
            found.push_back(
                {Collection::Form::Rows, path, depth, rows, {}, {child_of(rows, JsonOutline::kMembers), names}});
        Collection table{Collection::Form::ByColumn, path, depth, object};
        for (const auto& [key, column] : fields) {
            Outlines cells = child_of(column, JsonOutline::kMembers);
            if (cells.empty()) cells = values_of(fields_of(column));
            if (total(cells, &JsonOutline::scalars) == 0 || !child_of(column, "number").empty()) continue;
            table.header.push_back(key);
            table.values.push_back(std::move(cells));
        }
        if (table.header.size() > 1) found.push_back(std::move(table));
    }

    std::optional<std::string> records_;
    /// The keys in --columns, --sizes and --records.
    std::set<std::string> asked_for_;
    std::set<const JsonOutline*> leads_to_times_;
};

}  // namespace

std::vector<Collection> collections_in(const JsonOutline& root, const LogOptions& options) {
    return CollectionFinder(root, options).found;
}

bool is_named_jobs(std::string_view path) {
    return path == "jobs" || path.ends_with(".jobs");
}

Outlines child_of(const Outlines& parents, std::string_view key) {
    Outlines children;
    for (const JsonOutline* parent : parents) {
        if (const auto child = parent->children.find(key); child != parent->children.end())
            children.push_back(child->second.get());
    }
    return children;
}

std::size_t total(const Outlines& outlines, std::size_t JsonOutline::* count) {
    std::size_t sum = 0;
    for (const JsonOutline* outline : outlines) sum += outline->*count;
    return sum;
}

}  // namespace isdcu
