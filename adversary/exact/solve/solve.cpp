#include "isdcu/adversary/exact/solve/solve.hpp"

#include <fmt/format.h>

#include <variant>

#include "isdcu/adversary/exact/solve/dominance_table.hpp"
#include "isdcu/adversary/exact/solve/unroll.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/core/parallel.hpp"

namespace isdcu {
namespace exact {
namespace {

// Fixed, so that the number of threads does not change the result.
constexpr std::size_t kChunk = 128;
constexpr std::size_t kChunksPerBatch = 32;
constexpr std::size_t kMostNodes = 2'000'000'000;
/// What looking for a cycle takes for a while.
constexpr std::size_t kBytesPerEdge = 3 * sizeof(Edge) + 24;

struct ThreadGame {
    std::unique_ptr<Strategy> strategy;
    OnePlayerGame game;
};

/// Spreads the leads for one ratio.
class LongestPaths {
public:
    LongestPaths(Ratio ratio, std::deque<ThreadGame>& games, const SolveOptions& options)
        : ratio_(ratio), games_(games), options_(options), table_(std::max<std::int64_t>(1, ratio.numerator())) {
        Canonical empty;
        games_.front().game.canonicalise({}, empty);
        enter({empty, 0, {}});
    }

    /// A better cycle, or else why there is none. The first pass is quick and is never cut short.
    std::variant<Lasso, Solution::End> run() {
        for (std::size_t next_look = 0; !queue_.empty();) {
            if (ratio_ > 0 && options_.deadline.expired()) return Solution::End::OutOfTime;
            if (ratio_ > 0 && (bytes() > options_.memory_bytes || table_.size() > kMostNodes))
                return Solution::End::OutOfMemory;
            expand_batch();
            if (options_.on_status) options_.on_status({ratio_, table_.size()});
            if (raised_ < next_look) continue;
            next_look = raised_ + table_.size() / 4;
            if (Path cycle = find_cycle(last_edge_); !cycle.empty()) return lasso_of(improved(cycle));
        }
        return Solution::End::Exact;
    }

    /// Once the leads have settled: a game that reaches the ratio by itself, and needs no repeating.
    [[nodiscard]] std::optional<Lasso> finite_game() const {
        for (NodeId id = 1; id < table_.size(); ++id) {
            const DominanceTable::Node& node = table_.node(id);
            if (node.lead < 0 ||
                !games_.front().game.position_of(table_.shape(node), node.reaches).online.jobs().empty())
                continue;
            return Lasso{way_to(id, last_edge_), {}, ratio_};
        }
        return std::nullopt;
    }

    [[nodiscard]] std::size_t positions() const { return table_.size(); }

private:
    struct Successor {
        Canonical position;
        std::int64_t lead;
        Edge edge;
    };

    [[nodiscard]] std::size_t bytes() const { return table_.bytes() + (edges_.size() + table_.size()) * kBytesPerEdge; }

    void expand_batch() {
        std::vector<NodeId> batch;
        for (; !queue_.empty() && batch.size() < kChunk * kChunksPerBatch; queue_.pop_front()) {
            queued_[queue_.front()] = false;
            if (table_.node(queue_.front()).alive) batch.push_back(queue_.front());
        }
        std::vector<std::vector<Successor>> found((batch.size() + kChunk - 1) / kChunk);
        parallel_for(found.size(), options_.threads, [&](std::size_t chunk, int worker) {
            const std::span<const NodeId> rest = std::span(batch).subspan(chunk * kChunk);
            found[chunk] = expand(rest.first(std::min(rest.size(), kChunk)), games_[std::size_t(worker)].game);
        });
        for (const std::vector<Successor>& successors : found) {
            for (const Successor& successor : successors) {
                if (!table_.dominated(successor.position, successor.lead)) enter(successor);
            }
        }
    }

    std::vector<Successor> expand(std::span<const NodeId> ids, OnePlayerGame& game) const {
        std::vector<Successor> successors;
        Canonical next;
        for (const NodeId id : ids) {
            const DominanceTable::Node& node = table_.node(id);
            for (const Step& step : game.steps(game.position_of(table_.shape(node), node.reaches))) {
                const std::int64_t lead =
                    node.lead + ratio_.denominator() * step.online_units - ratio_.numerator() * step.offline_units;
                game.canonicalise(step.result, next);
                if (table_.dominated(next, lead)) continue;
                successors.push_back({next, lead, {id, 0, Small(step.online_units), Small(step.offline_units)}});
            }
        }
        return successors;
    }

    void enter(const Successor& successor) {
        Edge edge = successor.edge;
        edge.to = table_.enter(successor.position, successor.lead);
        const bool first = edge.to == first_edge_.size();
        if (first) {
            first_edge_.push_back(edge);
            last_edge_.push_back(edge);
            queued_.push_back(false);
        }
        if (first || last_edge_[edge.to].from != edge.from) edges_.push_back(edge);
        last_edge_[edge.to] = edge;
        ++raised_;
        if (!queued_[edge.to]) queue_.push_back(edge.to);
        queued_[edge.to] = true;
    }

    // A cycle of last edges gains, as each of them raised a lead. The best cycle seen may gain much more.
    [[nodiscard]] Path improved(const Path& cycle) const {
        Path best = best_cycle(table_.size(), edges_);
        return ratio_along(best) > ratio_along(cycle) ? best : cycle;
    }

    [[nodiscard]] PathStep path_step(const Edge& edge) const {
        const DominanceTable::Node& node = table_.node(edge.to);
        return {std::string(table_.shape(node)), node.reaches, edge.online_units, edge.offline_units};
    }

    [[nodiscard]] std::vector<PathStep> way_to(NodeId node, const std::vector<Edge>& tree) const {
        std::vector<PathStep> way;
        for (; node != 0; node = tree[node].from) way.push_back(path_step(tree[node]));
        std::ranges::reverse(way);
        return way;
    }

    [[nodiscard]] Lasso lasso_of(Path cycle) const {
        std::ranges::rotate(cycle, std::ranges::min_element(cycle, {}, &Edge::from));
        Lasso lasso{way_to(cycle.front().from, first_edge_), {}, ratio_along(cycle)};
        for (const Edge& edge : cycle) lasso.cycle.push_back(path_step(edge));
        return lasso;
    }

    Ratio ratio_;
    std::deque<ThreadGame>& games_;
    const SolveOptions& options_;
    DominanceTable table_;
    std::deque<NodeId> queue_;
    std::vector<bool> queued_;
    std::vector<Edge> first_edge_;  // into each node: a tree
    std::vector<Edge> last_edge_;
    std::vector<Edge> edges_;
    std::size_t raised_ = 0;
};

void require_small(const OnePlayerRules& rules) {
    if (rules.machines > kMostOfflineMachines || rules.machines * std::size_t(rules.g) > kMostRunningJobs) {
        throw InputError(
            fmt::format("solve handles at most {} machines, and at most {} jobs at once (machines times g)",
                        kMostOfflineMachines, kMostRunningJobs));
    }
    if (rules.setting == Setting::Clairvoyant && rules.max_length == 0)
        throw InputError("a clairvoyant game needs a longest job");
}

}  // namespace
}  // namespace exact

Solution solve(const exact::OnePlayerRules& rules, const SolveOptions& options) {
    exact::require_small(rules);
    std::deque<exact::ThreadGame> games;
    for (int thread = 0; thread < options.threads; ++thread) {
        std::unique_ptr<Strategy> strategy = options.make_strategy();
        const Glance glance = strategy->glance({1, rules.g, rules.setting});
        if (!glance.obstacle.empty())
            throw InputError(fmt::format("this algorithm cannot be solved exactly: {}; try search", glance.obstacle));
        exact::OnePlayerGame game(rules, *strategy, glance);
        games.push_back({std::move(strategy), std::move(game)});
    }
    exact::Lasso best;
    while (true) {
        exact::LongestPaths pass(best.ratio, games, options);
        auto outcome = pass.run();
        if (const auto* end = std::get_if<Solution::End>(&outcome)) {
            if (*end == Solution::End::Exact) best = pass.finite_game().value_or(best);
            return {*end,
                    {best.ratio, pass.positions()},
                    exact::unroll(best, games.front().game, {1, rules.g, rules.setting}, *games.front().strategy)};
        }
        best = std::get<exact::Lasso>(std::move(outcome));
    }
}

}  // namespace isdcu
