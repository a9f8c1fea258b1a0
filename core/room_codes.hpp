// Puts the amounts of all resources into one int, so that a MachineIndex can hold and compare them as it does one.
//
// Each resource has a field, with a spare bit above it, and is scaled to fill it. So a room that holds a size has a
// code that covers the size's, and is no less as a number. With one resource the code is the amount, and the converse
// holds.
#pragma once

#include <algorithm>
#include <bitset>

#include "isdcu/core/load.hpp"

namespace isdcu {

class RoomCodes {
public:
    /// A set of the sizes that were last learnt.
    using Shapes = std::bitset<256>;

    explicit RoomCodes(Size capacity)
        : capacity_(capacity.list(capacity.resources())),
          width_(capacity_.size() == 1 ? 32 : std::min<std::size_t>(32 / capacity_.size(), 10)),
          top_((std::size_t{1} << (width_ - 1)) - 1) {
        for (std::size_t resource = 0; resource < capacity_.size(); ++resource)
            spare_bits_ = std::uint32_t(spare_bits_ | (top_ + 1) << (resource * width_));
    }

    /// It rounds up, so that only nothing at all has the code 0.
    [[nodiscard]] int of(const auto& amount_of) const {
        if (capacity_.size() == 1) return amount_of(0U);
        std::size_t code = 0;
        for (std::size_t resource = 0; const int most : capacity_)
            code = code << width_ |
                   (std::size_t(amount_of(resource++)) * top_ + std::size_t(most - 1)) / std::size_t(most);
        return int(code);
    }

    [[nodiscard]] bool covers(int room, int size) const {
        return (((std::uint32_t(room) | spare_bits_) - std::uint32_t(size)) & spare_bits_) == spare_bits_;
    }

    /// Takes as many different ones as a set holds. It is only for several resources.
    void learn(std::span<const int> sizes) {
        std::vector<int> shapes;
        within_.assign(capacity_.size() * (top_ + 1), {});
        for (const int size : sizes) {
            if (shapes.size() == Shapes().size() || std::ranges::find(shapes, size) != shapes.end()) continue;
            for (std::size_t field = 0; field < capacity_.size(); ++field) within_[row(size, field)].set(shapes.size());
            shapes.push_back(size);
        }
        for (std::size_t at = 0; at < within_.size(); ++at) {
            if ((at & top_) != 0) within_[at] |= within_[at - 1];
        }
    }

    /// Those that the code covers.
    [[nodiscard]] Shapes shapes_within(int code) const {
        Shapes shapes = within_[row(code, 0)];
        for (std::size_t field = 1; field < capacity_.size(); ++field) shapes &= within_[row(code, field)];
        return shapes;
    }

private:
    [[nodiscard]] std::size_t row(int code, std::size_t field) const {
        return field * (top_ + 1) + (std::size_t(code) >> (field * width_) & top_);
    }

    std::vector<int> capacity_;
    std::size_t width_;
    std::size_t top_;
    std::uint32_t spare_bits_ = 0;
    /// For each field and each of its values, the shapes that need no more.
    std::vector<Shapes> within_;
};

}  // namespace isdcu
