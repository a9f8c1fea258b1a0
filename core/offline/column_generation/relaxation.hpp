// The linear programme that covers the jobs with fractions of rentals. It holds only the rentals that
// pricing has found useful so far. pricing.hpp says why its rounding errors do no harm.
#pragma once

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/offline/column_generation/quotas.hpp"

namespace isdcu::offline {

class Relaxation {
public:
    static bool suits(const Problem& problem);

    /// Leaves out the jobs that are shorter than `shortest_job`. They still count towards the quotas.
    Relaxation(const Problem& problem, Time shortest_job);

    /// Solves over the rentals that it holds. False if that failed, or the problem was over first.
    bool solve() {
        return programme_.solve([this] { return problem_.over(); });
    }

    /// Each of these follows a `solve`, and says whether it found anything to add.
    bool add_profitable_rentals(Pricer& pricer);
    bool add_violated_quotas();
    /// The jobs left out that do not fit into the gaps of the solution.
    bool take_in_misfits() { return fill_and_take_in(false); }
    bool take_in_all() { return fill_and_take_in(true); }
    /// Adds rentals, or else quotas, and gives the incumbent the bound. Not after `add_quotas` or `commit`.
    bool tighten(Pricer& pricer);

    /// These two are guesses, after which the bound holds only for schedules that agree with them.
    void add_quotas(const std::vector<Quota>& quotas);
    void commit(std::size_t rental);

    /// These count the units committed.
    [[nodiscard]] bool within(Cost cost) const;
    [[nodiscard]] Cost bound() const;

    [[nodiscard]] const std::vector<Rental>& rentals() const { return rentals_; }
    [[nodiscard]] double amount(std::size_t rental) const;
    /// The windows in use, each once.
    [[nodiscard]] std::vector<WindowShare> shares() const;
    /// -1 for a job that is not yet on a committed rental.
    [[nodiscard]] const Assignment& committed() const { return committed_; }

private:
    [[nodiscard]] Prices solver_prices() const;
    [[nodiscard]] std::vector<std::size_t> rows_of(const Rental& rental) const;
    void take_in(int job);
    void strip_left_out(Rental& rental) const;
    bool fill_and_take_in(bool all);
    void add_rentals(const std::vector<Rental>& rentals);
    void forget_useless_rentals();

    const Problem& problem_;
    std::size_t jobs_;
    LinearProgramme programme_;
    std::vector<Rental> rentals_;
    std::vector<Quota> quotas_;
    std::vector<char> left_out_;
    Assignment committed_;
    Cost committed_units_ = 0;
    // The prices with the best bound so far. The solver's own prices swing wildly, so they are blended with these
    // (Wentges, 1997).
    Prices centre_;
    std::optional<Wide> centre_bound_;
};

}  // namespace isdcu::offline
