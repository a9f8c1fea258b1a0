// The changes that are tried on a plan. Like those on single jobs, they know nothing of any algorithm.
#pragma once

#include "isdcu/adversary/search/annealing/candidate.hpp"
#include "isdcu/adversary/search/plans/plan.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::search {

class PlanMutator {
public:
    PlanMutator(const Space& space, bool slow, Random& random);

    /// Draws the habits of the moves that follow, as no one set suits every algorithm.
    void restyle(const Plan& plan);

    /// The jobs that a run in this style needs.
    [[nodiscard]] std::size_t room() const { return room_; }

    /// A few steps at random, in a new style.
    Plan fresh(bool periodic);

    /// A stretch of a plan with no period, made to repeat after the steps before it. It may not be `well_formed`.
    Plan folded(Plan plan);

    /// Changes a plan that has a step. The result may not be `well_formed`. False if it is the same.
    bool mutate(Plan& plan);

private:
    using Move = void (PlanMutator::*)(Plan&);

    void retime(Plan& plan);
    void change_rent(Plan& plan);
    void move_rent(Plan& plan);
    void scale_rents(Plan& plan);
    void change_extension(Plan& plan);
    void change_spare(Plan& plan);
    void change_keeping(Plan& plan);
    void change_hold(Plan& plan);
    void add_step(Plan& plan);
    void drop_step(Plan& plan);
    void repeat_stretch(Plan& plan);
    void change_period(Plan& plan);
    void change_shape(Plan& plan);

    Step& any(Plan& plan) { return plan.steps[random_.below(plan.steps.size())]; }
    int stepped(int value) { return std::max(0, value + (random_.one_in(2) ? 1 : -1)); }
    int scaled(int value);
    int logarithmic(Time most) { return int(random_.logarithmic(most)); }
    void shape(Step& step, StepKind kind);
    Time nudge();
    Time near(Plan& plan, Time slot);
    int any_hold(Plan& plan, const Step& step);
    Step new_step(Plan& plan);

    Space space_;
    /// In slots.
    Time unit_;
    Plan before_;
    bool slow_;
    std::size_t room_ = 1;
    /// Whether moves make ramps, sweeps and crowds that come again.
    bool shapes_ = false;
    Time longest_ = 1;
    Time most_slots_ = kLastSlot;
    /// Chances, in quarters: that a time falls after a phase and not before, and that a new step extends a rental.
    int after_ = 1;
    int extending_ = 0;
    /// The chance, in quarters, that a time falls far from any phase. It helps against a policy that measures time.
    int coarse_ = 1;
    Random& random_;
    std::vector<Move> weighted_moves_;
};

/// Whether it keeps to what Plan says, and to limits within which nothing overflows.
bool well_formed(const Plan& plan);

}  // namespace isdcu::search
