// The model's types as JSON, as every saved file spells them.
#pragma once

#include "isdcu/adversary/games/coins.hpp"
#include "isdcu/core/ratio.hpp"
#include "isdcu/core/record.hpp"
#include "isdcu/io/json_reader.hpp"
#include "isdcu/io/json_writer.hpp"

namespace isdcu {

/// For JsonObject::add. A job on its own has only its first size.
void append_json(std::string& text, Job job);
void append_json(std::string& text, const Standing& standing);
void append_json(std::string& text, Bracket bracket);
void append_json(std::string& text, const Estimate& estimate);
void append_json(std::string& text, const Instance& instance);

/// The lists of instances and transcripts, for JsonDocument.
const JsonLists& game_lists();

/// Whether it is JSON with this "format". Throws FileError if it begins as JSON and is none.
bool has_format(const TextFile& file, std::string_view format);

/// These throw FileError.
Instance read_instance(const JsonValue& object);
/// With several resources, a job may need nothing.
std::vector<Job> read_jobs(const JsonValue& list, std::size_t resources);
/// An instance's "resources". One resource needs no name, and gets none.
std::vector<std::string> read_resource_names(const JsonValue& instance, std::size_t resources);
/// A number, or a list of them.
Size read_capacities(const JsonValue& value);
Time read_tau(const JsonValue& value);
int read_capacity(const JsonValue& value);
Setting read_setting(const JsonValue& value);
Ratio read_ratio(const JsonValue& value);
Assignment read_assignment(const JsonValue& list);

}  // namespace isdcu
