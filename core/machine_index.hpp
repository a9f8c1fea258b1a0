// The open machines that are not full: highest rank first, and the oldest among equals.
//
// It is a B+ tree. Each branch knows the most room and the latest expiry below it, which lets a search skip it. No
// library at hand keeps such summaries in wide nodes, and a binary tree spends its time on cache misses.
#pragma once

#include <optional>
#include <vector>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

class MachineIndex {
public:
    /// The machine is not in the tree.
    void insert(std::int64_t rank, MachineId id, int room, Time expires);
    /// It is in the tree, with this rank.
    void erase(std::int64_t rank, MachineId id);

    /// The first with room for this size that expires no earlier than this; kNewMachine if there is none.
    [[nodiscard]] MachineId first(int size, Time expiry = kLongAgo) const;
    /// That of the last with room; kNever if there is none.
    [[nodiscard]] Time last_expiry(int size) const;
    /// How many have room, and one of those by its place. Once they have been asked about a size above 1, a change also
    /// takes time for each different amount of room.
    [[nodiscard]] std::size_t count(int size) const;
    [[nodiscard]] MachineId at(int size, std::size_t place) const;

private:
    using NodeId = std::int32_t;
    static constexpr NodeId kNoNode = -1;

    /// A machine, or a branch. All the machines of a branch come before the next entry's rank and id, and none
    /// before its own, unless it is the first of its node.
    struct Entry {
        std::int64_t rank = 0;
        Time expires = kLongAgo;
        MachineId id = 0;
        int room = 0;
        std::uint32_t count = 0;
        NodeId below = kNoNode;
    };
    using Node = std::vector<Entry>;
    /// For each amount of room that a machine below a node has, in rising order: how many have at least that.
    using Tally = std::vector<std::pair<int, std::uint32_t>>;

    [[nodiscard]] const Node& node_at(NodeId id) const { return nodes_[std::size_t(id)]; }
    Node& node_at(NodeId id) { return nodes_[std::size_t(id)]; }
    NodeId new_node();
    void summarise(Entry& branch) const;
    /// Gives the node's second half, if it had to be split.
    std::optional<Entry> insert_below(NodeId id, const Entry& machine);
    /// Gives the machine's entry.
    Entry erase_below(NodeId id, const Entry& machine);
    [[nodiscard]] MachineId first_below(NodeId id, int size, Time expiry) const;
    void count_anew(NodeId id, bool all_below) const;
    [[nodiscard]] std::size_t count_below(const Entry& entry, int size) const;
    /// Counts `place` down past the machines with room, and gives the one at which it is 0.
    MachineId pass(NodeId id, int size, std::size_t place) const;

    std::vector<Node> nodes_ = std::vector<Node>(1);
    std::vector<NodeId> free_;
    NodeId root_ = 0;
    /// By node. Empty until a count needs them.
    mutable std::vector<Tally> tallies_;
};

}  // namespace isdcu
