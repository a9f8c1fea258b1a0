#include "isdcu/workloads/json_log.hpp"

#include <algorithm>

#include "isdcu/workloads/row_reader.hpp"
#include "isdcu/workloads/sacct.hpp"

namespace isdcu {
namespace {

/// The records of one list, as a table.
struct RecordList {
    Cells header;
    std::map<std::string, std::size_t> columns;
    std::size_t records = 0;
};

void for_each_record(const TextFile& file, const std::function<void(const std::string&, JsonRecord&)>& visit) {
    for_each_json_record(file, kSacctResources, [&](const std::string& path, JsonRecord& record) {
        name_resources(record);
        visit(path, record);
    });
}

}  // namespace

std::optional<JobLog> read_json_log(const TextFile& file, LogOptions options) {
    constexpr std::size_t kMostKeys = 2000;
    std::map<std::string, RecordList> lists;
    for_each_record(file, [&](const std::string& path, const JsonRecord& record) {
        RecordList& list = lists[path];
        ++list.records;
        for (const auto& [key, value] : record) {
            if (list.header.size() < kMostKeys && list.columns.try_emplace(key, list.header.size()).second)
                list.header.push_back(key);
        }
    });
    if (lists.empty()) return std::nullopt;
    // Where each of many records at the top has a list of steps, the records are the jobs.
    const auto best = std::ranges::max_element(lists, {}, [&](const auto& entry) {
        const auto& [path, list] = entry;
        const bool usual = find_columns(list.header, options.columns).has_value();
        return std::tuple(usual, usual || find_columns(list.header, options.columns, true), path.ends_with("jobs[]"),
                          path.empty() && list.records > 1, list.records, !path.empty());
    });
    const RecordList& list = best->second;
    const std::optional<Columns> columns = find_columns(list.header, options.columns, true);
    if (!columns && options.columns)
        file.fail("--columns", absent_columns(list.header, {options.columns->first, options.columns->second}));
    if (!columns && (file.text.find("\"tau\"") != std::string::npos || lists[""].columns.contains("format")))
        return std::nullopt;
    if (!columns) {
        file.fail("",
                  "it has no list \"jobs\" of [start, end], and no records with a start and an end; name those with "
                  "--columns START,END. Its records have " +
                      numbered_cells(list.header));
    }

    options.mark = options.mark.value_or(DecimalMark::Point);
    JobLog log(file, options, best->first.empty() ? "JSON Lines" : "JSON records in " + best->first, "record");
    Table table{list.header, *columns};
    table.columns.size = size_column(file, list.header, options, log);
    table.for_each_row = [&](const RowVisit& visit) {
        std::size_t number = 0;
        for_each_record(file, [&](const std::string& path, JsonRecord& record) {
            if (path != best->first) return;
            Cells row(list.header.size());
            for (auto& [key, value] : record) {
                if (const auto column = list.columns.find(key); column != list.columns.end())
                    row[column->second] = std::move(value);
            }
            visit(row, ++number);
        });
    };
    read_rows(table, options, log);
    return log;
}

}  // namespace isdcu
