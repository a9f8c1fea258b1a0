// An estimate of what time that is already paid for will save. The machine that expires k-th last is of use whenever
// the jobs need k machines. A need that is brief costs a unit all the same, so each is counted as somewhat longer.
#pragma once

#include <span>
#include <vector>

#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {

class PaidTime {
public:
    PaidTime(std::span<const DemandStep> demand, Time tau);

    /// `now` never falls.
    void count_from(Time now);

    /// The time that machines with these expiries, which ascend, will be of use.
    [[nodiscard]] double worth(std::span<const Time> expiries) const;

private:
    struct Need {
        Time start = 0;
        Time end = 0;
        /// The total length of those before it.
        Time earlier = 0;
    };
    struct Level {
        /// The last one is at the end of time.
        std::vector<Need> needs;
        /// The first that ends after `now_`.
        std::size_t next = 0;

        [[nodiscard]] Time needed_before(Time time) const;
    };

    std::vector<Level> levels_;
    Time now_ = kLongAgo;
};

}  // namespace isdcu::offline
