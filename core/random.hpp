// SplitMix64 (Steele, Lea and Flood, 2014). The standard library's distributions differ between platforms, and saved
// games must replay everywhere, so the mapping onto a range is fixed here too.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace isdcu {

/// SplitMix64's output function, which also serves as a hash.
constexpr std::uint64_t mix_bits(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
}

class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// One of many independent generators that belong to a seed.
    Random(std::uint64_t seed, std::uint64_t stream) : state_(mix_bits(mix_bits(seed + 1) + stream)) {}

    std::uint64_t next() { return mix_bits(state_ += 0x9e3779b97f4a7c15U); }

    /// From 0 to bound - 1: the high half of next() * bound.
    template <class Integer>
    Integer below(Integer bound) {
        __extension__ using Product = unsigned __int128;
        const auto range = std::uint64_t(bound);
        return Integer((Product{next()} * range) >> 64U);
    }

    std::int64_t between(std::int64_t lowest, std::int64_t highest) { return lowest + below(highest - lowest + 1); }

    /// From 1 to `most`, as likely in one octave as in another.
    std::int64_t logarithmic(std::int64_t most) {
        const std::int64_t top = std::max<std::int64_t>(1, most >> below(int(std::bit_width(std::uint64_t(most)))));
        return between(top / 2 + 1, top);
    }

    bool one_in(int count) { return below(count) == 0; }

    /// How much worse an annealing step may be: about scale * -log2(u) for a uniform u, in integers.
    std::int64_t tolerance(std::int64_t scale) {
        const std::uint64_t bits = next();
        return (scale * (std::countl_zero(bits) * std::int64_t{256} + std::int64_t(bits & 255U))) / 256;
    }

private:
    std::uint64_t state_;
};

}  // namespace isdcu
