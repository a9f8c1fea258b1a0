// A part whose jobs all run at one instant, and within one unit, is an instance of bin packing. Jobs of one size are
// then alike, so its relaxation needs a row only for each size (Gilmore and Gomory, 1961), and pricing is a plain
// knapsack.
//
// Give each size any price. If no machine can hold jobs worth more than W, then every schedule has at least the price
// of all the jobs over W machines. That is worked out in integers, so no error of the solver can make it wrong.
#include <cmath>
#include <map>

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/offline/method.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {
namespace {

constexpr double kPriceOfAMachine = 1 << 24;
constexpr double kSlack = 1e-6;

/// The sizes of one machine's jobs, each as its row.
using Pattern = std::vector<std::size_t>;

class BinPacking final : public Method {
public:
    BinPacking(const Problem& problem, const std::map<int, std::vector<std::size_t>>& jobs_by_size)
        : problem_(problem) {
        for (const auto& [size, jobs] : jobs_by_size) {
            sizes_.push_back(std::size_t(size));
            jobs_.push_back(jobs);
        }
        programme_.add_rows(std::vector<LinearProgramme::Row>(sizes_.size()));
        std::vector<Pattern> singles;
        for (std::size_t row = 0; row < sizes_.size(); ++row) singles.push_back({row});
        add(singles);
        begin_dive();
    }

    bool run(int /*round*/) override {
        for (int step = 0; step < 30 && !problem_.over(); ++step) {
            if (!programme_.solve([this] { return problem_.over(); })) return false;
            const auto target = double(problem_.incumbent.bracket().upper - 1 - std::ssize(committed_));
            // While the bound is being raised, or the dive is above its target, better patterns are needed.
            const double enough =
                !root_solved_ ? 0
                              : std::min(target, double(problem_.incumbent.bracket().lower - std::ssize(committed_)));
            if (programme_.objective() > enough + kSlack && add_profitable_patterns()) continue;
            root_solved_ = true;
            if (programme_.objective() > target + kSlack || !commit()) begin_dive();
        }
        return true;
    }

private:
    void add(const std::vector<Pattern>& patterns) {
        std::vector<LinearProgramme::Column> columns;
        for (const Pattern& pattern : patterns) {
            std::vector<LinearProgramme::Term>& terms = columns.emplace_back(LinearProgramme::Column{1}).terms;
            for (const std::size_t row : pattern) {
                if (terms.empty() || terms.back().index != row) terms.push_back({row, 0});
                ++terms.back().coefficient;
            }
            patterns_.push_back(pattern);
        }
        programme_.add_columns(columns);
    }

    /// A new dive keeps some of the last one's machines, since it is mostly the last few that were wrong.
    void begin_dive() {
        committed_.resize(random_.one_in(3) ? 0 : random_.below(committed_.size() + 1));
        left_.clear();
        for (const std::vector<std::size_t>& jobs : jobs_) left_.push_back(jobs.size());
        for (const Pattern& pattern : committed_) {
            for (const std::size_t row : pattern) --left_[row];
        }
        set_demands();
    }

    void set_demands() {
        for (std::size_t row = 0; row < left_.size(); ++row) programme_.set_row_lower(row, double(left_[row]));
    }

    // best_[k][c] is the most that room c can hold of the first k items. Each row of that table gives a pattern.
    bool add_profitable_patterns() {
        const auto room = std::size_t(problem_.part.g);
        std::vector<std::size_t> items;
        std::vector<std::int64_t> prices(sizes_.size());
        std::int64_t total = 0;
        for (std::size_t row = 0; row < sizes_.size(); ++row) {
            const double price = programme_.prices()[row];
            if (price > kSlack) prices[row] = std::llround(std::min(price, 1.0) * kPriceOfAMachine);
            total += prices[row] * std::int64_t(left_[row]);
            if (prices[row] > 0) items.insert(items.end(), std::min(left_[row], room / sizes_[row]), row);
        }
        best_.resize((items.size() + 1) * (room + 1));
        const auto best = [&](std::size_t count) { return std::span(best_).subspan(count * (room + 1), room + 1); };
        for (std::size_t item = 0; item < items.size(); ++item) {
            const auto [without, with] = std::pair(best(item), best(item + 1));
            const std::size_t size = sizes_[items[item]];
            std::ranges::copy(without, with.begin());
            for (std::size_t used = size; used <= room; ++used)
                with[used] = std::max(without[used], without[used - size] + prices[items[item]]);
        }
        const std::int64_t most = std::max<std::int64_t>(1, best(items.size())[room]);
        const Cost bound = std::ssize(committed_) + (total + most - 1) / most;
        if (committed_.empty()) problem_.incumbent.raise_lower(bound);
        if (bound >= problem_.incumbent.bracket().upper) return false;

        std::vector<Pattern> patterns;
        for (std::size_t last = items.size(); last-- > 0;) {
            const std::size_t row = items[last];
            if ((last + 1 < items.size() && items[last + 1] == row) ||
                double(best(last)[room - sizes_[row]] + prices[row]) < kPriceOfAMachine * (1 + 10 * kSlack))
                continue;
            Pattern& pattern = patterns.emplace_back(1, row);
            for (std::size_t item = last, free = room - sizes_[row]; item-- > 0;) {
                if (best(item + 1)[free] == best(item)[free]) continue;
                free -= sizes_[pattern.emplace_back(items[item])];
            }
        }
        add(patterns);
        return !patterns.empty();
    }

    /// Fills a machine with what is left of the pattern's jobs.
    void fill(Pattern pattern) {
        std::erase_if(pattern, [&](std::size_t row) {
            if (left_[row] == 0) return true;
            --left_[row];
            return false;
        });
        if (!pattern.empty()) committed_.push_back(std::move(pattern));
    }

    /// Commits the whole machines of the solution, or else one that is nearly whole. False if the dive ends with that.
    bool commit() {
        const std::size_t before = committed_.size();
        std::pair<double, std::size_t> nearest;
        const std::span<const double> amounts = programme_.values();
        for (std::size_t index = 0; index < amounts.size(); ++index) {
            if (amounts[index] < kSlack) continue;
            for (auto whole = std::llround(std::floor(amounts[index] + kSlack)); whole > 0; --whole)
                fill(patterns_[index]);
            const bool is_of_use =
                std::ranges::any_of(patterns_[index], [&](std::size_t row) { return left_[row] > 0; });
            if (is_of_use) nearest = std::max(nearest, {amounts[index] + random_.below(1000) / 5000.0, index});
        }
        if (committed_.size() == before) fill(patterns_[nearest.second]);
        set_demands();
        if (std::ranges::max(left_) > 0) return committed_.size() > before;

        Assignment schedule(problem_.part.jobs.size());
        std::vector<std::size_t> placed(sizes_.size());
        for (std::size_t machine = 0; machine < committed_.size(); ++machine) {
            for (const std::size_t row : committed_[machine]) schedule[jobs_[row][placed[row]++]] = MachineId(machine);
        }
        problem_.incumbent.offer(schedule);
        return false;
    }

    const Problem& problem_;
    Random random_{5};
    /// By row.
    std::vector<std::size_t> sizes_;
    std::vector<std::vector<std::size_t>> jobs_;
    std::vector<std::size_t> left_;
    LinearProgramme programme_;
    std::vector<Pattern> patterns_;
    std::vector<Pattern> committed_;
    std::vector<std::int64_t> best_;
    bool root_solved_ = false;
};

}  // namespace

std::unique_ptr<Method> bin_packing(const Problem& problem) {
    constexpr std::size_t kMostCells = 4'000'000;
    const Instance& part = problem.part;
    if (!part.more_g.empty()) return nullptr;  // its table has one dimension, so column generation takes these
    const auto [first, last] = std::ranges::minmax(part.jobs, {}, &Job::departure);
    if (first.departure <= part.jobs.back().arrival || last.departure - part.jobs.front().arrival > part.tau)
        return nullptr;
    std::map<int, std::vector<std::size_t>> jobs_by_size;
    for (std::size_t job = 0; job < part.jobs.size(); ++job) jobs_by_size[part.jobs[job].size].push_back(job);
    std::size_t items = 1;
    for (const auto& [size, jobs] : jobs_by_size) items += std::min(jobs.size(), std::size_t(part.g / size));
    const bool suits = items * std::size_t(part.g) <= std::min(kMostCells, problem.memory_bytes / 16);
    return suits ? std::make_unique<BinPacking>(problem, jobs_by_size) : nullptr;
}

}  // namespace isdcu::offline
