#include "isdcu/workloads/json_log.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "isdcu/io/quoting.hpp"
#include "isdcu/workloads/json_collections.hpp"
#include "isdcu/workloads/row_reader.hpp"

namespace isdcu {
namespace {

using Form = Collection::Form;

/// sacct --json lists a job's resources here, each with a type and a count.
constexpr std::string_view kResources = "tres.allocated.";

/// Gives a collection as rows of cells.
class JsonRows {
public:
    JsonRows(const TextFile& file, JsonOutline& root, Collection& collection)
        : file_(file), root_(root), form_(collection.form), header_(collection.header) {
        assign(collection.members, {Role::Member});
        for (std::size_t column = 0; column < collection.values.size(); ++column)
            assign(collection.values[column], {form_ == Form::Rows && column == 1 ? Role::Name : Role::Cell, column});
        const Outlines resources =
            child_of(child_of(child_of(collection.members, "tres"), "allocated"), JsonOutline::kMembers);
        assign(resources, {Role::Resource});
        assign(child_of(resources, "type"), {Role::Type});
        assign(child_of(resources, "count"), {Role::Count});
        for (const JsonOutline* types : child_of(resources, "type")) {
            for (const std::string& type : types->samples) {
                if (resource_columns_.try_emplace(type, header_.size()).second)
                    header_.push_back(std::string(kResources) + type);
            }
        }
        width_ = form_ == Form::Rows ? collection.members.front()->widest : header_.size();
    }

    [[nodiscard]] Cells names() {
        Cells names;
        walk([&](Place place, const std::string& /*key*/, const std::string* text) {
            if (place.role == Role::Name) names.push_back(text != nullptr ? *text : "");
        });
        return names;
    }

    void for_each(const RowVisit& visit) {
        if (form_ == Form::ByColumn) return for_each_across_columns(visit);
        Cells row(std::max(width_, header_.size()));
        std::size_t number = 0;
        std::size_t next = 0;
        std::string type;
        std::string count;
        walk([&](Place place, const std::string& /*key*/, const std::string* text) {
            if (place.role == Role::Member && text == nullptr) {
                visit(row, ++number);
                for (std::string& cell : row) cell.clear();
                next = 0;
            } else if (place.role == Role::Cell) {
                const std::size_t column = form_ == Form::Rows ? next++ : place.column;
                if (text != nullptr && column < row.size() && row[column].empty()) row[column] = *text;
            } else if (place.role == Role::Resource && resource_columns_.contains(type)) {
                row[resource_columns_[std::exchange(type, "")]] = std::exchange(count, "");
            } else if (text != nullptr) {
                (place.role == Role::Type ? type : count) = *text;
            }
        });
    }

private:
    enum class Role : std::uint8_t { None, Member, Cell, Name, Resource, Type, Count };
    struct Place {
        Role role = Role::None;
        std::size_t column = 0;
    };

    void assign(const Outlines& outlines, Place place) {
        for (const JsonOutline* outline : outlines) {
            places_.resize(std::max(places_.size(), outline->number + 1));
            places_[outline->number] = place;
        }
    }

    template <class Visit>
    void walk(const Visit& visit) {
        for_each_json_value(file_, root_, [&](const JsonOutline& at, const std::string& key, const std::string* text) {
            if (at.number < places_.size() && places_[at.number].role != Role::None)
                visit(places_[at.number], key, text);
        });
    }

    // No row is whole before the last column, so all are kept.
    void for_each_across_columns(const RowVisit& visit) {
        if (kept_.empty()) {
            std::unordered_map<std::string, std::size_t> labels;
            std::vector<std::size_t> lengths(width_);
            walk([&](Place place, const std::string& key, const std::string* text) {
                if (place.role != Role::Cell) return;
                const std::size_t row =
                    key.empty() ? lengths[place.column]++ : labels.try_emplace(key, labels.size()).first->second;
                kept_.resize(std::max(kept_.size(), row + 1));
                if (text != nullptr) kept_[row].emplace_back(place.column, *text);
            });
        }
        for (std::size_t number = 0; number < kept_.size(); ++number) {
            Cells row(width_);
            for (const auto& [column, text] : kept_[number]) row[column] = text;
            visit(row, number + 1);
        }
    }

    const TextFile& file_;
    JsonOutline& root_;
    Form form_;
    Cells& header_;
    std::size_t width_ = 0;
    /// By the number of an outline.
    std::vector<Place> places_;
    std::map<std::string, std::size_t> resource_columns_;
    std::vector<std::vector<std::pair<std::size_t, std::string>>> kept_;
};

bool may_hold_times(const JsonOutline* values) {
    return values->samples.empty() || std::ranges::any_of(values->samples, [](const std::string& text) {
               return is_missing(text) || is_time(text) || text.starts_with("PT") ||
                      text.find_first_of("0123456789") == 0;
           });
}

std::string parent_of(const std::string& name) {
    return name.substr(0, name.rfind('.') + 1);
}

std::optional<Columns> columns_of(const Collection& collection, const std::optional<ColumnChoice>& choice) {
    Cells names = collection.header;
    if (collection.form == Form::Rows && names.empty()) {
        const std::size_t width = collection.members.front()->widest;
        if (!choice) return width == 2 ? std::optional(Columns{}) : std::nullopt;
        names.resize(width);
    }
    if (choice || collection.form == Form::Rows) return find_columns(names, choice, true);
    // "started": false is no time, and what is under lastState is about an earlier run.
    for (std::size_t column = 0; column < names.size(); ++column) {
        if (std::ranges::none_of(collection.values[column], may_hold_times)) names[column].clear();
    }
    Cells current = names;
    std::ranges::replace_if(current, [](const std::string& name) { return parent_of(name).starts_with("last"); }, "");
    std::optional<Columns> columns = find_columns(current, choice, true);
    if (!columns) columns = find_columns(names, choice, true);
    if (!columns || parent_of(names[columns->start]).empty()) return columns;
    // Of several starts with one name, the one beside the end goes with it.
    const std::string& start = names[columns->start];
    const auto beside =
        std::ranges::find(names, parent_of(names[columns->end]) + start.substr(parent_of(start).size()));
    if (beside != names.end() && beside != names.begin() + std::ptrdiff_t(columns->end))
        columns->start = std::size_t(beside - names.begin());
    return columns;
}

struct Candidate {
    Collection* collection;
    Columns columns;

    [[nodiscard]] auto rank() const {
        const auto& [form, path, depth, members, header, values] = *collection;
        // A few pods that are being deleted do not give pods an end.
        const bool stray_end =
            form == Form::Records && parent_of(header[columns.start]) != parent_of(header[columns.end]) &&
            2 * total(values[columns.end], &JsonOutline::scalars) <= total(members, &JsonOutline::objects);
        return std::tuple(is_named_jobs(path), !stray_end, form, -std::ptrdiff_t(depth));
    }
};

std::string path_text(const Collection& collection) {
    return collection.path.empty() ? "." : collection.path;
}

std::string paths_text(const std::vector<Candidate>& candidates) {
    constexpr std::size_t kMostShown = 5;
    std::string text;
    for (std::size_t index = 0; index < std::min(candidates.size(), kMostShown); ++index)
        text += (index == 0 ? "" : ", ") + in_quotes(path_text(*candidates[index].collection));
    return candidates.size() > kMostShown ? fmt::format("{} and {} more", text, candidates.size() - kMostShown) : text;
}

[[noreturn]] void no_jobs(const TextFile& file, std::vector<Collection>& collections,
                          const std::vector<Candidate>& candidates, const LogOptions& options) {
    Collection& likeliest = *std::ranges::max_element(collections, {}, [&](const Collection& one) {
        return std::tuple(options.records == one.path, one.form == Form::Records && is_named_jobs(one.path),
                          std::ranges::any_of(one.header, names_an_event), one.form, -std::ptrdiff_t(one.depth));
    });
    if (options.records && options.records != likeliest.path) {
        file.fail("--records",
                  fmt::format("there are no records at {}; there are some at {}", in_quotes(*options.records),
                              paths_text(candidates.empty() ? std::vector{Candidate{&likeliest, {}}} : candidates)));
    }
    if (likeliest.form == Form::Rows && likeliest.header.empty())
        file.fail("", "its rows have no names; give the numbers of two of their cells with --columns START,END");
    if (options.columns)
        file.fail("--columns", absent_columns(likeliest.header, {options.columns->first, options.columns->second}));
    file.fail(
        "", fmt::format("it has no list \"jobs\" of [start, end], and no records with a start and an end{}; name "
                        "those with --columns START,END. Its records have {}",
                        options.records ? " at " + in_quotes(*options.records) : "", numbered_cells(likeliest.header)));
}

}  // namespace

std::optional<JobLog> read_json_log(const TextFile& file, LogOptions options) {
    JsonOutline root = outline_of(file);
    std::vector<Collection> collections = collections_in(root, options);
    std::vector<Candidate> candidates;
    for (Collection& collection : collections) {
        if (collection.form == Form::Rows && collection.values.size() > 1)
            collection.header = JsonRows(file, root, collection).names();
        if (const auto columns = columns_of(collection, options.columns)) candidates.push_back({&collection, *columns});
    }
    const auto is_chosen = [&](const Candidate& one) {
        return !options.records || options.records == one.collection->path;
    };
    std::ranges::stable_sort(candidates, std::greater(),
                             [&](const Candidate& one) { return std::pair(is_chosen(one), one.rank()); });
    if (candidates.empty() || !is_chosen(candidates.front())) {
        const bool instance = file.text.find("\"tau\"") != std::string::npos || root.children.contains("format");
        if (collections.empty() || (instance && !options.columns && !options.records)) return std::nullopt;
        no_jobs(file, collections, candidates, options);
    }
    const Candidate best = candidates.front();
    Collection& jobs = *best.collection;
    if (!options.records && candidates.size() > 1 && candidates[1].rank() == best.rank())
        file.fail("",
                  "the jobs may be the records at any of " + paths_text(candidates) + "; choose with --records PATH");

    options.mark = options.mark.value_or(DecimalMark::Point);
    const bool lines = jobs.depth == 0 && (jobs.form == Form::Records || jobs.form == Form::WholeFile);
    const std::string format = jobs.form == Form::Records
                                   ? "JSON records in " + jobs.path + "[]"
                                   : "JSON table" + (jobs.path.empty() ? "" : " in " + jobs.path);
    JobLog log(file, options, lines ? "JSON Lines" : format, "record");
    log.description.records = path_text(jobs);
    std::erase_if(candidates, [&](const Candidate& one) {
        return one.collection->path == jobs.path || one.collection->form == Form::WholeFile;
    });
    if (!candidates.empty() && !options.records)
        log.note("there are also records with a start and an end at " + paths_text(candidates) +
                 "; --records takes those");
    JsonRows rows(file, root, jobs);
    Table table{jobs.header, best.columns};
    table.columns.sizes = size_columns(file, jobs.header, options, log);
    for (const std::size_t column : table.columns.sizes) {
        if (jobs.header.empty() && column >= jobs.members.front()->widest)
            file.fail("--sizes", "the rows have no such column");
    }
    table.for_each_row = [&](const RowVisit& visit) { rows.for_each(visit); };
    read_rows(table, options, log);
    return log;
}

}  // namespace isdcu
