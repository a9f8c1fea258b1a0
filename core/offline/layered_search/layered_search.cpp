// Branch and bound, one job at a time and breadth first. No suffix is solved twice, states can be compared with each
// other, and there is no recursion to overflow the stack. A layer that is too wide keeps its most promising states,
// and the best bound among those dropped is then all that the pass proves. Each round widens the pass.
#include <algorithm>
#include <bit>
#include <deque>
#include <utility>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/greedy.hpp"
#include "isdcu/core/offline/layered_search/layer.hpp"
#include "isdcu/core/offline/layered_search/paid_time.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kFirstWidth = 2;
constexpr int kMostDoublings = 24;
/// With no more steps of demand than this to come, states are ranked by a bound that looks through them all.
constexpr std::size_t kStepsInABound = 400;
/// Before that they are ranked by an estimate, which is far quicker and chooses no worse.
constexpr std::size_t kStepsInAnEstimate = 32;

class Pass {
public:
    /// With a mirror of the part, it goes backwards in time.
    Pass(const Problem& problem, const Mirror* mirror, std::size_t width)
        : problem_(problem),
          mirror_(mirror),
          part_(mirror != nullptr ? mirror->instance : problem.part),
          width_(width),
          demand_(packing_demand(part_)),
          paid_time_(demand_, part_.tau) {}

    /// False if a wider pass would not fit in memory.
    bool run() {
        const std::vector<int> successors = first_successors(part_);
        for (std::size_t job = 0; job < part_.jobs.size() && !layer_.states.empty(); ++job) {
            const Cost upper = problem_.incumbent.bracket().upper;
            std::swap(layer_, before_);
            layer_.expand(before_, problem_, part_, job, successors[job], upper);
            layer_.drop_dominated(problem_);
            if (job + 1 < part_.jobs.size()) select(part_.jobs[job + 1].arrival, upper);
            if (problem_.over()) return true;
            layer_starts_.push_back(choices_.size());
            for (const State& state : layer_.states) choices_.push_back({state.parent, state.choice});
        }
        if (!layer_.states.empty()) problem_.incumbent.offer(cheapest_schedule());
        problem_.incumbent.raise_lower(std::min(least_dropped_, problem_.incumbent.bracket().upper));
        return !short_of_memory_;
    }

private:
    struct Choice {
        int parent;
        MachineId machine;
    };

    void select(Time now, Cost upper) {
        std::vector<State>& states = layer_.states;
        while (demand_[step_ + 1].start <= now) ++step_;
        demand_[step_].start = now;
        const bool is_near_the_end = demand_.size() - step_ <= kStepsInABound;
        if (is_near_the_end) raise_bounds();
        std::erase_if(states, [upper](const State& state) { return state.bound >= upper; });
        if (states.size() <= width_ && affordable_states() == states.size()) return;

        if (is_near_the_end) {
            std::ranges::sort(states, {}, [](const State& state) { return std::tie(state.bound, state.spent); });
        } else {
            estimate();
            std::ranges::sort(states, {}, &State::estimate);
        }
        const std::size_t affordable = affordable_states();
        short_of_memory_ = short_of_memory_ || affordable < std::min(width_, states.size());
        const std::size_t kept = std::min(width_, affordable);
        for (const State& state : std::span(states).subspan(kept))
            least_dropped_ = std::min(least_dropped_, state.bound);
        states.resize(kept);
    }

    // Half the memory is for the choices. The rest is for two layers, and a third while one of them moves.
    [[nodiscard]] std::size_t affordable_states() const {
        const std::size_t for_choices = problem_.memory_bytes / 2 / sizeof(Choice);
        const std::size_t room = for_choices - std::min(for_choices, choices_.size());
        std::size_t bytes = 0;
        std::size_t count = 0;
        for (const State& state : layer_.states) {
            bytes += Layer::bytes_to_expand(state);
            if (count == room || bytes > problem_.memory_bytes / 8) break;
            ++count;
        }
        return count;
    }

    // Algorithm 1, run from each state with the units that it has paid for.
    void raise_bounds() {
        const auto ahead = std::span(demand_).subspan(step_);
        std::vector<Cost> unchanged(before_.states.size(), -1);  // children that bought nothing have equal expiries
        std::size_t computed = 0;
        for (State& state : layer_.states) {
            Cost own = -1;
            Cost& to_come = state.bought ? own : unchanged[std::size_t(state.parent)];
            if (to_come < 0) {
                if (++computed % 256 == 0 && problem_.over()) return;
                to_come = cover(ahead, state);
            }
            state.bound = std::max(state.bound, state.cost + to_come);
        }
    }

    // The same for a few steps, less the worth of what is then paid ahead. Many states have the same expiries, and are
    // known by a hash of them. Two that collide get a wrong estimate, on which no bound rests.
    void estimate() {
        const auto ahead = std::span(demand_).subspan(step_, kStepsInAnEstimate);
        paid_time_.count_from(ahead.back().start);
        known_.assign(std::bit_ceil(2 * layer_.states.size()), {});
        std::size_t computed = 0;
        for (State& state : layer_.states) {
            std::uint64_t hash = 1;
            for (const OpenMachine& machine : layer_.machines(state)) hash += mix_bits(std::uint64_t(machine.expiry));
            auto& [known_hash, to_come] = known_[hash & (known_.size() - 1)];
            if (std::exchange(known_hash, hash) != hash) {
                if (++computed % 256 == 0 && problem_.over()) return;
                to_come = double(cover(ahead, state));
                to_come -= paid_time_.worth(expiries_) / double(part_.tau);
            }
            state.estimate = double(state.cost) + to_come;
        }
    }

    Cost cover(std::span<const DemandStep> ahead, const State& state) {
        expiries_.clear();
        for (const OpenMachine& machine : layer_.machines(state)) expiries_.push_back(machine.expiry);
        std::sort(expiries_.begin(), expiries_.end());
        return cover_demand(ahead, part_.tau, expiries_);
    }

    // After the last job no machine is left, so the cheapest state has dominated the others.
    [[nodiscard]] Assignment cheapest_schedule() const {
        Assignment schedule(part_.jobs.size());
        int state = 0;
        for (std::size_t job = schedule.size(); job-- > 0;) {
            const Choice choice = choices_[layer_starts_[job] + std::size_t(state)];
            schedule[job] = choice.machine;
            state = choice.parent;
        }
        return mirror_ != nullptr ? mirror_->back(schedule) : schedule;
    }

    const Problem& problem_;
    const Mirror* mirror_;
    const Instance& part_;
    std::size_t width_;
    std::vector<DemandStep> demand_;
    PaidTime paid_time_;
    std::size_t step_ = 0;
    Layer layer_;
    Layer before_;
    std::deque<Choice> choices_;
    std::vector<std::size_t> layer_starts_;
    std::vector<Time> expiries_;
    std::vector<std::pair<std::uint64_t, double>> known_;
    Cost least_dropped_ = kNever;
    bool short_of_memory_ = false;
};

class LayeredSearch final : public Method {
public:
    // A long log may be far easier in one direction, and the greedy schedules show which.
    explicit LayeredSearch(const Problem& problem) : problem_(problem) {
        if (problem.part.jobs.size() <= kMostJobsNotCut) return;
        const auto greedy_cost = [](const Instance& part) { return schedule_cost(part, greedy_schedule(part)); };
        mirror_ = std::make_unique<Mirror>(problem.part);
        if (greedy_cost(mirror_->instance) >= greedy_cost(problem.part)) mirror_.reset();
    }

    bool run(int round) override {
        if (problem_.wanted == Wanted::schedule) ++round;  // the narrowest pass is hardly better than a greedy one
        const int doublings = round + std::min(round, 4);
        return Pass(problem_, mirror_.get(), kFirstWidth << doublings).run() && doublings < kMostDoublings;
    }

private:
    const Problem& problem_;
    std::unique_ptr<Mirror> mirror_;
};

}  // namespace

std::unique_ptr<Method> layered_search(const Problem& problem) {
    // Even the narrowest pass copies every machine for each machine that might take a job.
    constexpr std::int64_t kMostWork = 400'000'000;
    if (problem.part.jobs.size() > kMostJobsInOnePass && problem.wanted == Wanted::both) return nullptr;
    const std::int64_t machines = most_machines(problem.part);
    return machines * machines <= kMostWork / std::ssize(problem.part.jobs) ? std::make_unique<LayeredSearch>(problem)
                                                                            : nullptr;
}

}  // namespace isdcu::offline
