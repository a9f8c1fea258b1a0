// How streams are drawn and changed. A policy's constants may be of any magnitude, so times are drawn on a logarithmic
// scale. Most trains fit on one offline machine, since only those can give a high ratio with few jobs.
#pragma once

#include "isdcu/adversary/search/streams/stream_game.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

class StreamMutator {
public:
    StreamMutator(const Space& space, Random& random) : space_(space), tau_(space.rules.tau), random_(random) {}

    Stream fresh();

    /// Many more jobs like the one that the strategy mishandled, from the same moment on.
    Stream repeating(const NeedlessOpening& opening);

    /// Changes a stream that has a train.
    void mutate(Stream& stream);

private:
    Train any_train();
    Train preamble();
    Stream ramp_and_sweep();
    Size any_size();
    std::vector<Size> any_sizes();
    void resize(Train& train);
    Time any_delay();
    Time scaled(Time value);
    /// How many of its jobs one machine holds.
    [[nodiscard]] Time fill(const Train& train) const;
    /// The shortest period at which one machine holds all of its jobs.
    [[nodiscard]] Time tightest_period(const Train& train) const;
    /// Makes its jobs as long as one machine allows.
    void lengthen(Train& train);
    /// Brings it within the space.
    void tidy(Stream& stream) const;

    Space space_;
    Time tau_;
    Random& random_;
};

}  // namespace isdcu::search
