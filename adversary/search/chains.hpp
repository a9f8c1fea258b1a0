// How the search divides its time: what each chain runs next, when it gives up, and what takes its place.
#pragma once

#include "isdcu/adversary/search/worker.hpp"

namespace isdcu::search {

struct ChainPolicy {
    bool slow = false;
    /// What the space has room for, besides single jobs.
    bool has_plans = true;
    bool has_streams = true;
    std::optional<SearchMethod> only_method = std::nullopt;
    /// Shortens the runs of a strategy that is slower than most.
    std::uint64_t most_steps = std::numeric_limits<std::uint64_t>::max();

    /// The first runs are short, so that every method gets a turn even in a short search.
    [[nodiscard]] std::uint64_t run_steps(std::uint64_t generation) const;
    [[nodiscard]] Run next_run(const SearchCheckpoint& state, std::size_t index, Random random) const;

    /// After a generation, hands the best plans and the best stream to the chains that keep them.
    void promote(SearchCheckpoint& state, const std::vector<Outcome>& outcomes) const;

private:
    /// What a chain is for in one generation.
    struct Role {
        /// The one method that it runs, if it has one.
        std::optional<SearchMethod> method = std::nullopt;
        /// It holds the best of its method, and never gives up.
        bool keeper = false;
        /// It starts again from a keeper's best or from the record, and takes that further. Otherwise it explores.
        bool grows_plans = false;
        bool grows_cycles = false;
        bool grows_streams = false;
        bool polishes = false;
    };

    [[nodiscard]] Role role_of(const SearchCheckpoint& state, std::size_t index) const;
    [[nodiscard]] bool runs_streams(const SearchCheckpoint& state, std::size_t index) const;
    [[nodiscard]] bool gives_up(const SearchCheckpoint& state, std::size_t index, const Role& role) const;
};

/// For a new search, which is to know nothing of this one but its best stream.
std::vector<SearchChain> chains_with_best_stream(const SearchCheckpoint& state);

}  // namespace isdcu::search
