// Depth-first minimax search of the game against every algorithm. The adversary needs one move that wins, and must then
// beat every reply.
#pragma once

#include <deque>
#include <functional>
#include <unordered_map>

#include "isdcu/adversary/exact/prove/transposition_table.hpp"
#include "isdcu/core/deadline.hpp"
#include "isdcu/core/random.hpp"

namespace isdcu::exact {

struct AdversaryMove {
    enum class Kind : std::uint8_t { PassMark, EndJob, Release };

    Kind kind = Kind::PassMark;
    std::size_t job = 0;
    Departure departure = {};
};

struct MinimaxPosition {
    OnlineState online;
    const OfflineSchedules* schedules = nullptr;
    CostAndJobs cost_and_jobs;
};

struct MinimaxResult {
    static constexpr std::size_t kFirm = std::numeric_limits<std::size_t>::max();

    /// The search was stopped, and the rest means nothing.
    bool stopped = false;
    /// It stopped because its path outgrew the memory, and so would do so again.
    bool too_deep = false;
    bool win = false;
    /// A loss that more jobs might turn.
    bool short_of_jobs = false;
    /// A loss that holds only if the position with this number, which is still being searched, is one too.
    std::size_t rests_on = kFirm;
};

class Minimax {
public:
    /// Threads that share a table take the moves in different orders, so that they settle different positions.
    /// With no limit on jobs, a path can wind through a great many positions. `path_bytes` is the memory for that.
    Minimax(const ProofGoal& goal, TranspositionTable& table, int thread, std::size_t path_bytes = 0);

    /// What the thread that searches must have.
    [[nodiscard]] std::size_t stack_bytes() const;

    /// Sets the most that the optimum may cost, and when to stop.
    void prepare(int budget, const Deadline& deadline, const std::atomic<bool>* cancel = nullptr);

    MinimaxResult search(const MinimaxPosition& position);

    /// Whether the game so far already has the ratio.
    [[nodiscard]] bool may_stop(const MinimaxPosition& position) const;
    void list_moves(const MinimaxPosition& position, std::vector<AdversaryMove>& moves) const;
    MinimaxResult try_move(const MinimaxPosition& position, const AdversaryMove& move);

    /// The positions after a move: one for each reply, in the order of `machines`. None if the move is unaffordable.
    struct Replies {
        OfflineSchedules schedules;
        std::vector<MinimaxPosition> positions;
        std::vector<std::size_t> machines;
        /// The number of ways for the adversary to go on after a reply. Without hindsight it must pick one schedule.
        std::size_t ways = 1;
        std::vector<OfflineSchedules> single;

        void split_schedules();
        [[nodiscard]] MinimaxPosition position(std::size_t reply, std::size_t way) const {
            return {positions[reply].online, ways == 1 ? &schedules : &single[way], positions[reply].cost_and_jobs};
        }
    };
    void make_move(const MinimaxPosition& position, const AdversaryMove& move, Replies& replies) const;

    /// Any thread may ask.
    [[nodiscard]] std::uint64_t positions() const { return published_positions_; }

    /// Called every few positions.
    std::function<void()> on_progress;

private:
    struct Frame {
        std::vector<AdversaryMove> moves;
        Replies replies;
        std::vector<std::pair<int, std::size_t>> ranked;
    };
    struct Unsettled {
        Fingerprint position;
        int paid;
        std::uint64_t work;
    };

    std::optional<MinimaxResult> look_up(const MinimaxPosition& position, Fingerprint& fingerprint);
    MinimaxResult expand(const MinimaxPosition& position, Fingerprint fingerprint);
    bool must_stop();
    MinimaxResult best_move(const MinimaxPosition& position);
    void settle_from(std::size_t first, bool lost);
    Frame& frame();

    const ProofGoal& goal_;
    TranspositionTable& table_;
    bool shuffles_;
    Random random_;
    int budget_ = 0;
    Deadline deadline_;
    const std::atomic<bool>* cancel_ = nullptr;
    std::uint64_t positions_ = 0;
    std::atomic<std::uint64_t> published_positions_ = 0;
    std::size_t deepest_;
    std::size_t depth_ = 0;
    std::deque<Frame> frames_;
    // With no limit on jobs the game has loops. As in Tarjan's algorithm, positions wait here until the first of their
    // loop is known to be lost, and only then enter the table.
    std::vector<Unsettled> unsettled_;
    std::unordered_map<std::uint64_t, std::size_t> unsettled_index_;
};

}  // namespace isdcu::exact
