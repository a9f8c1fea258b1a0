// Nodes are not merged, only dropped once empty. The height is still logarithmic in the number of insertions.
#include "isdcu/core/machine_index.hpp"

#include <algorithm>
#include <limits>

namespace isdcu {
namespace {

constexpr std::size_t kWidestNode = 32;

/// The first entry that comes after the machine, not counting the first `skipped`.
auto first_after(auto& node, const auto& machine, std::ptrdiff_t skipped) {
    return std::find_if(node.begin() + skipped, node.end(), [&](const auto& entry) {
        return entry.rank < machine.rank || (entry.rank == machine.rank && entry.id > machine.id);
    });
}

void absorb(auto& branch, const auto& entry) {
    branch.expires = std::max(branch.expires, entry.expires);
    branch.room = std::max(branch.room, entry.room);
    branch.count += entry.count;
}

}  // namespace

MachineIndex::NodeId MachineIndex::new_node() {
    if (free_.empty()) {
        nodes_.emplace_back().reserve(kWidestNode + 1);
        return NodeId(nodes_.size() - 1);
    }
    const NodeId id = free_.back();
    free_.pop_back();
    return id;
}

void MachineIndex::summarise(Entry& branch) const {
    Entry summary{.rank = branch.rank, .id = branch.id, .below = branch.below};
    for (const Entry& entry : node_at(branch.below)) absorb(summary, entry);
    branch = summary;
}

std::optional<MachineIndex::Entry> MachineIndex::insert_below(NodeId id, const Entry& machine) {
    if (Node& node = node_at(id); node.empty() || node.front().below == kNoNode) {
        node.insert(first_after(node, machine, 0), machine);
    } else {
        const auto place = first_after(node, machine, 1) - node.begin() - 1;
        absorb(node[std::size_t(place)], machine);
        const std::optional<Entry> half = insert_below(node[std::size_t(place)].below, machine);
        if (!half) return std::nullopt;
        Node& moved = node_at(id);  // by the split
        summarise(moved[std::size_t(place)]);
        moved.insert(moved.begin() + place + 1, *half);
    }
    if (node_at(id).size() <= kWidestNode) return std::nullopt;
    const NodeId second = new_node();
    Node& node = node_at(id);
    node_at(second).assign(node.begin() + kWidestNode / 2, node.end());
    node.resize(kWidestNode / 2);
    Entry half = node_at(second).front();
    half.below = second;
    summarise(half);
    return half;
}

void MachineIndex::insert(std::int64_t rank, MachineId id, int room, Time expires) {
    const std::optional<Entry> half = insert_below(root_, {rank, expires, id, room, 1});
    if (!half) return;
    Entry rest{.below = root_};
    summarise(rest);
    root_ = new_node();
    node_at(root_) = {rest, *half};
}

MachineIndex::Entry MachineIndex::erase_below(NodeId id, const Entry& machine) {
    Node& node = node_at(id);
    const auto entry = first_after(node, machine, 1) - 1;
    const Entry erased = entry->below == kNoNode ? *entry : erase_below(entry->below, machine);
    if (--entry->count == 0) {
        if (entry->below != kNoNode) free_.push_back(entry->below);
        node.erase(entry);
        return erased;
    }
    const Node& below = node_at(entry->below);
    const bool room_fell =
        erased.room == entry->room && std::ranges::find(below, entry->room, &Entry::room) == below.end();
    if (room_fell || erased.expires == entry->expires) summarise(*entry);
    return erased;
}

void MachineIndex::erase(std::int64_t rank, MachineId id) {
    erase_below(root_, {.rank = rank, .id = id});
}

MachineId MachineIndex::first_below(NodeId id, int size, Time expiry) const {
    for (const Entry& entry : node_at(id)) {
        if (entry.room < size || entry.expires < expiry) continue;
        const MachineId found = entry.below == kNoNode ? entry.id : first_below(entry.below, size, expiry);
        if (found != kNewMachine) return found;
    }
    return kNewMachine;
}

MachineId MachineIndex::first(int size, Time expiry) const {
    return first_below(root_, size, expiry);
}

MachineId MachineIndex::pass(NodeId id, int size, std::size_t& place) const {
    for (const Entry& entry : node_at(id)) {
        if (entry.room < size) continue;
        const bool all_have_room = size == 1 || entry.below == kNoNode;
        if (all_have_room && place >= entry.count) {
            place -= entry.count;
            continue;
        }
        const MachineId found = entry.below == kNoNode ? entry.id : pass(entry.below, size, place);
        if (found != kNewMachine) return found;
    }
    return kNewMachine;
}

std::size_t MachineIndex::count(int size) const {
    constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();
    std::size_t left = kAll;
    pass(root_, size, left);
    return kAll - left;
}

MachineId MachineIndex::at(int size, std::size_t place) const {
    return pass(root_, size, place);
}

}  // namespace isdcu
