// How the search divides its time: what each chain runs next, when it gives up, and what takes its place.
#pragma once

#include "isdcu/adversary/search/worker.hpp"

namespace isdcu::search {

struct ChainPolicy {
    bool slow = false;
    std::optional<SearchMethod> only_method;

    /// The first runs are short, so that every method gets a turn even in a short search.
    [[nodiscard]] std::uint64_t run_steps(std::uint64_t generation) const;
    [[nodiscard]] bool gives_up(const SearchCheckpoint& state, std::size_t index) const;
    [[nodiscard]] SearchMethod next_method(const SearchCheckpoint& state, std::size_t index, Random& random) const;
    [[nodiscard]] Run next_run(const SearchCheckpoint& state, std::size_t index, Random random) const;
};

/// After a generation, hands the best plans to the chains that keep them.
void promote(std::vector<SearchChain>& chains, const std::vector<Outcome>& outcomes);

}  // namespace isdcu::search
