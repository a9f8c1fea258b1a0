// The distinct states that the machines can be in after the same jobs.
#pragma once

#include <span>
#include <vector>

#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/wide.hpp"

namespace isdcu::offline {

/// An open machine. A departure matters only through the first job that can take the place it frees, so a machine's
/// running jobs are a list of such job numbers. `running` indexes the layer's distinct lists; 0 is the empty one.
struct OpenMachine {
    Time expiry = 0;
    int running = 0;
    MachineId name = 0;
};

struct State {
    /// The cost, as time, less the paid time that lies ahead. A state that dominates another has no more of it.
    Wide spent = 0;
    /// Equal for states that group the running jobs alike.
    std::uint64_t grouping = 0;
    Cost cost = 0;
    /// No completion costs less.
    Cost bound = 0;
    /// Far from the end, the lowest are kept. It is a guess at the final cost, apart from a constant.
    double estimate = 0;
    std::size_t first_machine = 0;
    int machine_count = 0;
    /// In the layer before, with the machine that took the job, and whether that bought a unit.
    int parent = 0;
    MachineId choice = 0;
    bool bought = false;
};

class Layer {
public:
    /// The layer before the first job.
    Layer();

    /// Every way to place `job` from a state of `before` at a cost below `upper`. Cut short if the problem is over.
    /// `part` is the problem's, or its mirror.
    void expand(const Layer& before, const Problem& problem, const Instance& part, std::size_t job, int successor,
                Cost upper);

    /// Drops states that another can imitate, by buying units, at no more cost in all.
    void drop_dominated(const Problem& problem);

    /// Busy ones first, grouped by their jobs; then by expiry, latest first.
    [[nodiscard]] std::span<const OpenMachine> machines(const State& state) const {
        return std::span(machines_).subspan(state.first_machine, std::size_t(state.machine_count));
    }

    /// The most that the children of this state take.
    [[nodiscard]] static std::size_t bytes_to_expand(const State& state);

    std::vector<State> states;

private:
    /// The first job that can take its place, a resource, and its size in that, in one word. A size of 0 has no word.
    using Running = std::int64_t;
    class RunningLists;

    [[nodiscard]] std::span<const Running> list(int number) const;
    [[nodiscard]] std::vector<char> lists_with_room(Size size, Size capacity) const;
    void add_child(State child, std::span<const OpenMachine> others, OpenMachine taker, Time next, Time tau);
    [[nodiscard]] bool dominates(const State& better, const State& worse, Time tau) const;

    std::vector<OpenMachine> machines_;
    /// The lists, one after another, each in ascending order.
    std::vector<Running> running_;
    std::vector<std::size_t> list_ends_;
};

}  // namespace isdcu::offline
