// Plays a stream against the real strategy. Offline, each job goes to the available machine that is paid furthest
// ahead.
#pragma once

#include "isdcu/adversary/search/annealing/online_run.hpp"
#include "isdcu/adversary/search/streams/stream.hpp"

namespace isdcu::search {

/// A job for which the strategy opened a machine, though an open one had room.
struct NeedlessOpening {
    Job job;
    /// The stream up to that job.
    std::vector<Train> before;
};

class StreamGame {
public:
    /// A game ends once its ratio is above `enough`, since every question to a policy lists all the open machines.
    StreamGame(const Space& space, OnlineRun& online, Cost enough) : space_(space), online_(online), enough_(enough) {}

    /// The score of its best prefix. The game also ends at a job that is outside the space, and when time runs out.
    Score play(const Stream& stream);

    /// The best prefix of any stream so far.
    [[nodiscard]] const Candidate& best() const { return best_; }
    /// The first of the last game.
    [[nodiscard]] const std::optional<NeedlessOpening>& needless_opening() const { return needless_; }

private:
    /// False when the game is over.
    bool play_train(const Stream& stream, std::size_t index, const Deadline& deadline);
    [[nodiscard]] bool admits(Job job) const;
    MachineId place_offline(Job job);

    Space space_;
    OnlineRun& online_;
    Cost enough_;
    Fleet offline_;
    Meter offline_bill_{1};
    Cost cost_ = 0;
    ScheduledJobs entries_;
    Score best_prefix_;
    Candidate best_;
    std::optional<NeedlessOpening> needless_;
};

}  // namespace isdcu::search
