// Branch and bound, one job at a time and breadth first. No suffix is solved twice, states can be compared with each
// other, and there is no recursion to overflow the stack. A layer that is too wide keeps its most promising states,
// and the best bound among those dropped is then all that the pass proves. Each round widens the pass.
#include <algorithm>
#include <deque>

#include "isdcu/core/offline/layered_search/layer.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {
namespace {

constexpr std::size_t kFirstWidth = 2;
constexpr int kMostDoublings = 24;
/// The steps of demand that a bound looks through. Further ones cost time and hardly tell states apart.
constexpr std::size_t kLookahead = 400;

class Pass {
public:
    Pass(const Problem& problem, std::size_t width)
        : problem_(problem), part_(problem.part), width_(width), demand_(packing_demand(part_)) {}

    /// False if a wider pass would not fit in memory.
    bool run() {
        const std::vector<int> successors = first_successors(part_);
        for (std::size_t job = 0; job < part_.jobs.size() && !layer_.states.empty(); ++job) {
            const Cost upper = problem_.incumbent.bracket().upper;
            std::swap(layer_, before_);
            layer_.expand(before_, problem_, job, successors[job], upper);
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
        if (states.size() > width_ || demand_.size() - step_ <= kLookahead) raise_bounds();
        std::erase_if(states, [upper](const State& state) { return state.bound >= upper; });
        if (states.size() <= width_ && affordable_states() == states.size()) return;

        std::sort(states.begin(), states.end(), [](const State& left, const State& right) {
            return std::tie(left.bound, left.spent) < std::tie(right.bound, right.spent);
        });
        const std::size_t affordable = affordable_states();
        short_of_memory_ = short_of_memory_ || affordable < std::min(width_, states.size());
        const std::size_t kept = std::min(width_, affordable);
        least_dropped_ = std::min(least_dropped_, states[kept].bound);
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
        const auto ahead = std::span(demand_).subspan(step_, std::min(demand_.size() - step_, kLookahead));
        std::vector<Cost> unchanged(before_.states.size(), -1);  // children that bought nothing have equal expiries
        std::size_t computed = 0;
        for (State& state : layer_.states) {
            Cost own = -1;
            Cost& to_come = state.bought ? own : unchanged[std::size_t(state.parent)];
            if (to_come < 0) {
                if (++computed % 256 == 0 && problem_.over()) return;
                expiries_.clear();
                for (const OpenMachine& machine : layer_.machines(state)) expiries_.push_back(machine.expiry);
                std::sort(expiries_.begin(), expiries_.end());
                to_come = cover_demand(ahead, part_.tau, expiries_);
            }
            state.bound = std::max(state.bound, state.cost + to_come);
        }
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
        return schedule;
    }

    const Problem& problem_;
    const Instance& part_;
    std::size_t width_;
    std::vector<DemandStep> demand_;
    std::size_t step_ = 0;
    Layer layer_;
    Layer before_;
    std::deque<Choice> choices_;
    std::vector<std::size_t> layer_starts_;
    std::vector<Time> expiries_;
    Cost least_dropped_ = kNever;
    bool short_of_memory_ = false;
};

class LayeredSearch final : public Method {
public:
    explicit LayeredSearch(const Problem& problem) : problem_(problem) {}

    bool run(int round) override {
        const int doublings = round + std::min(round, 4);
        return Pass(problem_, kFirstWidth << doublings).run() && doublings < kMostDoublings;
    }

private:
    const Problem& problem_;
};

}  // namespace

std::unique_ptr<Method> layered_search(const Problem& problem) {
    // Even the narrowest pass copies every machine for each machine that might take a job.
    constexpr std::int64_t kMostWork = 400'000'000;
    if (problem.part.jobs.size() > kMostJobsInOnePass) return nullptr;
    const std::int64_t machines = most_machines(problem.part);
    return machines * machines <= kMostWork / std::ssize(problem.part.jobs) ? std::make_unique<LayeredSearch>(problem)
                                                                            : nullptr;
}

}  // namespace isdcu::offline
