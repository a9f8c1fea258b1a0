#pragma once

#include "isdcu/adversary/search/search.hpp"
#include "isdcu/strategies/registry.hpp"

namespace isdcu::test {

/// Against the built-in algorithm that the goal names.
inline SearchResult searched(const SearchCheckpoint& state, const SearchOptions& options) {
    StrategyPool strategies([&] { return make_builtin(state.goal.algorithm); });
    return search_bad_instance(state, strategies, options);
}

}  // namespace isdcu::test
