// The transposition table: what is known about positions, shared by all threads. It grows up to a limit, and a full
// bucket forgets what was cheapest to find out. A false match of a fingerprint's 96 bits could hide a certificate, but
// never make a wrong one.
#pragma once

#include <atomic>
#include <optional>

#include "isdcu/adversary/exact/prove/offline_schedules.hpp"

namespace isdcu::exact {

class TranspositionTable {
public:
    using Packed = std::array<std::int64_t, 3>;

    explicit TranspositionTable(std::size_t bytes);

    /// Whether the adversary wins, if that is known, and the cost and jobs for which it is known.
    [[nodiscard]] std::optional<std::pair<bool, CostAndJobs>> find(Fingerprint position, CostAndJobs cost_and_jobs);
    void store(Fingerprint position, CostAndJobs cost_and_jobs, bool win, std::uint64_t work);

    /// Doubles the table if it is filling up and may. No other thread may be using it.
    void grow_if_crowded();

    /// For checkpoints: at most this many entries, those that took most work. No other thread may be using the table.
    [[nodiscard]] std::vector<Packed> dearest(std::size_t count) const;
    void restore(const Packed& packed);

private:
    struct Entry {
        std::uint64_t check = 0;
        std::uint32_t address = 0;
        std::uint8_t paid = 0;
        std::uint8_t jobs = 0;
        bool win = false;
        /// The binary logarithm of the positions visited, plus 1; 0 for a free entry.
        std::uint8_t work = 0;
    };
    struct alignas(64) Bucket {
        std::array<Entry, 4> entries;
    };
    class Lock;

    void insert(const Entry& entry);

    std::size_t most_buckets_;
    std::vector<Bucket> buckets_;
    std::vector<std::atomic_flag> locks_;
};

}  // namespace isdcu::exact
