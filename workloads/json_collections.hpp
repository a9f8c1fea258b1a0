// Finds everything in a JSON file that could be a table of jobs.
#pragma once

#include "isdcu/io/json_outline.hpp"
#include "isdcu/workloads/columns.hpp"

namespace isdcu {

/// Outlines that have the same path, once the IDs along it are left out.
using Outlines = std::vector<const JsonOutline*>;

struct Collection {
    /// From the least likely to hold the jobs.
    enum class Form : std::uint8_t { WholeFile, ByColumn, Rows, Records };

    Form form;
    /// The keys that lead to it, joined by points.
    std::string path;
    std::size_t depth = 0;
    Outlines members;
    /// The name of each column, and where its values are. Rows have theirs in order, under one entry.
    Cells header = {};
    std::vector<Outlines> values = {};
};

std::vector<Collection> collections_in(const JsonOutline& root, const LogOptions& options);

bool is_named_jobs(std::string_view path);
Outlines child_of(const Outlines& parents, std::string_view key);
std::size_t total(const Outlines& outlines, std::size_t JsonOutline::* count);

}  // namespace isdcu
