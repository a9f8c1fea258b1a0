// The linear programme that covers the jobs with fractions of rentals. It holds only the rentals that pricing has found
// useful so far, and the Hall cuts that it has broken, which put whole machines back into it.
// pricing.hpp says why its rounding errors do no harm.
#pragma once

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/offline/column_generation/pricing.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::offline {

class Relaxation {
public:
    static bool suits(const Problem& problem);

    /// Leaves out the jobs that are shorter than `shortest_job`, though they still count towards the cuts. In a real
    /// log most jobs are short, and fit into the gaps of any good schedule for the long ones.
    Relaxation(const Problem& problem, Time shortest_job);

    /// Solves over the rentals that it holds. False if that failed, or the problem was over first.
    bool solve() {
        return programme_.solve([this] { return problem_.over(); });
    }

    /// Each of these follows a `solve`, and says whether it found anything to add.
    bool add_profitable_rentals(Pricer& pricer);
    /// The jobs left out that do not fit into the gaps of the solution.
    bool take_in_misfits() { return fill_and_take_in(false); }
    bool take_in_all() { return fill_and_take_in(true); }
    /// Adds rentals, or else cuts, and gives the incumbent the bound. Not after `commit`.
    bool tighten(Pricer& pricer);

    /// A guess, after which the bound holds only for schedules that have this rental.
    void commit(std::size_t rental);

    /// These count the units committed.
    [[nodiscard]] bool within(Cost cost) const;
    [[nodiscard]] Cost bound() const;

    [[nodiscard]] const std::vector<Rental>& rentals() const { return rentals_; }
    [[nodiscard]] double amount(std::size_t rental) const;
    /// -1 for a job that is not yet on a committed rental.
    [[nodiscard]] const Assignment& committed() const { return committed_; }

private:
    [[nodiscard]] Prices solver_prices() const;
    [[nodiscard]] std::vector<std::size_t> rows_of(const Rental& rental) const;
    void take_in(int job);
    void strip_left_out(Rental& rental) const;
    bool fill_and_take_in(bool all);
    bool add_violated_cuts();
    void add_rentals(const std::vector<Rental>& rentals);
    void forget_useless_rentals();

    const Problem& problem_;
    std::size_t jobs_;
    Random random_{3};
    LinearProgramme programme_;
    std::vector<Rental> rentals_;
    std::vector<HallCut> cuts_;
    std::vector<char> left_out_;
    Assignment committed_;
    Cost committed_units_ = 0;
    // The prices with the best bound so far. The solver's own prices swing wildly, so they are blended with these
    // (Wentges, 1997).
    Prices centre_;
    std::optional<Wide> centre_bound_;
};

}  // namespace isdcu::offline
