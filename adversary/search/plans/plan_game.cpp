#include "isdcu/adversary/search/plans/plan_game.hpp"

#include "isdcu/core/random.hpp"

namespace isdcu::search {
namespace {

constexpr MachineId kUnassigned = -1;

bool is_far(Time time) {
    return time > PlanGame::kFar / 2;
}

}  // namespace

PlanGame::PlanGame(const Space& space, OnlineRun& online)
    : space_(space),
      unit_(slots_per_unit(space.rules.tau)),
      slot_ticks_(space.rules.tau / unit_),
      last_slot_(std::min(kFar / 8 / space.rules.tau, kLastSlot) * unit_),
      online_(online),
      memoryless_(online.strategy().glance(space.rules).obstacle.empty()),
      rank_(space.max_jobs) {}

void PlanGame::start(const Plan& plan, std::size_t most_jobs, std::uint64_t most_work) {
    online_.start();
    allows_lasting_ = space_.lasting_jobs && plan.period > 0 && plan.longest == kAll;
    longest_ = std::min<Time>(plan.longest, space_.max_length / space_.rules.tau) * space_.rules.tau;
    most_jobs_ = std::min(most_jobs, space_.max_jobs);
    most_work_ = online_.effort().work() + most_work;
    next_slot_ = clock_ = sweep_end_ = last_swept_ = 0;
    entries_.clear();
    offline_.clear();
    kept_.clear();
    offline_used_ = 0;
    cost_ = offline_cost_ = renewals_ = 0;
    best_prefix_ = {};
}

bool PlanGame::play(const Step& step, Time slot) {
    slot = std::max(slot, next_slot_);
    if (slot > last_slot_ || !sweep_until(slot)) return false;
    if (step.kind == StepKind::Sweep) {
        sweep_ = step;
        sweep_end_ = std::min(last_slot_, slot + (step.again + Time{1}) * unit_);
        clock_ = std::max(clock_, time_of(slot));
        return true;
    }
    const bool ramp = step.kind == StepKind::Ramp;
    const Time last = slot + step.again * (step.gap + Time{1});
    if (last > last_slot_ || std::size_t(step.again) >= most_jobs_) return false;
    const Time end = !ramp ? 0 : step.hold == kAll ? kFar : time_of(std::min(last_slot_, last + step.hold) + 1);
    for (const Time first = slot; slot <= last; slot += step.gap + 1) {
        if (!sweep_until(slot)) return false;
        advance(time_of(slot));
        const Cost rented = step.rented - (ramp || slot == first ? 0 : std::ssize(offline_));
        const std::size_t before = entries_.size();
        if (!release(step, clock_, std::max<Cost>(0, rented), {}, end)) return false;
        next_slot_ = entries_.size() > before ? slot + 1 : slot;
    }
    return true;
}

bool PlanGame::sweep_until(Time slot) {
    const Time limit = time_of(std::min(slot, sweep_end_));
    const Time lead = time_of(std::min<Time>(sweep_.gap, unit_ - 1)) + std::max<Time>(1, slot_ticks_ / 8);
    while (clock_ < limit) {
        const Targets targets = next_targets();
        if (targets.expiry - lead >= limit) break;
        last_swept_ = targets.expiry;
        advance(std::max(clock_, targets.expiry - lead));
        const auto rented = [&] { return std::max<Cost>(0, sweep_.rented - std::ssize(offline_)); };
        if (free_places(sweep_, rented()) <= 0 && !kept_.empty()) {
            const Time freed = std::ranges::min(kept_, {}, &KeptJob::departure).departure;
            if (freed < std::min(limit, targets.expiry)) advance(freed);
        }
        // A clairvoyant algorithm must be told a departure, so it gets the one that the job on a target needs.
        const Time end = space_.rules.setting == Setting::Clairvoyant ? targets.expiry + 1 : 0;
        if (!release(sweep_, clock_, rented(), targets, end)) return false;
    }
    return true;
}

PlanGame::Targets PlanGame::next_targets() {
    Targets targets;
    for (const Machine& machine : online_.fleet().machines()) {
        const Time expiry = online_.paid_until(machine.id);
        if (expiry <= std::max(last_swept_, clock_) || expiry > targets.expiry) continue;
        targets = {expiry, expiry == targets.expiry ? targets.count + 1 : 1};
    }
    return targets;
}

void PlanGame::advance(Time now) {
    clock_ = now = std::max(clock_, now);
    std::erase_if(kept_, [&](KeptJob job) {
        if (job.departure > now) return false;
        --std::ranges::find(offline_, job.offline, &OfflineMachine::id)->load;
        return true;
    });
    std::erase_if(offline_,
                  [&](const OfflineMachine& machine) { return machine.until <= now || machine.id == kUnassigned; });
}

Cost PlanGame::free_places(const Step& step, Cost rented) const {
    return std::min<Cost>(step.most, (std::ssize(offline_) + rented) * space_.rules.g - std::ssize(kept_) - step.spare);
}

// With an `end`, every job is meant to stay until then. With none, the departures are chosen after the placements.
bool PlanGame::release(const Step& step, Time now, Cost rented, Targets targets, Time end) try {
    Effort& effort = online_.effort();
    effort.add_overhead(2 * kWorkOfAnAnswer + offline_.size());
    Cost count = free_places(step, rented);
    if (count <= 0) return true;
    const std::size_t first = entries_.size();
    const auto room = Cost(most_jobs_ - first);
    if (targets.count > 0) count = std::min(count, std::max<Cost>(1, room));
    if (count > room || effort.work() > most_work_ || effort.overdue()) return false;

    const Time until = now + space_.rules.tau;
    offline_.insert(std::ranges::upper_bound(offline_, until, {}, &OfflineMachine::until),
                    std::size_t(std::min(rented, count)), {until});
    int extended = step.extended;
    if (targets.count > 0) {
        const auto lasting =
            offline_.end() - std::ranges::upper_bound(offline_, targets.expiry, {}, &OfflineMachine::until);
        extended = int(std::max<Cost>(extended, step.rented - lasting));
    }
    clock_ = now + 1;
    if (end > 0) {
        release_until(now, end == kFar && allows_lasting_ ? end : std::clamp(end, now + 1, now + longest_), count,
                      extended, targets);
    } else {
        see_landings(now, count, targets);
        for (std::size_t job = first; step.staggered && targets.count == 0 && job < entries_.size(); ++job) {
            const auto rank = Time(rank_[std::size_t(online_.machine_of(job))]);
            clock_ =
                std::max(clock_, entries_[job].job.departure += std::min(rank, std::max<Time>(0, slot_ticks_ - 2)));
        }
        keep_jobs(step, now, extended, targets.expiry);
        settle(first);
    }
    if (score().exceeds(best_prefix_)) best_prefix_ = score();
    return true;
} catch (const OutOfTime&) {
    return false;
}

void PlanGame::release_until(Time now, Time end, Cost count, int extended, Targets targets) {
    for (; count > 0; --count) {
        OfflineMachine& host = *find_host(end);
        const std::size_t job = entries_.size();
        entries_.push_back({{now, now + 1}, kUnassigned});
        keep(job, host.until >= end || extended-- > 0 ? end : host.until, host);
        const bool hit = online_.paid_until(online_.place(entries_, job, entries_[job].job)) == targets.expiry;
        bill(job);
        if (hit && --targets.count == 0) break;
    }
}

// A clairvoyant algorithm is told that every job is filler. The crowd is then played again, with the truth.
void PlanGame::see_landings(Time now, Cost count, Targets targets) {
    const bool trial = space_.rules.setting == Setting::Clairvoyant;
    if (trial && memoryless_) before_trial_ = online_.fleet();
    landings_.clear();
    for (; count > 0; --count) {
        const std::size_t job = entries_.size();
        entries_.push_back({{now, now + 1}, kUnassigned});
        const MachineId machine = online_.place(entries_, job, {now, trial ? now + 1 : kNever});
        std::size_t& rank = rank_[std::size_t(machine)];
        if (rank < landings_.size() && landings_[rank].machine == machine) {
            landings_[rank].job = job;
            continue;
        }
        rank = landings_.size();
        landings_.push_back({machine, job});
        if (online_.paid_until(machine) == targets.expiry && --targets.count == 0) break;
    }
}

// The first offline machine with room that lasts as long as is wanted, else the one that comes nearest.
PlanGame::OfflineMachine* PlanGame::find_host(Time wanted) {
    OfflineMachine* host = nullptr;
    for (OfflineMachine& offline : offline_) {
        if (offline.load == space_.rules.g) continue;
        if (offline.until >= wanted) return &offline;
        if (host == nullptr || std::pair(offline.until, -offline.load) > std::pair(host->until, -host->load))
            host = &offline;
    }
    return host;
}

void PlanGame::keep_jobs(const Step& step, Time now, int extended, Time target_expiry) {
    const Time tau = space_.rules.tau;
    const Time latest = allows_lasting_ && step.hold == kAll ? kFar : now + longest_;
    const Time held = step.hold == kAll ? kFar : now + time_of(std::min<Time>(step.hold, (longest_ / tau + 1) * unit_));
    const auto is_target = [&](Landing landing) { return online_.paid_until(landing.machine) == target_expiry; };
    if (step.backwards) std::ranges::reverse(landings_);
    if (target_expiry != kNever) std::ranges::stable_partition(landings_, is_target);
    int to_skip = step.skip;
    int to_keep = step.keep;
    int kept = 0;
    for (const Landing landing : landings_) {
        const Time paid_until = online_.paid_until(landing.machine);
        const Time expiry = paid_until <= now ? now + tau : paid_until;
        const auto trimmed = [&](Time end) {
            return step.trimmed && end > expiry && !is_far(end) ? end - (end - expiry - 1) % tau : end;
        };
        const Time least = step.unpaid ? now + 1 : expiry + 1;
        const Time wanted = trimmed(std::min(latest, std::max(kept < step.held ? held : 0, expiry + 1)));
        OfflineMachine* const host = wanted < least ? nullptr : find_host(wanted);
        if (host == nullptr) continue;
        const bool extends = host->until < wanted && extended > 0;
        if (!extends && host->until < least) continue;
        if (!is_target(landing) && (to_skip-- > 0 || to_keep-- <= 0)) continue;
        keep(landing.job, extends ? wanted : trimmed(std::min(wanted, host->until)), *host);
        extended -= int(extends);
        ++kept;
    }
}

void PlanGame::keep(std::size_t job, Time departure, OfflineMachine& host) {
    entries_[job].job.departure = departure;
    assign(job, host);
    ++host.load;
    kept_.push_back({departure, host.id});
    if (departure <= host.until) return;
    host.until = host.paid_until;
    const auto moved = offline_.begin() + (&host - offline_.data());
    std::rotate(moved, moved + 1,
                std::ranges::upper_bound(moved + 1, offline_.end(), host.until, {}, &OfflineMachine::until));
}

void PlanGame::assign(std::size_t job, OfflineMachine& machine) {
    if (machine.id == kUnassigned) machine.id = offline_used_++;
    entries_[job].machine = machine.id;
    const Cost units = bill_job(machine.paid_until, entries_[job].job, space_.rules.tau);
    if (!is_far(entries_[job].job.departure)) offline_cost_ += units;
}

void PlanGame::bill(std::size_t job) {
    const MachineId machine = online_.machine_of(job);
    const bool was_open = online_.paid_until(machine) != kLongAgo;
    const Cost units = online_.bill(machine, entries_[job].job);
    if (was_open && entries_[job].job.length() <= space_.rules.tau) renewals_ += units;
    if (!is_far(entries_[job].job.departure)) cost_ += units;
}

void PlanGame::settle(std::size_t first) {
    // The filler goes first to the offline machines that are paid for already.
    std::size_t job = first;
    for (const bool paid : {true, false}) {
        for (OfflineMachine& machine : offline_) {
            if (paid != (machine.id != kUnassigned)) continue;
            for (int room = space_.rules.g - machine.load; room > 0 && job < entries_.size(); ++job) {
                if (entries_[job].machine != kUnassigned) continue;
                assign(job, machine);
                --room;
            }
        }
    }

    const bool blind = space_.rules.setting == Setting::NonClairvoyant;
    const auto longer_than_told = [](const ScheduledJob& entry) { return entry.job.length() > 1; };
    const bool replays = !blind && std::ranges::any_of(std::span(entries_).subspan(first), longer_than_told);
    if (replays && memoryless_) {
        std::swap(online_.fleet(), before_trial_);
    } else if (replays) {  // a strategy with a memory can forget the trial only by starting again
        online_.start();
        cost_ = renewals_ = 0;
        first = 0;
    }
    for (job = first; job < entries_.size(); ++job) {
        if (blind) online_.fleet().end_job(online_.machine_of(job), entries_[job].job);
        if (replays) online_.place(entries_, job, entries_[job].job);
        bill(job);
    }
}

PlanGame::Visit PlanGame::visit(Time slot) {
    const Time now = time_of(slot);
    const Time tau = space_.rules.tau;
    advance(now);
    online_.fleet().advance(now);
    const std::span<const Machine> machines = online_.fleet().machines();
    online_.effort().add_overhead(4 * (machines.size() + offline_.size() + kept_.size()));

    const bool by_order = memoryless_ && (!allows_lasting_ || space_.rules.setting != Setting::Clairvoyant);
    phases_.assign(1, 0);
    idle_times_.clear();
    for (const Machine& machine : machines) {
        phases_.push_back((online_.paid_until(machine.id) - now) % tau);
        idle_times_.push_back(machine.idle_since);
    }
    for (const OfflineMachine& machine : offline_) phases_.push_back((machine.until - now) % tau);
    for (const KeptJob job : kept_) phases_.push_back(is_far(job.departure) ? 0 : (job.departure - now) % tau);
    std::ranges::sort(phases_);
    std::ranges::sort(idle_times_);
    const auto rank = [](const std::vector<Time>& all, Time one) {
        return std::ranges::lower_bound(all, one) - all.begin();
    };
    const auto ahead = [&](Time time) {
        const Time phase = (time - now) % tau;
        return (is_far(time) ? kFar : time - now - phase) + (by_order ? rank(phases_, phase) : phase);
    };
    const auto lasting_units = [&](Time paid_until) {
        return is_far(paid_until) ? (kFar + tau) / tau - (paid_until - now - 1) / tau : 0;
    };

    // The hash is a sum of facts, each about the machine at some position, so their order does not matter.
    Visit visit{std::uint64_t(2 * std::max<Time>(0, next_slot_ - slot) + (sweep_end_ > slot ? 1 : 0)),
                {cost_, offline_cost_, entries_.size(), 0, 1, renewals_}};
    enum Fact : std::uint8_t { Expiry, Idleness, Departure, OfflineExpiry, OfflineDeparture };
    const auto add = [&](Fact fact, std::ptrdiff_t position, Time value) {
        visit.state += mix_bits(mix_bits(std::uint64_t(8 * position + fact + 1)) + std::uint64_t(value));
    };
    for (const Machine& machine : machines) {
        const std::ptrdiff_t position = &machine - machines.data();
        add(Expiry, position, ahead(online_.paid_until(machine.id)));
        add(Idleness, position,
            by_order || machine.busy() ? rank(idle_times_, machine.idle_since) : machine.idle_since - now - 1);
        visit.score.cost += lasting_units(online_.paid_until(machine.id));
    }
    for (const RunningJob job : online_.fleet().running()) {
        add(Departure, std::ranges::lower_bound(machines, job.machine, {}, &Machine::id) - machines.begin(),
            is_far(job.departure) ? -1 : ahead(job.departure));
    }
    for (const OfflineMachine& machine : offline_) {
        add(OfflineExpiry, &machine - offline_.data(), ahead(machine.until));
        visit.score.offline += lasting_units(machine.until);
    }
    for (const KeptJob job : kept_) {
        add(OfflineDeparture, std::ranges::find(offline_, job.offline, &OfflineMachine::id) - offline_.begin(),
            is_far(job.departure) ? -1 : ahead(job.departure));
    }
    return visit;
}

}  // namespace isdcu::search
