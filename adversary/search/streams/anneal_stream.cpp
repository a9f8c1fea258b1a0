#include "isdcu/adversary/search/streams/anneal_stream.hpp"

#include "isdcu/adversary/search/streams/stream_moves.hpp"

namespace isdcu::search {
namespace {

constexpr int kTriesAfterAnOpening = 3;
/// Worth is then the ratio alone, in 2^16ths.
constexpr Cost kScaleOfARatio = 64;

}  // namespace

Annealed<Stream> anneal_stream(Stream stream, const Space& space, StreamGame& game, Effort& effort, Random& random) {
    StreamMutator mutator(space, random);
    const bool explores = stream.trains.empty();
    // A needless opening costs one unit, which a long stream hides. So a few tries follow it up at once.
    NeedlessOpening opening;
    int tries = 0;
    const auto score_of = [&](const Stream& trial, bool follows_up) {
        effort.add_overhead(kWorkOfAStep);
        const Score score = game.play(trial);
        if (follows_up && game.needless_opening()) {
            opening = *game.needless_opening();
            tries = kTriesAfterAnOpening;
        }
        return score;
    };
    if (explores) stream = mutator.fresh();
    const Score start = score_of(stream, explores);

    Prices prices{.temperature = Prices::kWhole * kScaleOfARatio / 32, .scale = kScaleOfARatio};
    return anneal<Stream>({std::move(stream), start}, prices, random, effort,
                          [&](Stream& trial, const Score& before, Wide /*least*/) {
                              if (tries > 0) {
                                  --tries;
                                  return score_of(trial = mutator.repeating(opening), false);
                              }
                              const bool promising = before.cost > before.offline;
                              if (explores && (!promising || random.one_in(2)))
                                  return score_of(trial = mutator.fresh(), true);
                              mutator.mutate(trial);
                              return score_of(trial, random.one_in(8));
                          });
}

}  // namespace isdcu::search
