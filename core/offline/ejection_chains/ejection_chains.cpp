// Simulated annealing whose move concerns two machines. It sends a job to the other one, and each later job that then
// finds no room crosses over too. That works with sizes, and its cost does not grow with the instance. The true cost is
// flat almost everywhere, so a rebate on the unused end of each rental gives it a slope.
#include <array>
#include <cmath>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {
namespace {

/// In units.
constexpr double kFirstTemperature = 0.01;

class PairAnnealer {
public:
    PairAnnealer(const Instance& instance, const Assignment& schedule)
        : instance_(instance),
          machine_of_(split_into_rentals(instance, schedule)),
          hosts_(std::size_t(std::ranges::max(machine_of_)) + 1) {
        for (std::size_t index = 0; index < machine_of_.size(); ++index) {
            const Job job = instance.jobs[index];
            hosts_[std::size_t(machine_of_[index])].jobs.push_back({job.arrival, job.departure, job.size, int(index)});
        }
        for (Host& host : hosts_) cost_ += (host.bill = bill(host.jobs)).units;
    }

    void attempt(double temperature, Random& random) {
        int job = int(random.below(machine_of_.size()));
        const MachineId from = machine_of_[std::size_t(job)];
        // A machine's cost is decided at its two ends.
        if (const std::vector<Placed>& own = hosts_[std::size_t(from)].jobs; random.one_in(2)) {
            const std::size_t depth = random.below(std::min<std::size_t>(own.size(), 6));
            job = own[random.one_in(2) ? depth : own.size() - 1 - depth].job;
        }
        const MachineId to = partner_for(job, random);
        if (to == from) return;
        Host& left = hosts_[std::size_t(from)];
        Host& right = hosts_[std::size_t(to)];
        if (!exchange(left, right, job)) return;

        const Bill new_left = bill(trial_[0]);
        const Bill new_right = bill(trial_[1]);
        const Cost units = new_left.units + new_right.units - left.bill.units - right.bill.units;
        const double rebate = new_left.rebate + new_right.rebate - left.bill.rebate - right.bill.rebate;
        if ((double(units) - rebate) * 1024 > temperature * double(random.tolerance(1024))) return;
        cost_ += units;
        left.jobs.swap(trial_[0]);
        right.jobs.swap(trial_[1]);
        left.bill = new_left;
        right.bill = new_right;
        for (const MachineId machine : {from, to}) {
            for (const Placed& placed : hosts_[std::size_t(machine)].jobs)
                machine_of_[std::size_t(placed.job)] = machine;
        }
    }

    [[nodiscard]] Cost cost() const { return cost_; }
    [[nodiscard]] const Assignment& schedule() const { return machine_of_; }

private:
    struct Placed {
        Time arrival;
        Time departure;
        int size;
        int job;
    };
    struct Bill {
        Cost units = 0;
        double rebate = 0;
    };
    struct Host {
        std::vector<Placed> jobs;  // in release order
        Bill bill;
    };

    /// The jobs that run on one machine, as `exchange` goes through time.
    struct Sweep {
        std::vector<std::pair<Time, Size>> running;  // latest first
        Load load;

        void clear() {
            running.clear();
            load = {};
        }

        void advance(Time now) {
            for (; !running.empty() && running.back().first <= now; running.pop_back()) load -= running.back().second;
        }

        void add(Time departure, Size size) {
            running.emplace_back();
            auto slot = running.end() - 1;
            for (; slot != running.begin() && (slot - 1)->first < departure; --slot) *slot = *(slot - 1);
            *slot = {departure, size};
            load += size;
        }
    };

    /// With one resource it need not look the job up.
    [[nodiscard]] Size sizes_of(const Placed& job) const {
        return instance_.more_g.empty() ? Size{job.size} : instance_.jobs[std::size_t(job.job)].sizes();
    }

    [[nodiscard]] Bill bill(const std::vector<Placed>& jobs) const {
        const auto tau = double(instance_.tau);
        Cost units = 0;
        double rebates = 0;
        Time paid_until = kLongAgo;
        Time busy_until = kLongAgo;
        const auto end_rental = [&] { rebates += 1 - std::sqrt(1 - double(paid_until - busy_until) / tau); };
        for (const Placed& job : jobs) {
            if (job.arrival >= paid_until) end_rental();
            units += bill_job(paid_until, {job.arrival, job.departure}, instance_.tau);
            busy_until = std::max(busy_until, job.departure);
        }
        end_rental();
        return {units, rebates};
    }

    // A machine that gets a job soon after this one arrives is likely to have room for it.
    MachineId partner_for(int job, Random& random) const {
        const std::int64_t count = std::ssize(machine_of_);
        const std::int64_t reach = std::min(count, std::int64_t{4} << random.below(random.one_in(4) ? 12 : 6));
        const std::int64_t other = random.between(std::max<std::int64_t>(0, job - (random.one_in(4) ? reach : 0)),
                                                  std::min(count - 1, job + reach));
        return machine_of_[std::size_t(other)];
    }

    /// Fills `trial_`. False if some job fits on neither machine.
    bool exchange(const Host& from, const Host& to, int sent) {
        const Job moved = instance_.jobs[std::size_t(sent)];
        const std::array lists{&from.jobs, &to.jobs};
        std::array<std::vector<Placed>::const_iterator, 2> next;
        for (const std::size_t side : {1U, 0U}) {
            sweeps_[side].clear();
            for (next[side] = lists[side]->begin(); next[side] != lists[side]->end() && next[side]->job < sent;
                 ++next[side]) {
                if (next[side]->departure > moved.arrival)
                    sweeps_[side].add(next[side]->departure, sizes_of(*next[side]));
            }
            if (side == 1 && !sweeps_[side].load.fits(moved.sizes(), instance_.capacity())) return false;
        }
        for (const std::size_t side : {0U, 1U}) trial_[side].assign(lists[side]->begin(), next[side]);

        // Once every job that crossed has left, the rest fits as it did.
        Time disturbed_until = moved.arrival + 1;
        while (next[0] != lists[0]->end() || next[1] != lists[1]->end()) {
            const std::size_t home =
                next[1] == lists[1]->end() || (next[0] != lists[0]->end() && next[0]->job < next[1]->job) ? 0 : 1;
            const Placed& job = *next[home];
            if (job.arrival >= disturbed_until && job.job > sent) break;
            ++next[home];
            const auto fits = [&](std::size_t side) {
                sweeps_[side].advance(job.arrival);
                return sweeps_[side].load.fits(sizes_of(job), instance_.capacity());
            };
            const bool crosses = job.job == sent || !fits(home);
            const std::size_t side = crosses ? 1 - home : home;
            if (crosses && !fits(side)) return false;
            if (crosses) disturbed_until = std::max(disturbed_until, job.departure);
            sweeps_[side].add(job.departure, sizes_of(job));
            trial_[side].push_back(job);
        }
        for (const std::size_t side : {0U, 1U}) trial_[side].insert(trial_[side].end(), next[side], lists[side]->end());
        return true;
    }

    const Instance& instance_;
    Assignment machine_of_;
    std::vector<Host> hosts_;
    Cost cost_ = 0;
    std::array<Sweep, 2> sweeps_;
    std::array<std::vector<Placed>, 2> trial_;
};

class EjectionChains final : public Method {
public:
    explicit EjectionChains(const Problem& problem) : problem_(problem) {}

    bool run(int round) override {
        // It goes on from its own schedule, which may have drifted somewhere better than it looks, unless that is
        // beaten.
        if (schedule_.empty() || problem_.incumbent.bracket().upper < cost_) schedule_ = problem_.incumbent.schedule();
        const int sweeps = 2 << std::min(round, 5);
        for (int sweep = 0; sweep < sweeps && !problem_.over(); ++sweep) {
            PairAnnealer annealer(problem_.part, schedule_);  // afresh, so that each rental is a machine of its own
            const double temperature = kFirstTemperature * (sweeps - sweep) / sweeps;
            for (std::size_t move = 0; move < 2 * schedule_.size() && (move % 256 != 0 || !problem_.over()); ++move)
                annealer.attempt(temperature, random_);
            schedule_ = annealer.schedule();
            cost_ = annealer.cost();
            if (cost_ < problem_.incumbent.bracket().upper) problem_.incumbent.offer(schedule_);
        }
        return true;
    }

private:
    const Problem& problem_;
    Random random_{2};
    Assignment schedule_;
    Cost cost_ = 0;
};

}  // namespace

std::unique_ptr<Method> ejection_chains(const Problem& problem) {
    return std::make_unique<EjectionChains>(problem);
}

}  // namespace isdcu::offline
