#include "isdcu/core/offline/column_generation/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/hall_cuts/separation.hpp"

namespace isdcu::offline {
namespace {

constexpr double kTolerance = 1e-6;
constexpr std::size_t kRentalsPerRound = 100;
constexpr std::size_t kMostJobs = 1000;  // above this, the Hall cuts reach more in the same time
constexpr std::size_t kMostJobsWithSizes = 400;
constexpr Cost kMostUnits = 1 << 20;  // keeps prices far from overflow, and the solver accurate
constexpr std::size_t kBytesPerJob = 32 << 10;

Rental rental_of(std::vector<int> jobs, const Instance& part) {
    Rental rental{{part.jobs[std::size_t(jobs.front())].arrival, kLongAgo}, 0, std::move(jobs)};
    for (const int job : rental.jobs)
        rental.units += bill_job(rental.window.departure, part.jobs[std::size_t(job)], part.tau);
    return rental;
}

bool has_room(const Instance& part, const Rental& rental, Job job) {
    if (job.arrival < rental.window.arrival || job.departure > rental.window.departure) return false;
    std::vector<Job> rivals;
    for (const int hosted : rental.jobs) {
        const Job other = part.jobs[std::size_t(hosted)];
        if (other.arrival < job.departure && job.arrival < other.departure) rivals.push_back(other);
    }
    return std::none_of(rivals.begin(), rivals.end(), [&](Job rival) {
        const Time instant = std::max(rival.arrival, job.arrival);
        Load load;
        for (const Job other : rivals) {
            if (other.arrival <= instant && instant < other.departure) load += other.sizes();
        }
        return !load.fits(job.sizes(), part.capacity());
    });
}

struct RentalShare {
    Rental rental;
    double amount = 0;
};

/// Adds each of `jobs`, in turn, to rentals that have room for it, until a whole machine's worth does.
/// Returns the jobs for which that failed.
std::vector<int> fill_gaps(const Instance& part, const std::vector<int>& jobs, std::vector<RentalShare>& shares) {
    constexpr double kCovered = 1e-5;
    std::stable_sort(shares.begin(), shares.end(),
                     [](const auto& left, const auto& right) { return left.amount > right.amount; });
    std::vector<int> misfits;
    for (const int job : jobs) {
        double uncovered = 1;
        for (auto share = shares.begin(); share != shares.end() && uncovered > kCovered; ++share) {
            if (!has_room(part, share->rental, part.jobs[std::size_t(job)])) continue;
            share->rental.jobs.push_back(job);
            uncovered -= share->amount;
        }
        if (uncovered > kCovered) misfits.push_back(job);
    }
    return misfits;
}

}  // namespace

bool Relaxation::suits(const Problem& problem) {
    const Instance& part = problem.part;
    Cost units = 0;
    for (const Job job : part.jobs) units += units_to_cover(job.length(), part.tau);
    return part.jobs.size() <=
               std::min(has_sizes(part) ? kMostJobsWithSizes : kMostJobs, problem.memory_bytes / kBytesPerJob) &&
           units <= kMostUnits;
}

Relaxation::Relaxation(const Problem& problem, Time shortest_job)
    : problem_(problem),
      jobs_(problem.part.jobs.size()),
      left_out_(jobs_, 1),
      committed_(jobs_, -1),
      centre_(jobs_, 0) {
    const Instance& part = problem.part;
    programme_.add_rows(std::vector<LinearProgramme::Row>(jobs_));
    // A rental for each job keeps it feasible, and those of the best schedule give it a good start.
    std::vector<Rental> rentals;
    std::map<MachineId, std::vector<int>> jobs_on;
    const Assignment machines = split_into_rentals(part, problem.incumbent.schedule());
    for (std::size_t job = 0; job < jobs_; ++job) {
        rentals.push_back(rental_of({int(job)}, part));
        jobs_on[machines[job]].push_back(int(job));
        const Time length = part.jobs[job].length();
        if (length < shortest_job) continue;
        take_in(int(job));
        centre_[job] = std::int64_t(Wide{length} * kUnitPrice * part.jobs[job].size / part.tau / part.g);
    }
    for (const auto& [machine, jobs] : jobs_on) strip_left_out(rentals.emplace_back(rental_of(jobs, part)));
    add_rentals(rentals);
}

Prices Relaxation::solver_prices() const {
    Prices prices(jobs_ + cuts_.size());
    for (std::size_t row = 0; row < prices.size(); ++row) {
        const bool met = row < jobs_ ? committed_[row] >= 0 || left_out_[row] != 0 : cuts_[row - jobs_].rentals <= 0;
        const Job span = row < jobs_ ? problem_.part.jobs[row] : cuts_[row - jobs_].staircase.front();
        const double price = programme_.prices()[row];
        // A higher price than a rental of its own is never right, and the cap rules out overflow.
        const auto highest = double(units_to_cover(span.length(), problem_.part.tau));
        if (!met && price > kTolerance) prices[row] = std::llround(std::min(price, highest) * kUnitPrice);
    }
    return prices;
}

std::vector<std::size_t> Relaxation::rows_of(const Rental& rental) const {
    std::vector<std::size_t> rows(rental.jobs.begin(), rental.jobs.end());
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        if (cuts_[cut].counts(rental.window)) rows.push_back(jobs_ + cut);
    }
    return rows;
}

bool Relaxation::add_profitable_rentals(Pricer& pricer) {
    const Prices current = solver_prices();
    for (const std::int64_t tenths : {8, 5, 0}) {
        Prices blend = current;
        for (std::size_t row = 0; row < blend.size(); ++row) blend[row] += (centre_[row] - current[row]) * tenths / 10;
        std::optional<Appraisal> appraisal = pricer.appraise(blend, cuts_);
        if (!appraisal) return false;
        if (!centre_bound_ || appraisal->bound > *centre_bound_) {
            centre_ = std::move(blend);
            centre_bound_ = appraisal->bound;
        }
        std::multimap<double, Rental> by_loss;
        for (Rental& rental : appraisal->profitable) {
            auto loss = double(rental.units);
            for (const std::size_t row : rows_of(rental)) loss -= programme_.prices()[row];
            if (loss < -10 * kTolerance) by_loss.emplace(loss / double(rental.units), std::move(rental));
        }
        if (by_loss.empty()) continue;
        std::vector<Rental> best;
        for (auto& [loss, rental] : by_loss) {
            if (best.size() < kRentalsPerRound) best.push_back(std::move(rental));
        }
        forget_useless_rentals();
        add_rentals(best);
        return true;
    }
    return false;
}

void Relaxation::add_rentals(const std::vector<Rental>& rentals) {
    std::vector<LinearProgramme::Column> columns;
    for (const Rental& rental : rentals) {
        columns.push_back({.cost = double(rental.units)});
        for (const std::size_t row : rows_of(rental)) columns.back().terms.push_back({row, 1});
        rentals_.push_back(rental);
    }
    programme_.add_columns(columns);
}

void Relaxation::forget_useless_rentals() {
    const std::size_t useful = jobs_ + std::min<std::size_t>(jobs_, 400);
    if (rentals_.size() < jobs_ + 2 * useful) return;
    const std::span<const double> losses = programme_.reduced_costs();
    std::vector<double> sorted(losses.begin() + std::ptrdiff_t(jobs_), losses.end());
    std::nth_element(sorted.begin(), sorted.begin() + std::ptrdiff_t(useful), sorted.end());
    std::vector<std::size_t> useless;
    std::vector<Rental> kept;
    for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
        const bool in_use = programme_.column_is_basic(rental) || amount(rental) > 0;
        if (rental < jobs_ || in_use || losses[rental] < sorted[useful]) {
            kept.push_back(std::move(rentals_[rental]));
        } else {
            useless.push_back(rental);
        }
    }
    programme_.remove_columns(useless);
    rentals_ = std::move(kept);
}

void Relaxation::take_in(int job) {
    left_out_[std::size_t(job)] = 0;
    programme_.set_row_lower(std::size_t(job), 1);
}

void Relaxation::strip_left_out(Rental& rental) const {
    std::erase_if(rental.jobs, [&](int job) { return left_out_[std::size_t(job)] != 0; });
}

bool Relaxation::fill_and_take_in(bool all) {
    std::vector<int> waiting;
    for (std::size_t job = 0; job < jobs_; ++job) {
        if (left_out_[job] != 0) waiting.push_back(int(job));
    }
    const auto length = [&](int job) { return problem_.part.jobs[std::size_t(job)].length(); };
    std::stable_sort(waiting.begin(), waiting.end(), [&](int left, int right) { return length(left) > length(right); });
    std::vector<RentalShare> shares;
    for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
        if (amount(rental) > 0)
            strip_left_out(shares.emplace_back(RentalShare{rentals_[rental], amount(rental)}).rental);
    }
    const std::vector<int> misfits = fill_gaps(problem_.part, waiting, shares);
    const std::vector<int>& entering = all ? waiting : misfits;
    if (entering.empty()) return false;
    for (const int job : entering) take_in(job);
    std::vector<Rental> filled;
    for (RentalShare& share : shares) strip_left_out(filled.emplace_back(std::move(share.rental)));
    add_rentals(filled);
    return true;
}

bool Relaxation::tighten(Pricer& pricer) {
    // Once the value is within the known bound, more rentals cannot raise that. Only more rows can.
    const bool grew = !within(problem_.incumbent.bracket().lower) && add_profitable_rentals(pricer);
    problem_.incumbent.raise_lower(bound());
    return grew || add_violated_cuts();
}

bool Relaxation::add_violated_cuts() {
    std::vector<WindowShare> shares;
    for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
        if (amount(rental) > 0) shares.push_back({rentals_[rental].window, amount(rental)});
    }
    const std::vector<HallCut> cuts = violated_cuts(with_rounded_sizes(problem_.part), merged(shares), 1, random_);
    std::vector<LinearProgramme::Row> rows;
    std::vector<Rental> empty_rentals;  // so that each cut can be met
    for (const HallCut& cut : cuts) {
        rows.push_back({.lower = double(cut.rentals)});
        for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
            if (cut.counts(rentals_[rental].window)) rows.back().terms.push_back({rental, 1});
        }
        const Job span = cut.staircase.front();
        if (rows.back().terms.empty())
            empty_rentals.push_back({span, units_to_cover(span.length(), problem_.part.tau), {}});
        cuts_.push_back(cut);
        centre_.push_back(0);
    }
    programme_.add_rows(rows);
    add_rentals(empty_rentals);
    return !cuts.empty();
}

void Relaxation::commit(std::size_t rental) {
    const MachineId machine = *std::max_element(committed_.begin(), committed_.end()) + 1;
    committed_units_ += rentals_[rental].units;
    for (const std::size_t row : rows_of(rentals_[rental])) {
        if (row < jobs_ && committed_[row] < 0) committed_[row] = machine;
        const int still_needed = row < jobs_ ? 0 : --cuts_[row - jobs_].rentals;
        programme_.set_row_lower(row, still_needed > 0 ? still_needed : -LinearProgramme::kNoBound);
        if (still_needed <= 0) centre_[row] = 0;
    }
    centre_bound_.reset();
}

bool Relaxation::within(Cost cost) const {
    return programme_.objective() <= double(cost - committed_units_) + kNegligible;
}

Cost Relaxation::bound() const {
    return committed_units_ + Cost((std::max<Wide>(0, centre_bound_.value_or(0)) + kUnitPrice - 1) / kUnitPrice);
}

double Relaxation::amount(std::size_t rental) const {
    const double amount = programme_.values()[rental];
    return amount > kTolerance ? amount : 0;
}

}  // namespace isdcu::offline
