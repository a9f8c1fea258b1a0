// What `compare` and `opt` say that they read, so that a misread cannot hide.
#pragma once

#include "isdcu/api/jobs/job_file.hpp"
#include "isdcu/io/json_writer.hpp"
#include "isdcu/results/pictures/scene.hpp"

namespace isdcu::api {

/// For an instance, only its jobs, tau and g.
std::string job_file_text(const JobFile& file);

/// Adds "read", if the file is a log.
void add_log_summary(JsonObject& json, const JobFile& file);

/// Empty unless the values suggest another unit of time than the one assumed.
std::string unit_warning(const JobFile& file);

Clock clock_of(const JobFile& file);

}  // namespace isdcu::api
