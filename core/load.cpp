#include "isdcu/core/load.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <mutex>
#include <unordered_map>

#include "isdcu/core/wide.hpp"

namespace isdcu {
namespace {

constexpr std::uint32_t kListsInABlock = 1U << 16U;
using ListBlock = std::array<MoreAmounts, kListsInABlock>;

// A list never moves or changes, and its number is handed out only after it is written. So reading needs no lock. The
// blocks are never freed, as another thread may still read them when the process ends.
constinit std::array<ListBlock*, kListsInABlock> list_blocks{};
constexpr MoreAmounts kNoAmounts{};

}  // namespace

MoreSizes::MoreSizes(const MoreAmounts& amounts) {
    if (amounts == kNoAmounts) return;
    static std::mutex mutex;
    static auto& numbers = *new std::unordered_map<MoreAmounts, std::uint32_t, boost::hash<MoreAmounts>>();
    const std::scoped_lock lock(mutex);
    if (const auto known = numbers.find(amounts); known != numbers.end()) {
        number_ = known->second;
        return;
    }
    number_ = std::uint32_t(numbers.size() + 1);
    ListBlock*& block = list_blocks[number_ / kListsInABlock];
    if (block == nullptr) block = new ListBlock;
    (*block)[number_ % kListsInABlock] = amounts;
    numbers.emplace(amounts, number_);
}

const MoreAmounts& MoreSizes::amounts() const {
    return empty() ? kNoAmounts : (*list_blocks[number_ / kListsInABlock])[number_ % kListsInABlock];
}

Size Size::of(std::span<const int> amounts) {
    MoreAmounts more{};
    std::ranges::copy(amounts.subspan(1, std::min(amounts.size(), kMaxResources) - 1), more.begin());
    return {amounts.front(), MoreSizes(more)};
}

std::size_t Size::resources() const {
    std::size_t count = more.empty() ? 1 : kMaxResources;
    while (count > 1 && (*this)[count - 1] == 0) --count;
    return count;
}

std::vector<int> Size::list(std::size_t resources) const {
    std::vector<int> amounts{first};
    amounts.insert(amounts.end(), more.amounts().begin(), more.amounts().begin() + std::ptrdiff_t(resources - 1));
    return amounts;
}

bool Load::more_fit(MoreAmounts load, MoreSizes size, MoreSizes capacity) {
    return std::ranges::equal(added(load, size, 1), capacity.amounts(), std::less_equal());
}

MoreAmounts Load::added(MoreAmounts load, MoreSizes size, int sign) {
    std::ranges::transform(load, size.amounts(), load.begin(),
                           [sign](int held, int more) { return held + sign * more; });
    return load;
}

// No capacity is above 10^9, so two shares that differ do so by at least 10^-18, which is more than 2^-61.
std::int64_t Load::greatest_share(Load load, Size capacity) {
    const MoreAmounts& most = capacity.more.amounts();
    std::int64_t part = load.first;
    std::int64_t whole = capacity.first;
    for (std::size_t resource = 0; resource < most.size() && most[resource] > 0; ++resource) {
        if (load.more[resource] * whole <= part * most[resource]) continue;
        part = load.more[resource];
        whole = most[resource];
    }
    return std::int64_t((Wide{part} << 61U) / whole);
}

}  // namespace isdcu
