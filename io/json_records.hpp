// The records of a JSON export: the objects in its lists, or those at its top, as in JSON Lines.
// They are gathered one at a time from the events of nlohmann's parser. Its tree would hold the whole export in memory,
// and would round times such as 1772442000.123456789 to doubles.
#pragma once

#include <functional>
#include <vector>

#include "isdcu/io/text_file.hpp"

namespace isdcu {

/// Each value as text, under its path such as time.start. Lists inside a record are left out, and null is empty.
using JsonRecord = std::vector<std::pair<std::string, std::string>>;

/// `visit` is also given the path of the list that holds the record, such as jobs[]; that is empty at the top.
/// The objects of the list `kept_list` inside a record all add their values under that path. Throws FileError.
void for_each_json_record(const TextFile& file, std::string_view kept_list,
                          const std::function<void(const std::string&, JsonRecord&)>& visit);

}  // namespace isdcu
