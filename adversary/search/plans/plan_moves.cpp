#include "isdcu/adversary/search/plans/plan_moves.hpp"

#include <functional>

namespace isdcu::search {
namespace {

void tidy(Plan& plan) {
    for (Step& step : plan.steps) {
        if (plan.period > 0 && !step.once) step.slot = phase_of(step.slot, plan.period);
    }
    restore_order(plan.steps, std::mem_fn(&Step::slot));
}

}  // namespace

PlanMutator::PlanMutator(const Space& space, bool slow, Random& random)
    : space_(space), unit_(slots_per_unit(space.rules.tau)), slow_(slow), random_(random) {
    const std::initializer_list<std::pair<Move, int>> weights{
        {&PlanMutator::retime, 20},         {&PlanMutator::change_rent, 16},      {&PlanMutator::move_rent, 6},
        {&PlanMutator::scale_rents, 4},     {&PlanMutator::change_extension, 10}, {&PlanMutator::change_spare, 8},
        {&PlanMutator::change_keeping, 14}, {&PlanMutator::change_hold, 8},       {&PlanMutator::add_step, 16},
        {&PlanMutator::drop_step, 10},      {&PlanMutator::repeat_stretch, 3},    {&PlanMutator::change_period, 4}};
    for (const auto& [move, share] : weights) weighted_moves_.insert(weighted_moves_.end(), std::size_t(share), move);
}

void PlanMutator::restyle(const Plan& plan) {
    constexpr std::array<Time, 6> kPeriods{1, 2, 4, 4, 5, 8};
    most_slots_ = std::max(kPeriods[random_.below(kPeriods.size())] * unit_, plan.period + unit_ / 8);
    longest_ = std::clamp<Time>(space_.max_length / space_.rules.tau, 0, std::min(plan.longest, 8));
    after_ = random_.one_in(2) ? 1 : 3;
    extending_ = random_.below(2) * 3;
    coarse_ = slow_ && random_.one_in(2) ? 3 : 1;
    const auto shaped = [](const Step& step) { return step.kind != StepKind::Crowd || step.again > 0; };
    shapes_ = random_.one_in((slow_ ? 4 : 8) / (plan.period > 0 ? 2 : 1)) || std::ranges::any_of(plan.steps, shaped);
    const auto g = std::size_t(space_.rules.g);
    room_ = (shapes_ && slow_ ? 16 * (g + 3) : g * (slow_ ? 15 : 60)) << random_.below(slow_ && !shapes_ ? 2U : 3U);
    room_ = std::min(room_, space_.max_jobs);
}

Plan PlanMutator::fresh(bool periodic) {
    Plan plan{{{.rented = 1}}, periodic ? 1 : 0};
    if (!random_.one_in(periodic ? 2 : 6)) plan.longest = int(std::max<Time>(2, random_.between(1, 4)));
    restyle(plan);
    if (random_.one_in(2)) change_extension(plan);
    plan.steps.front().once = periodic && random_.one_in(2);
    if (periodic)
        plan.period = random_.between((most_slots_ / unit_ + 1) / 2, most_slots_ / unit_) * unit_ -
                      (random_.one_in(2) ? 0 : std::abs(nudge()));
    // With a period just under a unit, one offline rental can reach two expiries of a machine.
    if (periodic && random_.one_in(2)) plan.period = unit_ - random_.below(13);
    if (periodic && coarse_ > 1 && random_.one_in(2)) plan.period = random_.between(unit_ / 2, 3 * unit_ / 2);
    if (periodic && space_.tosses_coins) plan.jobs = int(room_);
    for (auto more = logarithmic(shapes_ ? 2 : slow_ ? 4 : 8); more > 0; --more) add_step(plan);
    if (shapes_ && !random_.one_in(4)) shape(plan.steps.front(), StepKind::Ramp);
    if (shapes_ && random_.one_in(2)) {  // what mostly beats a policy: open many machines, then keep them all alive
        plan.steps = {{.once = periodic}, {.slot = 1}};
        shape(plan.steps.front(), StepKind::Ramp);
        shape(plan.steps.back(), StepKind::Sweep);
        plan.period = periodic ? unit_ : 0;
    }
    const int width = shapes_ || random_.one_in(2) ? 1 : int(random_.between(2, 4));
    for (Step& step : plan.steps) step.rented *= width;
    tidy(plan);
    return plan;
}

Plan PlanMutator::folded(Plan plan) {
    const Time from = any(plan).slot;
    const Time whole = random_.between(1, 8) * unit_;
    const auto next = std::ranges::lower_bound(plan.steps, from + whole - unit_ / 2, {}, &Step::slot);
    const Time end = next == plan.steps.end() || random_.one_in(3)
                         ? from + whole - std::abs(nudge())
                         : next[random_.below(std::min<std::ptrdiff_t>(4, plan.steps.end() - next))].slot;
    const Time earliest = from - random_.between(0, 8) * unit_;
    std::erase_if(plan.steps, [&](const Step& step) { return step.slot >= end || step.slot < earliest; });
    for (Step& step : plan.steps) step.once = (step.slot -= from) < 0;
    plan.period = end - from;
    if (space_.tosses_coins) plan.jobs = int(space_.max_jobs);
    return plan;
}

bool PlanMutator::mutate(Plan& plan) {
    before_ = plan;
    do {
        const Move move = weighted_moves_[random_.below(weighted_moves_.size())];
        (this->*(shapes_ && random_.one_in(3) ? &PlanMutator::change_shape : move))(plan);
        tidy(plan);
    } while (!plan.steps.empty() && random_.one_in(3));
    if (plan.period > most_slots_) plan.steps.clear();
    return plan != before_;
}

int PlanMutator::scaled(int value) {
    const Time change = logarithmic(value + 1);
    return int(random_.one_in(2) ? std::min<Time>(kAll, value + change)
                                 : value - change / 2 - (value > 0 ? change % 2 : 0));
}

void PlanMutator::shape(Step& step, StepKind kind) {
    step = {.slot = step.slot, .rented = random_.one_in(4) ? logarithmic(8) : 1, .once = step.once, .kind = kind};
    const auto releases = std::max<Time>(2, Time(room_) / (space_.rules.g + Time{3}));
    step.again = int(random_.one_in(2) ? random_.between(1, releases) : logarithmic(releases)) / step.rented;
    if (random_.one_in(3)) step.gap = random_.below(int(unit_) / (kind == StepKind::Sweep ? 1 : step.again + 1));
    if (kind == StepKind::Ramp && random_.one_in(3)) step.hold = kAll;
    if (!random_.one_in(3)) step.keep = 0;
}

void PlanMutator::change_shape(Plan& plan) {
    Step& step = any(plan);
    switch (random_.below(8)) {
        case 0:
            shape(step, StepKind(random_.below(3)));
            break;
        case 1:
            step.gap = random_.one_in(2) ? scaled(step.gap) : random_.below(int(unit_));
            break;
        case 2:
            step.most = step.most == kAll   ? logarithmic(std::min(space_.rules.g, 1024) * Time{2})
                        : random_.one_in(2) ? kAll
                                            : scaled(step.most);
            break;
        case 3:  // more releases in the same time
            for (Step& each : plan.steps) {
                if (each.kind == StepKind::Sweep || each.again == 0) continue;
                each.again = std::min(each.again, kAll / 2 - 1) * 2 + 1;
                each.gap /= 2;
            }
            break;
        default:
            step.again = scaled(step.again);
    }
}

Time PlanMutator::nudge() {
    if (random_.one_in(8)) return 0;
    const Time size = random_.between(1, random_.below(4) < coarse_ ? unit_ / 2 : 12);
    return random_.below(4) < after_ ? size : -size;
}

/// Within a unit or two of the slot, and beside the phase of a step, since that is where machines expire.
Time PlanMutator::near(Plan& plan, Time slot) {
    Time other = any(plan).slot;
    if (plan.period > 0 && random_.one_in(2)) other -= plan.period;
    const Time earliest = slot - unit_ + (random_.one_in(2) ? unit_ / 2 : random_.between(-1, 2) * unit_);
    return earliest + phase_of(other + nudge() - earliest, unit_);
}

Step PlanMutator::new_step(Plan& plan) {
    const Step beside = any(plan);
    Step step = random_.one_in(3) ? any(plan) : Step{.rented = int(random_.between(-1, 2) / 2 + random_.below(2))};
    if (random_.one_in(2)) step.rented = 0;
    if (random_.below(4) < extending_) step.extended = 1;
    step.slot = random_.one_in(2) ? beside.slot + unit_ + nudge() : near(plan, beside.slot);
    step.once = plan.period > 0 && random_.one_in(beside.once ? 2 : 8);
    if (step.once) step.slot -= random_.one_in(2) ? plan.period : 0;
    if (shapes_ && !random_.one_in(4)) shape(step, random_.one_in(2) ? StepKind::Sweep : StepKind(random_.below(2)));
    return step;
}

void PlanMutator::retime(Plan& plan) {
    Step& step = any(plan);
    step.slot = random_.one_in(3) ? step.slot + (random_.one_in(2) ? nudge() : -nudge()) : near(plan, step.slot);
}

void PlanMutator::change_rent(Plan& plan) {
    Step& step = any(plan);
    step.rented = stepped(step.rented);
}

void PlanMutator::move_rent(Plan& plan) {
    Step& from = any(plan);
    if (from.rented == 0) return;
    const int moved = random_.one_in(2) ? 1 : from.rented;
    from.rented -= moved;
    Step& to = any(plan);
    to.rented = std::min(to.rented, kAll - moved) + moved;
}

// A pattern often pays better when it is wider, but only if all of it widens.
void PlanMutator::scale_rents(Plan& plan) {
    const int way = random_.below(4);
    const auto least = int(random_.between(1, std::max(1, any(plan).rented)));
    for (Step& step : plan.steps) {
        if (way == 0) {
            for (int* count : {&step.rented, &step.extended, &step.spare, &step.skip, &step.keep, &step.held})
                *count = *count >= kAll / 2 ? kAll : 2 * *count;
        } else if (step.rented >= least) {
            step.rented += way == 1 ? -1 : 1;
        }
    }
}

void PlanMutator::change_extension(Plan& plan) {
    Step& step = any(plan);
    step.extended = stepped(step.extended);
    if (random_.one_in(2)) return;
    step.hold = any_hold(plan, step);
    step.backwards = !random_.one_in(4);
    step.held = random_.one_in(2)
                    ? kAll
                    : int(random_.between(1, std::min(space_.rules.g, 1024) * std::clamp(step.extended, 1, 1024)));
}

void PlanMutator::change_spare(Plan& plan) {
    Step& step = any(plan);
    const int way = random_.below(4);
    step.spare = way == 0   ? 0
                 : way == 1 ? std::min(step.spare, kAll - space_.rules.g) + space_.rules.g
                            : stepped(step.spare);
}

void PlanMutator::change_keeping(Plan& plan) {
    Step& step = any(plan);
    switch (random_.below(8)) {
        case 0:
        case 1:
            step.skip = stepped(step.skip);
            break;
        case 2:
        case 3:
            step.keep = step.keep == kAll ? random_.below(2 * std::min(space_.rules.g, 1024)) : stepped(step.keep);
            break;
        case 4:
            step.keep = kAll;
            step.skip = 0;
            break;
        case 5:
            step.backwards = !step.backwards;
            break;
        case 6:
            step.staggered = !step.staggered;
            break;
        default:
            step.unpaid = !step.unpaid;
    }
}

int PlanMutator::any_hold(Plan& plan, const Step& step) {
    if (random_.one_in(2)) return random_.one_in(2) ? 0 : kAll;
    const Time ahead = step.hold != kAll && random_.one_in(2) ? step.hold : random_.between(1, longest_) * unit_;
    return int(std::clamp<Time>(near(plan, step.slot + ahead) - step.slot, 0, kLastSlot));
}

void PlanMutator::change_hold(Plan& plan) {
    Step& step = any(plan);
    if (random_.one_in(4)) {
        step.trimmed = !step.trimmed;
    } else if (step.hold > 0 && random_.one_in(3)) {
        step.held = step.held == kAll
                        ? 1 + random_.below(std::min(space_.rules.g, 1024) * std::clamp(step.extended, 1, 1024))
                        : stepped(step.held);
    } else {
        step.hold = any_hold(plan, step);
    }
}

void PlanMutator::add_step(Plan& plan) {
    plan.steps.push_back(new_step(plan));
}

void PlanMutator::drop_step(Plan& plan) {
    plan.steps.erase(plan.steps.begin() + random_.below(std::ssize(plan.steps)));
}

void PlanMutator::repeat_stretch(Plan& plan) {
    const Time from = any(plan).slot;
    const Time length = random_.one_in(2) ? any(plan).slot - from : random_.between(1, 4) * unit_ + nudge();
    if (length <= 0) return;
    for (std::size_t index = 0, count = plan.steps.size(); index < count; ++index) {
        const Step step = plan.steps[index];
        if (step.slot >= from) plan.steps[index].slot += length;
        if (step.slot >= from && step.slot < from + length) plan.steps.push_back(step);
    }
    if (plan.period > 0 && from >= 0) plan.period += length;
}

void PlanMutator::change_period(Plan& plan) {
    if (plan.period == 0) {
        add_step(plan);
    } else if (plan.jobs > 0 && random_.one_in(2)) {
        plan.jobs = std::clamp(scaled(plan.jobs), 1, int(space_.max_jobs));
    } else if (random_.one_in(3)) {
        Step& step = any(plan);
        step.once = !step.once;
    } else {
        const Time units = (plan.period + unit_ / 2) / unit_ + (random_.one_in(2) ? 0 : random_.between(-1, 1));
        plan.period = std::max<Time>(
            1, random_.one_in(2) ? units * unit_ : plan.period + (random_.one_in(2) ? nudge() : -nudge()));
    }
}

bool well_formed(const Plan& plan) {
    const auto within = [&](const Step& step) {
        const auto in_range = [&](int Step::* count) { return step.*count >= 0 && step.*count <= kAll; };
        const bool placed = plan.period == 0 || (step.slot < plan.period && (step.once || step.slot >= 0));
        return placed && std::abs(step.slot) <= kLastSlot && std::ranges::all_of(kStepCounts, in_range);
    };
    return !plan.steps.empty() && plan.steps.size() <= kMostSteps && plan.longest >= 1 && plan.longest <= kAll &&
           plan.period >= 0 && plan.period <= kLastSlot && std::ranges::all_of(plan.steps, within) &&
           std::ranges::is_sorted(plan.steps, {}, &Step::slot);
}

}  // namespace isdcu::search
