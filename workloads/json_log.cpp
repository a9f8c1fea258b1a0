#include "isdcu/workloads/json_log.hpp"

#include "isdcu/io/json_records.hpp"
#include "isdcu/workloads/row_reader.hpp"

namespace isdcu {
namespace {

/// The records of one list, as a table.
struct RecordList {
    Cells header;
    std::map<std::string, std::size_t> columns;
    std::size_t records = 0;
};

std::map<std::string, RecordList> lists_in(const TextFile& file) {
    constexpr std::size_t kMostKeys = 2000;
    std::map<std::string, RecordList> lists;
    for_each_json_record(file, [&](const std::string& path, const JsonRecord& record) {
        RecordList& list = lists[path];
        ++list.records;
        for (const auto& [key, value] : record) {
            if (list.header.size() < kMostKeys && list.columns.try_emplace(key, list.header.size()).second)
                list.header.push_back(key);
        }
    });
    return lists;
}

}  // namespace

std::optional<JobLog> read_json_log(const TextFile& file, const LogOptions& options) {
    std::map<std::string, RecordList> lists = lists_in(file);
    // Where each of many records at the top has a list of steps, the records are the jobs.
    const std::string* best = nullptr;
    std::optional<Columns> columns;
    const auto merit = [&](const std::string& path) {
        return std::tuple(path.ends_with("jobs[]"), path.empty() && lists[path].records > 1, lists[path].records);
    };
    for (const auto& [path, list] : lists) {
        const std::optional<Columns> found = find_columns(list.header, options.columns);
        if (!found || (best != nullptr && merit(path) <= merit(*best))) continue;
        best = &path;
        columns = found;
    }
    if (best == nullptr || !columns) return std::nullopt;

    const RecordList& list = lists[*best];
    LogOptions json_options = options;
    json_options.mark = options.mark.value_or(DecimalMark::Point);
    JobLog log(file, options, best->empty() ? "JSON Lines" : "JSON records in " + *best, "record");
    RowReader rows(file, json_options, list.header, *columns, ',', log);
    rows.read([&](const RowReader::Visit& visit) {
        std::size_t number = 0;
        for_each_json_record(file, [&](const std::string& path, const JsonRecord& record) {
            if (path != *best) return;
            Cells row(list.header.size());
            for (const auto& [key, value] : record) {
                if (const auto column = list.columns.find(key); column != list.columns.end())
                    row[column->second] = value;
            }
            visit(row, ++number);
        });
    });
    return log;
}

}  // namespace isdcu
