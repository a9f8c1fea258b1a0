// The table of bounds in words and in JSON.
#pragma once

#include "isdcu/io/json_writer.hpp"
#include "isdcu/results/pictures/scene.hpp"
#include "isdcu/strategies/bounds.hpp"

namespace isdcu::api {

std::string source_text(const Citation& source);
std::string formula_text(const Bound& row);
std::string conditions_text(const Bound& row);
JsonObject bound_json(const Bound& row);

std::string bounds_text(const std::string& algorithm, const Scope& of_the_game);

/// An alarm if cost / offline passes a ratio that is proved for the algorithm; else empty.
std::string broken_bound_alarm(const std::string& algorithm, Setting setting, const Instance& instance, Ratio ratio);

/// For the chart: the lower bound, and the upper if there is one.
std::vector<Guide> bound_guides(const std::string& algorithm, const Scope& of_the_game);

/// Those of every algorithm, or of the one named, at this g, in each setting, with and without long jobs.
std::vector<JsonObject> bounds_json(int g, const std::string& only);
std::string bounds_at_text(int g, const std::string& only);

}  // namespace isdcu::api
