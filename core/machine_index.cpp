// Nodes are not merged, only dropped once empty. The height is still logarithmic in the number of insertions.
#include "isdcu/core/machine_index.hpp"

#include <algorithm>
#include <ranges>

namespace isdcu {
namespace {

constexpr std::size_t kWidestNode = 32;
/// Shapes are learnt anew after this many searches and one for each machine, which pays for sketching them all.
constexpr std::size_t kSearchesBetweenLessons = 1024;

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

auto from_room(auto& tally, int room) {
    return std::ranges::lower_bound(tally, room, {}, &std::pair<int, std::uint32_t>::first);
}

void add_to(auto& tally, int room, std::int64_t machines) {
    auto own = from_room(tally, room);
    const std::uint32_t above = own == tally.end() ? 0 : own->second;
    if (own == tally.end() || own->first != room) own = tally.emplace(own, room, above);
    for (auto entry = tally.begin(); entry <= own; ++entry) entry->second = std::uint32_t(entry->second + machines);
    if (own->second == (own + 1 == tally.end() ? 0 : (own + 1)->second)) tally.erase(own);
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

void MachineIndex::summarise(Entry& branch) {
    Entry summary{.rank = branch.rank, .id = branch.id, .below = branch.below};
    for (const Entry& entry : node_at(branch.below)) absorb(summary, entry);
    branch = summary;
}

std::optional<MachineIndex::Entry> MachineIndex::insert_below(NodeId id, const Entry& machine) {
    if (!tallies_.empty()) add_to(tallies_[std::size_t(id)], machine.room, 1);
    if (!sketches_.empty()) sketches_[std::size_t(id)].shapes |= codes_.shapes_within(machine.room);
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
    for (const NodeId part : {id, second}) {
        if (!tallies_.empty()) count_anew(part, false);
        if (!sketches_.empty()) sketch_anew(part, false);
    }
    return half;
}

void MachineIndex::insert(std::int64_t rank, const Machine& machine) {
    int room = capacity_.first - machine.load;
    if (has_several_resources()) {
        const auto id = std::size_t(machine.id);
        rooms_.resize(std::max(rooms_.size(), id + 1));
        loads_.resize(rooms_.size());
        const Load& load = loads_[id] = machine.loads();
        room = rooms_[id] = codes_.of([&](std::size_t resource) { return capacity_[resource] - load[resource]; });
    }
    const std::optional<Entry> half = insert_below(root_, {rank, machine.expires, machine.id, room, 1});
    if (!half) return;
    Entry rest{.below = root_};
    summarise(rest);
    root_ = new_node();
    node_at(root_) = {rest, *half};
    if (!tallies_.empty()) count_anew(root_, false);
    if (!sketches_.empty()) sketch_anew(root_, false);
}

MachineIndex::Entry MachineIndex::erase_below(NodeId id, const Entry& machine) {
    Node& node = node_at(id);
    const auto entry = first_after(node, machine, 1) - 1;
    const Entry erased = entry->below == kNoNode ? *entry : erase_below(entry->below, machine);
    if (!tallies_.empty()) add_to(tallies_[std::size_t(id)], erased.room, -1);
    if (!sketches_.empty()) sketches_[std::size_t(id)].stale = true;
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
    if (has_several_resources()) rooms_[std::size_t(id)] = 0;
    erase_below(root_, {.rank = rank, .id = id});
}

void MachineIndex::sketch_anew(NodeId id, bool all_below) {
    sketches_.resize(nodes_.size());
    RoomCodes::Shapes shapes;
    for (const Entry& entry : node_at(id)) {
        if (all_below && entry.below != kNoNode) sketch_anew(entry.below, true);
        shapes |=
            entry.below == kNoNode ? codes_.shapes_within(entry.room) : sketches_[std::size_t(entry.below)].shapes;
    }
    sketches_[std::size_t(id)] = {shapes};
}

MachineIndex::Query MachineIndex::query_for(Size size, Time expiry) {
    Query query{size, code_of(size), expiry};
    if (!has_several_resources()) return query;
    asked_.push_back(query.code);
    if (asked_.size() % kSearchesBetweenLessons == 0 && asked_.size() >= count(0)) {
        codes_.learn(std::span(asked_).last(kSearchesBetweenLessons));
        sketch_anew(root_, true);
        asked_.clear();
    }
    if (!sketches_.empty()) query.shapes = codes_.shapes_within(query.code);
    return query;
}

bool MachineIndex::search(NodeId id, const Query& query, auto order, const auto& stop) {
    const Node& node = node_at(id);
    if (node.empty() || node.front().below == kNoNode) {
        return std::ranges::any_of(order(node), [&](const Entry& entry) {
            return codes_.covers(entry.room, query.code) && entry.expires >= query.expiry &&
                   (loads_.empty() || loads_[std::size_t(entry.id)].fits(query.size, capacity_)) && stop(entry);
        });
    }
    for (const Entry& entry : order(node)) {
        if (entry.room < query.code || entry.expires < query.expiry) continue;
        const Sketch* sketch = sketches_.empty() ? nullptr : &sketches_[std::size_t(entry.below)];
        if (sketch != nullptr && (query.shapes & ~sketch->shapes).any()) continue;
        if (search(entry.below, query, order, stop)) return true;
        if (sketch == nullptr || !sketch->stale) continue;
        sketch_anew(entry.below, false);
        sketches_[std::size_t(id)].stale = true;
    }
    return false;
}

MachineId MachineIndex::first(Size size, Time expiry) {
    MachineId found = kNewMachine;
    search(root_, query_for(size, expiry), std::views::all, [&](const Entry& machine) {
        found = machine.id;
        return true;
    });
    return found;
}

Time MachineIndex::last_expiry(Size size) {
    Time found = kNever;
    search(root_, query_for(size, kLongAgo), std::views::reverse, [&](const Entry& machine) {
        found = machine.expires;
        return true;
    });
    return found;
}

std::vector<MachineId> MachineIndex::all(Size size) {
    std::vector<MachineId> found;
    search(root_, query_for(size, kLongAgo), std::views::all, [&](const Entry& machine) {
        found.push_back(machine.id);
        return false;
    });
    return found;
}

void MachineIndex::count_anew(NodeId id, bool all_below) {
    tallies_.resize(nodes_.size());
    Tally& tally = tallies_[std::size_t(id)] = {};
    for (const Entry& entry : node_at(id)) {
        if (entry.below == kNoNode) {
            add_to(tally, entry.room, 1);
            continue;
        }
        if (all_below) count_anew(entry.below, true);
        const Tally& below = tallies_[std::size_t(entry.below)];
        for (std::size_t at = 0; at < below.size(); ++at)
            add_to(tally, below[at].first, below[at].second - (at + 1 < below.size() ? below[at + 1].second : 0));
    }
}

std::size_t MachineIndex::count_below(const Entry& entry, int size) {
    if (entry.room < size) return 0;
    if (size <= 1 || entry.below == kNoNode) return entry.count;
    if (tallies_.empty()) count_anew(root_, true);
    return from_room(tallies_[std::size_t(entry.below)], size)->second;
}

std::size_t MachineIndex::count(int size) {
    std::size_t total = 0;
    for (const Entry& entry : node_at(root_)) total += count_below(entry, size);
    return total;
}

MachineId MachineIndex::pass(NodeId id, int size, std::size_t place) {
    for (const Entry& entry : node_at(id)) {
        const std::size_t machines = count_below(entry, size);
        if (place < machines) return entry.below == kNoNode ? entry.id : pass(entry.below, size, place);
        place -= machines;
    }
    return kNewMachine;
}

MachineId MachineIndex::at(int size, std::size_t place) {
    return pass(root_, size, place);
}

}  // namespace isdcu
