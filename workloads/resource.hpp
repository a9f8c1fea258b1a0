// What the sizes in a column and their capacity mean, and the whole numbers that stand for them in the model.
#pragma once

#include <string>

#include "isdcu/io/decimal.hpp"

namespace isdcu {

/// What follows the number in 4000M, 2Gi, 500m or 2Gc.
struct Suffix {
    /// 1 for K, 2 for M and so on. It is -1 for a thousandth.
    int power = 0;
    /// It has an i, as Gi does.
    bool binary = false;
    /// Slurm's c or n, for each CPU or each node.
    char per = 0;
};

/// Removes it from the text.
Suffix take_suffix(std::string_view& text);

/// What a log shows of its suffixes. G is 2^30 in Slurm, but 10^9 in Kubernetes.
struct SuffixStyle {
    bool slurm = false;
    bool kubernetes = false;

    void weigh(Suffix suffix);
    /// A column's name may tell too.
    void weigh_name(std::string_view name);
    [[nodiscard]] bool decimal() const { return kubernetes && !slurm; }
};

class Resource {
public:
    /// `suffixed` says whether some size in the column has a suffix. Throws InputError if `capacity` is none.
    Resource(std::string name, std::string capacity, SuffixStyle style, bool suffixed);

    /// Throws std::range_error if it is too large.
    [[nodiscard]] Decimal amount(Decimal number, Suffix suffix = {}) const;

    /// Makes the step fine enough for this amount, and returns by what factor the counts so far must grow. That is 0 if
    /// the capacity would then have too many steps.
    int refine(Decimal amount);
    /// Of an amount for which it was refined.
    [[nodiscard]] Digits steps(Decimal amount) const;
    [[nodiscard]] int capacity() const { return steps_; }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::string& capacity_text() const { return capacity_text_; }
    [[nodiscard]] std::string text(Decimal amount) const;
    /// Empty unless there is something to say about how its numbers were read.
    [[nodiscard]] std::string note() const;
    [[nodiscard]] std::string warning() const;

private:
    std::string name_;
    std::string capacity_text_;
    /// What K stands for.
    int kilo_;
    bool has_suffixes_ = false;
    bool lacks_a_unit_ = false;
    /// What a plain number counts.
    Decimal unit_{1, 0};
    Decimal step_;
    int steps_ = 1;
};

}  // namespace isdcu
