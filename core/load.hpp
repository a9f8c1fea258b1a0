// What a job needs and what a machine holds, in up to eight resources, and the one test of whether a job fits.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isdcu {

inline constexpr std::size_t kMaxResources = 8;

/// An amount of each resource after the first.
using MoreAmounts = std::array<int, kMaxResources - 1>;

/// The same as a value of four bytes, so that a job with one resource is no larger or slower for it. Each distinct list
/// is stored once, for as long as the process lives. Any thread may make or read one.
class MoreSizes {
public:
    MoreSizes() = default;
    explicit MoreSizes(const MoreAmounts& amounts);

    /// Whether all are 0.
    [[nodiscard]] bool empty() const { return number_ == 0; }
    [[nodiscard]] const MoreAmounts& amounts() const;

    friend bool operator==(const MoreSizes&, const MoreSizes&) = default;

private:
    std::uint32_t number_ = 0;
};

/// A job's sizes, or a machine's capacities.
struct Size {
    int first = 1;
    MoreSizes more = {};

    /// From one to kMaxResources amounts.
    static Size of(std::span<const int> amounts);

    [[nodiscard]] int operator[](std::size_t resource) const {
        return resource == 0 ? first : more.amounts()[resource - 1];
    }
    /// Up to the last amount that is not 0. For capacities, that is the number of resources.
    [[nodiscard]] std::size_t resources() const;
    [[nodiscard]] std::vector<int> list(std::size_t resources) const;

    friend bool operator==(const Size&, const Size&) = default;
};

/// The sum of the sizes of a machine's jobs.
struct Load {
    int first = 0;
    MoreAmounts more = {};

    /// Whether a machine with this load and this capacity has room for one more job of this size.
    [[nodiscard]] bool fits(Size size, Size capacity) const {
        return first + size.first <= capacity.first && (size.more.empty() || more_fit(more, size.more, capacity.more));
    }

    Load& operator+=(Size size) {
        first += size.first;
        if (!size.more.empty()) more = added(more, size.more, 1);
        return *this;
    }
    Load& operator-=(Size size) {
        first -= size.first;
        if (!size.more.empty()) more = added(more, size.more, -1);
        return *this;
    }

    /// No job needs nothing at all, so an empty machine is an idle one.
    [[nodiscard]] bool empty() const { return first == 0 && more == MoreAmounts{}; }
    [[nodiscard]] int operator[](std::size_t resource) const { return resource == 0 ? first : more[resource - 1]; }

    /// A number that orders loads exactly as the greatest share of a capacity that each takes.
    [[nodiscard]] std::int64_t fullness(Size capacity) const {
        return capacity.more.empty() ? first : greatest_share(*this, capacity);
    }

private:
    // These take values, so that a load with one resource can stay in a register.
    static bool more_fit(MoreAmounts load, MoreSizes size, MoreSizes capacity);
    static MoreAmounts added(MoreAmounts load, MoreSizes size, int sign);
    static std::int64_t greatest_share(Load load, Size capacity);
};

}  // namespace isdcu
