// Where `search` starts: from nothing, from --from, or from --resume.
#pragma once

#include "isdcu/adversary/search/checkpoint.hpp"
#include "isdcu/cli/arguments.hpp"
#include "isdcu/core/deadline.hpp"

namespace isdcu::cli {

struct SearchStart {
    SearchCheckpoint state;
    /// Where records go.
    std::optional<std::string> transcript_path;
    std::optional<std::string> checkpoint_path;
    /// The checkpoint was not asked for by name, and goes when the search has ended by itself.
    bool checkpoint_is_temporary = false;
};

/// The limits for someone who gives only g. Plans need many jobs, and the worst cases at g > 1 need long ones.
inline std::size_t default_search_jobs(int g) {
    return g == 1 ? 12 : std::size_t(std::min<std::int64_t>(500 * std::int64_t{g}, kMaxSearchJobs));
}
inline std::int64_t default_search_length(int g) {
    return g == 1 ? 4 : std::min<std::int64_t>(8 * std::int64_t{g}, kMaxSearchLength);
}

/// The options, with `goal` for those left out.
SearchGoal apply_search_options(SearchGoal goal, const Arguments& arguments);

/// The same, with the defaults that go with g.
SearchGoal new_goal(const Arguments& arguments, int default_g = 1);

std::vector<Option> search_limit_options(std::string_view default_jobs);

SearchStart plan_search(const Arguments& arguments, const Deadline& deadline);

}  // namespace isdcu::cli
