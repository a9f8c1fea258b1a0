#include "isdcu/adversary/search/streams/stream_game.hpp"

namespace isdcu::search {
namespace {

/// The most machines that the strategy may have open, as a multiple of the ratio that is enough, unless its time limits
/// them.
constexpr Cost kFleetForARatio = 6;

}  // namespace

Score StreamGame::play(const Stream& stream) {
    online_.start();
    offline_.start({space_.rules.tau, space_.rules.g, Setting::Clairvoyant, space_.rules.more_g}, true);
    offline_bill_ = Meter(space_.rules.tau);
    cost_ = 0;
    entries_.clear();
    best_prefix_ = {};
    needless_.reset();
    const Deadline deadline(space_.game_seconds);
    for (std::size_t index = 0; index < stream.trains.size() && play_train(stream, index, deadline);) ++index;
    if (best_prefix_.beats(best_.score)) {
        entries_.resize(best_prefix_.jobs);
        best_ = {witness_of(entries_, space_.rules), best_prefix_};
        best_.state.placements = online_.placements(best_prefix_.jobs);
    }
    return best_prefix_;
}

bool StreamGame::play_train(const Stream& stream, std::size_t index, const Deadline& deadline) try {
    const Train& train = stream.trains[index];
    const bool timed = online_.effort().slow() && !deadline.unlimited();
    const auto first = Time(entries_.size());
    const Time start = (entries_.empty() ? 0 : entries_.back().job.arrival) + train.delay;
    for (Time number = 0; number < train.jobs; ++number) {
        // What has worked once may well work again after as many jobs, and half as many more.
        const Time gained = std::max<Time>(0, Time(best_prefix_.jobs) - first);
        const bool last = index + 1 == stream.trains.size();
        if (last && number - gained > std::max(stream.patience + 2 * train.width, 3 * gained / 2)) return false;
        const std::optional<Job> job = train.job(number, start);
        if (!job || !admits(*job) || (timed && deadline.expired())) return false;

        entries_.push_back({*job, place_offline(*job)});
        const MachineId machine = online_.place(entries_, entries_.size() - 1, *job);
        const std::span<const Machine> machines = online_.fleet().machines();
        const auto had_room = [&](const Machine& other) {
            return other.id != machine && online_.fleet().allows(other.id, job->sizes());
        };
        if (!needless_ && online_.paid_until(machine) == kLongAgo && std::ranges::any_of(machines, had_room)) {
            needless_ = {*job, {stream.trains.begin(), stream.trains.begin() + std::ptrdiff_t(index + 1)}};
            needless_->before.back().jobs = number + 1;
        }
        cost_ += online_.bill(machine, *job);
        const Score score{cost_, offline_bill_.total(), entries_.size()};
        if (score.exceeds(best_prefix_)) best_prefix_ = score;
        if (ratio_exceeds(cost_, score.offline, enough_, 1) ||
            (!timed && std::ssize(machines) > kFleetForARatio * enough_) || std::ssize(offline_.machines()) > enough_)
            return false;
    }
    return true;
} catch (const OutOfTime&) {
    return false;
}

bool StreamGame::admits(Job job) const {
    return entries_.size() < space_.max_jobs && (entries_.empty() || job.arrival >= entries_.back().job.arrival) &&
           job.length() >= space_.min_length && job.length() <= space_.max_length && space_.admits(job.sizes());
}

MachineId StreamGame::place_offline(Job job) {
    offline_.advance(job.arrival);
    online_.effort().add_overhead(kWorkOfAnAnswer + offline_.machines().size());
    const View view{entries_.size(),     job.arrival, space_.rules.tau, space_.rules.g,
                    offline_.machines(), job.size,    job.more,         space_.rules.more_g};
    const MachineId machine =
        offline_.place(job, view.best_available([](const Machine& open) { return open.expires; }));
    offline_bill_.add(job, machine);
    return machine;
}

}  // namespace isdcu::search
