// The state of a search between two generations: all that is needed to go on.
#pragma once

#include <string>
#include <vector>

#include "isdcu/adversary/games/witness.hpp"
#include "isdcu/adversary/search/plans/plan.hpp"
#include "isdcu/adversary/search/streams/stream.hpp"

namespace isdcu {

inline constexpr std::int64_t kMaxSearchJobs = 50'000;
inline constexpr std::int64_t kMaxSearchLength = 1'000'000;

enum class Billing : std::uint8_t {
    Units,
    /// Every job is [0, 1), and tau is 1.
    Packing,
    /// tau is 1, and the limits on length fix only the ratio of the longest job to the shortest.
    UsageTime
};

struct SearchGoal {
    std::string algorithm;
    Setting setting = Setting::NonClairvoyant;
    int g = 1;
    std::size_t max_jobs = 12;
    /// In units.
    std::int64_t max_length = 4;
    std::uint64_t seed = 0;
    /// Looks for the block with the worst limit. A max_length of 0 then lets jobs run through every block.
    bool cyclic = false;
    int max_size = 1;
    /// In units; 0 for none.
    std::int64_t min_length = 0;
    Billing billing = Billing::Units;
    /// Of every game. With 0 the search picks a fine one, and shrinking makes it small.
    Time tau = 0;
    MoreSizes more_g = {};
    MoreSizes more_max_size = {};
    /// Above 0 it needs a tau.
    std::optional<Time> idle_timeout = std::nullopt;

    [[nodiscard]] Rules rules() const { return {tau, g, setting, more_g, idle_timeout}; }
    [[nodiscard]] Size largest() const { return {max_size, more_max_size}; }
    [[nodiscard]] bool has_sizes() const { return max_size > 1 || !more_g.empty(); }

    /// A plan's jobs are of size 1, and most are brief.
    [[nodiscard]] bool allows_plans() const { return min_length == 0 && billing == Billing::Units; }

    friend bool operator==(const SearchGoal&, const SearchGoal&) = default;
};

/// What a chain anneals: single jobs, a plan, a plan with a period, or a stream.
enum class SearchMethod : std::uint8_t { Jobs, Plans, Cycles, Streams };

struct SearchChain {
    /// A chain has one of a game, a plan and a stream.
    Witness best = {};
    /// Since it last improved.
    std::uint64_t idle_steps = 0;
    search::Plan plan = {};
    search::Stream stream = {};

    [[nodiscard]] bool empty() const { return best.offline.empty() && plan.steps.empty() && stream.trains.empty(); }
    [[nodiscard]] SearchMethod method() const {
        if (!stream.trains.empty()) return SearchMethod::Streams;
        return plan.steps.empty() ? SearchMethod::Jobs : plan.period > 0 ? SearchMethod::Cycles : SearchMethod::Plans;
    }
};

struct SearchCheckpoint {
    SearchGoal goal;
    std::uint64_t generation = 0;
    std::uint64_t steps = 0;
    /// The user's instance, from which chains start again.
    Witness origin = {};
    Witness record = {};
    std::vector<SearchChain> chains = {};
    /// The one that last raised the record by much. Streams have a fixed share, and never lead.
    SearchMethod leading_method = SearchMethod::Jobs;
    bool tosses_coins = false;
};

}  // namespace isdcu
