// Open machines: highest rank first, and the oldest among equals.
//
// It is a B+ tree. Each branch knows the most room and the latest expiry below it, which lets a search skip it. No
// library at hand keeps such summaries in wide nodes, and a binary tree spends its time on cache misses.
//
// With several resources the most room says little, as machines strand different ones. So a branch also knows which of
// some recent jobs' sizes fit below it, and a job skips it if one of those that is no larger does not. That is exact
// for a log with few shapes. With many, a search also reads the machines that nearly fit.
#pragma once

#include <optional>
#include <vector>

#include "isdcu/core/room_codes.hpp"
#include "isdcu/core/strategy.hpp"

namespace isdcu {

class MachineIndex {
public:
    explicit MachineIndex(Size capacity) : capacity_(capacity), codes_(capacity) {}

    /// The machine is not in the tree. With one resource, it is not full.
    void insert(std::int64_t rank, const Machine& machine);
    /// It is in the tree, with this rank.
    void erase(std::int64_t rank, MachineId id);

    /// The first with room for this size that expires no earlier than this; kNewMachine if there is none.
    [[nodiscard]] MachineId first(Size size, Time expiry = kLongAgo);
    /// That of the last with room; kNever if there is none.
    [[nodiscard]] Time last_expiry(Size size);
    /// How many have room, and one of those by its place. With several resources, the size must be 0, which counts all.
    /// Once they have been asked about a size above 1, a change also takes time for each different amount of room.
    [[nodiscard]] std::size_t count(int size);
    [[nodiscard]] MachineId at(int size, std::size_t place);

    /// Only with several resources: all that have room, in order, and a test in constant time of whether a machine that
    /// has been in the tree is one of them.
    [[nodiscard]] std::vector<MachineId> all(Size size);
    [[nodiscard]] auto room_test(Size size) const {
        return [this, size, code = code_of(size)](MachineId id) {
            return codes_.covers(rooms_[std::size_t(id)], code) && loads_[std::size_t(id)].fits(size, capacity_);
        };
    }
    [[nodiscard]] bool has_several_resources() const { return !capacity_.more.empty(); }

private:
    using NodeId = std::int32_t;
    static constexpr NodeId kNoNode = -1;

    /// A machine, or a branch. All the machines of a branch come before the next entry's rank and id, and none
    /// before its own, unless it is the first of its node.
    struct Entry {
        std::int64_t rank = 0;
        Time expires = kLongAgo;
        MachineId id = 0;
        /// As a code.
        int room = 0;
        std::uint32_t count = 0;
        NodeId below = kNoNode;
    };
    using Node = std::vector<Entry>;
    /// For each amount of room that a machine below a node has, in rising order: how many have at least that.
    using Tally = std::vector<std::pair<int, std::uint32_t>>;
    /// The shapes that fit below a node. A removal only makes it stale, and the next search that it misleads renews it.
    struct Sketch {
        RoomCodes::Shapes shapes;
        bool stale = false;
    };
    struct Query {
        Size size;
        int code = 0;
        Time expiry = kLongAgo;
        RoomCodes::Shapes shapes = {};
    };

    [[nodiscard]] int code_of(Size size) const {
        return codes_.of([size](std::size_t resource) { return size[resource]; });
    }
    Node& node_at(NodeId id) { return nodes_[std::size_t(id)]; }
    NodeId new_node();
    void summarise(Entry& branch);
    /// Gives the node's second half, if it had to be split.
    std::optional<Entry> insert_below(NodeId id, const Entry& machine);
    /// Gives the machine's entry.
    Entry erase_below(NodeId id, const Entry& machine);
    void sketch_anew(NodeId id, bool all_below);
    Query query_for(Size size, Time expiry);
    /// Shows the machines that suit the query to `stop`, in the order of a range adaptor, until it says true.
    bool search(NodeId id, const Query& query, auto order, const auto& stop);
    void count_anew(NodeId id, bool all_below);
    [[nodiscard]] std::size_t count_below(const Entry& entry, int size);
    /// Counts `place` down past the machines with room, and gives the one at which it is 0.
    MachineId pass(NodeId id, int size, std::size_t place);

    Size capacity_;
    RoomCodes codes_;
    std::vector<Node> nodes_ = std::vector<Node>(1);
    std::vector<NodeId> free_;
    NodeId root_ = 0;
    /// By node. Empty until a count needs them.
    std::vector<Tally> tallies_;

    // The rest stay empty with one resource.
    /// By machine. One that is not in the tree has no room.
    std::vector<int> rooms_;
    std::vector<Load> loads_;
    /// The sizes asked about since shapes were last learnt.
    std::vector<int> asked_;
    /// By node. Empty until shapes are first learnt.
    std::vector<Sketch> sketches_;
};

}  // namespace isdcu
