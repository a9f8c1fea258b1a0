#include "isdcu/core/offline/hall_cuts/separation.hpp"

#include <algorithm>

#include "isdcu/core/offline/part.hpp"

namespace isdcu::offline {
namespace {

constexpr double kLeastShortfall = 0.01;
/// Neighbouring cliques give nearly the same cut.
constexpr int kCliquesPerCut = 4;

// Draw jobs and windows as points (start, end). A set of jobs loses nothing by taking in every job that contains one of
// them, so the sets worth trying are the regions above a rising staircase, and the windows that count are those in the
// same region. Dynamic programming finds the region in which the jobs most outweigh the windows.
class CliqueSeparator {
public:
    explicit CliqueSeparator(int g) : g_(g) {}

    /// The machines that `cut` lacks, or 0. Both lists are in order of their start.
    double separate(const std::vector<Job>& jobs, const std::vector<WindowShare>& open, HallCut& cut) {
        draw(jobs, open);
        accumulate();
        double shortfall = kLeastShortfall;
        std::optional<std::size_t> level;
        for (std::size_t last = 0; last < levels_; ++last) {
            const Cell& region = cell(starts_.size(), last);
            const double lacking = double(machines_for(region.load)) - region.rented;
            if (lacking <= shortfall + kNoise) continue;
            shortfall = lacking;
            level = last;
        }
        if (!level) return 0;
        std::vector<std::size_t> lowest(starts_.size() + 1);
        for (std::size_t column = lowest.size(); column-- > 0; level = cell(column, *level).level_before)
            lowest[column] = *level;
        std::vector<Job> chosen;
        for (const Job job : jobs) {
            if (level_of(job.departure) >= lowest[column_of(job.arrival)]) chosen.push_back(job);
        }
        cut = cut_of(std::move(chosen));
        return shortfall;
    }

private:
    static constexpr double kNoise = 1e-9;

    /// At first what lies in the cell. Then the totals of the best region whose lowest cell in this column it is.
    struct Cell {
        std::int64_t load = 0;
        double rented = 0;
        std::size_t level_before = 0;
    };

    [[nodiscard]] std::int64_t machines_for(std::int64_t load) const { return (load + g_ - 1) / g_; }
    [[nodiscard]] std::size_t column_of(Time start) const {
        return std::size_t(std::ranges::upper_bound(starts_, start) - starts_.begin());
    }
    [[nodiscard]] std::size_t level_of(Time end) const {
        return std::size_t(std::ranges::lower_bound(ends_, end) - ends_.begin());
    }
    Cell& cell(std::size_t column, std::size_t level) { return cells_[column * levels_ + level]; }

    void draw(const std::vector<Job>& jobs, const std::vector<WindowShare>& open) {
        starts_.clear();
        ends_.clear();
        for (const WindowShare& share : open) {
            starts_.push_back(share.window.arrival);
            ends_.push_back(share.window.departure);
        }
        std::ranges::sort(ends_);
        for (std::vector<Time>* times : {&starts_, &ends_})
            times->erase(std::ranges::unique(*times).begin(), times->end());
        levels_ = ends_.size() + 2;  // one for jobs that outlast every window, and one above them all
        cells_.assign((starts_.size() + 1) * levels_, {});
        for (const Job job : jobs) cell(column_of(job.arrival), level_of(job.departure)).load += job.size;
        for (const auto& [window, amount] : open)
            cell(column_of(window.arrival), level_of(window.departure)).rented += amount;
    }

    void accumulate() {
        const auto excess = [per_size = 1 / double(g_)](const Cell& region) {
            return double(region.load) * per_size - region.rented;
        };
        for (std::size_t column = 0; column <= starts_.size(); ++column) {
            for (std::size_t level = levels_ - 1; level-- > 0;) {
                cell(column, level).load += cell(column, level + 1).load;
                cell(column, level).rented += cell(column, level + 1).rented;
            }
            std::size_t best = 0;
            for (std::size_t level = 0; column > 0 && level < levels_; ++level) {
                if (excess(cell(column - 1, level)) > excess(cell(column - 1, best)) - kNoise) best = level;
                cell(column, level).load += cell(column - 1, best).load;
                cell(column, level).rented += cell(column - 1, best).rented;
                cell(column, level).level_before = best;
            }
        }
    }

    [[nodiscard]] HallCut cut_of(std::vector<Job> jobs) const {
        std::int64_t load = 0;
        for (const Job job : jobs) load += job.size;
        HallCut cut{{}, int(machines_for(load))};
        // Without the shortest jobs fewer windows count, and rounding up may still ask for as many.
        std::ranges::stable_sort(jobs, std::greater(), &Job::length);
        for (; machines_for(load - jobs.back().size) == cut.rentals; jobs.pop_back()) load -= jobs.back().size;
        std::ranges::stable_sort(jobs, {}, &Job::arrival);
        std::vector<Job>& steps = cut.staircase;
        for (const Job job : jobs) {
            while (!steps.empty() && steps.back().departure >= job.departure) steps.pop_back();
            if (steps.empty() || steps.back().arrival < job.arrival) steps.push_back({job.arrival, job.departure});
        }
        return cut;
    }

    std::int64_t g_;
    std::vector<Time> starts_;
    std::vector<Time> ends_;
    std::size_t levels_ = 0;
    std::vector<Cell> cells_;
};

std::vector<HallCut> worst_cuts(const Instance& instance, const std::vector<WindowShare>& shares, int stride,
                                Random& random) {
    CliqueSeparator separator(instance.g);
    std::vector<HallCut> cuts;
    std::vector<Job> running;
    std::vector<WindowShare> open;
    auto job = instance.jobs.begin();
    auto share = shares.begin();
    int tried = 0;
    double worst = 0;
    for (const Time now : clique_instants(instance)) {
        if (!random.one_in(stride)) continue;
        for (; job != instance.jobs.end() && job->arrival <= now; ++job) running.push_back(*job);
        for (; share != shares.end() && share->window.arrival <= now; ++share) open.push_back(*share);
        std::erase_if(running, [now](Job other) { return other.departure <= now; });
        std::erase_if(open, [now](const WindowShare& other) { return other.window.departure <= now; });
        if (tried++ % kCliquesPerCut == 0) worst = 0;
        HallCut cut;
        const double shortfall = separator.separate(running, open, cut);
        if (shortfall <= worst || (!cuts.empty() && cuts.back().staircase == cut.staircase)) continue;
        if (worst > 0) cuts.pop_back();
        cuts.push_back(std::move(cut));
        worst = shortfall;
    }
    return cuts;
}

}  // namespace

// The dual feasible functions of Fekete and Schepers (2001). For a whole k, a size x (as a share of a machine) stays if
// (k+1)x is whole, and else becomes floor((k+1)x)/k. If a machine holds a job of the second kind, the floors of all its
// jobs sum to k at most, and no new size is above its floor over k. So the new sizes fit too.
std::vector<Instance> with_rounded_sizes(const Instance& instance) {
    std::vector<Instance> copies{instance};
    if (!has_sizes(instance)) return copies;
    for (std::size_t resource = 0; resource < instance.capacity().resources(); ++resource) {
        const int g = instance.capacity()[resource];
        const auto add_copy = [&](int capacity, auto resized) {
            Instance& copy = copies.emplace_back(Instance{instance.tau, capacity, {}});
            for (const Job job : instance.jobs) {
                if (const int size = resized(job.sizes()[resource]); size > 0) copy.jobs.push_back(job.with({size}));
            }
        };
        if (resource > 0) add_copy(g, std::identity());
        for (int k = 1; k <= 3; ++k) {
            add_copy(k * (k + 1), [g, k](std::int64_t size) {
                const auto [whole, rest] = std::div(size * (k + 1), std::int64_t{g});
                return int(whole) * (rest == 0 ? k : k + 1);
            });
        }
    }
    return copies;
}

std::vector<HallCut> violated_cuts(const std::vector<Instance>& demands, const std::vector<WindowShare>& shares,
                                   int stride, Random& random) {
    std::vector<HallCut> cuts;
    for (const Instance& demand : demands)
        std::ranges::move(worst_cuts(demand, shares, stride, random), std::back_inserter(cuts));
    return cuts;
}

}  // namespace isdcu::offline
