#include "isdcu/core/offline/column_generation/relaxation.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <map>

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/column_generation/short_jobs.hpp"
#include "isdcu/core/offline/sparse_lines.hpp"

namespace isdcu::offline {
namespace {

constexpr double kTolerance = 1e-6;
constexpr int kPivotsPerClockRead = 1000;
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
      solver_(std::make_unique<ClpSimplex>()),
      left_out_(jobs_, 1),
      committed_(jobs_, -1),
      centre_(jobs_, 0) {
    const Instance& part = problem.part;
    solver_->setLogLevel(0);
    solver_->scaling(0);           // every coefficient is 1
    solver_->setPerturbation(50);  // always, as the programme is very degenerate
    solver_->setMaximumIterations(kPivotsPerClockRead);
    solver_->resize(int(jobs_), 0);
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

Relaxation::Relaxation(const Relaxation& other)
    : problem_(other.problem_),
      jobs_(other.jobs_),
      solver_(std::make_unique<ClpSimplex>(*other.solver_)),
      rentals_(other.rentals_),
      quotas_(other.quotas_),
      left_out_(other.left_out_),
      committed_(other.committed_),
      committed_units_(other.committed_units_),
      rows_changed_(other.rows_changed_),
      centre_(other.centre_),
      centre_bound_(other.centre_bound_) {}

Relaxation::~Relaxation() = default;

bool Relaxation::solve() {
    while (!problem_.over()) {
        if (rows_changed_) {
            solver_->dual();
        } else {
            solver_->primal();
        }
        if (solver_->isIterationLimitReached()) continue;
        rows_changed_ = false;
        return solver_->isProvenOptimal();
    }
    return false;
}

Prices Relaxation::solver_prices() const {
    Prices prices(jobs_ + quotas_.size());
    for (std::size_t row = 0; row < prices.size(); ++row) {
        const bool met = row < jobs_ ? committed_[row] >= 0 || left_out_[row] != 0 : quotas_[row - jobs_].rentals <= 0;
        const Job span = row < jobs_ ? problem_.part.jobs[row] : quotas_[row - jobs_].span;
        const double price = solver_->dualRowSolution()[row];
        // A higher price than a rental of its own is never right, and the cap rules out overflow.
        const auto highest = double(units_to_cover(span.length(), problem_.part.tau));
        if (!met && price > kTolerance) prices[row] = std::llround(std::min(price, highest) * kUnitPrice);
    }
    return prices;
}

std::vector<int> Relaxation::rows_of(const Rental& rental) const {
    std::vector<int> rows = rental.jobs;
    for (std::size_t quota = 0; quota < quotas_.size(); ++quota) {
        if (quotas_[quota].counts(rental.window)) rows.push_back(int(jobs_ + quota));
    }
    return rows;
}

bool Relaxation::add_profitable_rentals(Pricer& pricer) {
    const Prices current = solver_prices();
    for (const std::int64_t tenths : {8, 5, 0}) {
        Prices blend = current;
        for (std::size_t row = 0; row < blend.size(); ++row) blend[row] += (centre_[row] - current[row]) * tenths / 10;
        std::optional<Appraisal> appraisal = pricer.appraise(blend, quotas_);
        if (!appraisal) return false;
        if (!centre_bound_ || appraisal->bound > *centre_bound_) {
            centre_ = std::move(blend);
            centre_bound_ = appraisal->bound;
        }
        std::multimap<double, Rental> by_loss;
        for (Rental& rental : appraisal->profitable) {
            auto loss = double(rental.units);
            for (const int row : rows_of(rental)) loss -= solver_->dualRowSolution()[row];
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
    SparseLines columns;
    for (const Rental& rental : rentals) {
        for (const int row : rows_of(rental)) columns.add(row, 1);
        columns.end_line(double(rental.units));
        rentals_.push_back(rental);
    }
    columns.add_as_columns(*solver_);
}

void Relaxation::forget_useless_rentals() {
    const std::size_t useful = jobs_ + std::min<std::size_t>(jobs_, 400);
    if (rentals_.size() < jobs_ + 2 * useful) return;
    const double* losses = solver_->dualColumnSolution();
    std::vector<double> sorted(losses + jobs_, losses + rentals_.size());
    std::nth_element(sorted.begin(), sorted.begin() + std::ptrdiff_t(useful), sorted.end());
    std::vector<int> useless;
    std::vector<Rental> kept;
    for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
        const bool in_use = solver_->getColumnStatus(int(rental)) == ClpSimplex::basic || amount(rental) > 0;
        if (rental < jobs_ || in_use || losses[rental] < sorted[useful]) {
            kept.push_back(std::move(rentals_[rental]));
        } else {
            useless.push_back(int(rental));
        }
    }
    solver_->deleteColumns(int(useless.size()), useless.data());
    rentals_ = std::move(kept);
}

void Relaxation::take_in(int job) {
    left_out_[std::size_t(job)] = 0;
    solver_->setRowBounds(job, 1, COIN_DBL_MAX);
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
    return grew || add_violated_quotas();
}

bool Relaxation::add_violated_quotas() {
    const std::vector<Quota> quotas = violated_quotas(problem_.part, shares());
    if (!quotas.empty()) add_quotas(quotas);
    return !quotas.empty();
}

void Relaxation::add_quotas(const std::vector<Quota>& quotas) {
    SparseLines rows;
    std::vector<Rental> empty_rentals;  // so that each quota can be met
    for (const Quota& quota : quotas) {
        for (std::size_t rental = 0; rental < rentals_.size(); ++rental)
            rows.add(int(rental), int(quota.counts(rentals_[rental].window)));
        if (rows.line_is_empty())
            empty_rentals.push_back({quota.span, units_to_cover(quota.span.length(), problem_.part.tau), {}});
        rows.end_line(quota.rentals);
        quotas_.push_back(quota);
        centre_.push_back(0);
    }
    rows.add_as_rows(*solver_);
    add_rentals(empty_rentals);
    rows_changed_ = true;
}

void Relaxation::commit(std::size_t rental) {
    const MachineId machine = *std::max_element(committed_.begin(), committed_.end()) + 1;
    committed_units_ += rentals_[rental].units;
    for (const int index : rows_of(rentals_[rental])) {
        const auto row = std::size_t(index);
        if (row < jobs_ && committed_[row] < 0) committed_[row] = machine;
        const int still_needed = row < jobs_ ? 0 : --quotas_[row - jobs_].rentals;
        solver_->setRowLower(index, still_needed > 0 ? still_needed : -COIN_DBL_MAX);
        if (still_needed <= 0) centre_[row] = 0;
    }
    centre_bound_.reset();
    rows_changed_ = true;
}

bool Relaxation::within(Cost cost) const {
    return solver_->objectiveValue() <= double(cost - committed_units_) + kNegligible;
}

Cost Relaxation::bound() const {
    return committed_units_ + Cost((std::max<Wide>(0, centre_bound_.value_or(0)) + kUnitPrice - 1) / kUnitPrice);
}

double Relaxation::amount(std::size_t rental) const {
    const double amount = solver_->primalColumnSolution()[rental];
    return amount > kTolerance ? amount : 0;
}

std::vector<WindowShare> Relaxation::shares() const {
    std::vector<WindowShare> shares;
    for (std::size_t rental = 0; rental < rentals_.size(); ++rental) {
        if (amount(rental) > 0) shares.push_back({rentals_[rental].window, amount(rental)});
    }
    return merged(shares);
}

}  // namespace isdcu::offline
