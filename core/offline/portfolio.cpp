#include "isdcu/core/offline/portfolio.hpp"

#include <array>
#include <cmath>
#include <condition_variable>
#include <map>
#include <mutex>

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/parallel.hpp"

namespace isdcu::offline {
namespace {

constexpr std::array kMethods{MethodShare{bin_packing, 24},
                              MethodShare{layered_search, 1},
                              MethodShare{ejection_chains, 2},
                              MethodShare{column_generation, 6},
                              MethodShare{hall_cuts, 4, Wanted::lower_bound},
                              MethodShare{window_fitting, 4, Wanted::schedule, true}};
constexpr double kFirstMoments = 0.01;
/// The first rounds of a method seldom gain anything, so it would be a waste to give them to every part first.
constexpr double kSecondsOnOneOfManyParts = 0.02;
constexpr double kSecondsToFade = 2;
constexpr double kRatesAlike = 2;
constexpr double kFewestUnits = 5;
constexpr double kShareOfTheBest = 4;
constexpr double kMostPenalty = 16;

struct Turn {
    const Problem* problem;
    std::unique_ptr<Method> (*make)(const Problem&);
    std::unique_ptr<Method> method = nullptr;
    int round = 0;

    /// False if it is the last.
    bool take() {
        if (problem->over()) return false;
        try {
            if (!method) method = make(*problem);
            return method && method->run(round++) && !problem->over();
        } catch (const SolverError&) {
            // Clp gave up. It only ever suggests, so the bracket still holds, and the other methods go on.
            return false;
        }
    }
};

/// One method's turns on all the parts.
struct Queue {
    MethodShare method = {};
    /// By the time, or the rounds, that each has had.
    std::multimap<double, Turn> waiting = {};
    /// Its time, counted as less the greater its share is.
    double charged = 0;
    /// Both fade, so that the latest turns count most.
    double gain = 0;
    double seconds = 0;

    [[nodiscard]] double rate() const { return (gain + 1) / (seconds + kSecondsToFade / 8); }
    /// A unit or two in its first moments says nothing of what a method will gain next.
    [[nodiscard]] bool is_gaining() const { return gain >= kFewestUnits; }
};

class Portfolio {
public:
    Portfolio(std::span<const MethodShare> methods, const std::vector<const Problem*>& problems,
              const OptimumOptions& options, const std::function<bool()>& enough)
        : max_rounds_(options.max_rounds),
          shortest_turn_(problems.size() > 1 && !is_repeatable() ? kSecondsOnOneOfManyParts : 0),
          has_segments_(std::ranges::count(problems, Wanted::schedule, &Problem::wanted) > 0),
          enough_(enough),
          queues_(methods.size()) {
        for (std::size_t method = 0; method < methods.size(); ++method) {
            queues_[method].method = methods[method];
            for (const Problem* problem : problems) {
                if (problem->wanted == Wanted::both || problem->wanted == methods[method].gives)
                    queues_[method].waiting.emplace(0, Turn{problem, methods[method].make});
            }
        }
    }

    void work() {
        std::unique_lock lock(mutex_);
        while (true) {
            changed_.wait(lock, [&] { return !next_queue().waiting.empty() || busy_ == 0; });
            Queue& queue = next_queue();
            if (queue.waiting.empty()) return;
            auto next = queue.waiting.extract(queue.waiting.begin());
            ++busy_;
            lock.unlock();
            const double start = Deadline::now();
            Incumbent& incumbent = next.mapped().problem->incumbent;
            try {
                do {
                    if (!next.mapped().take() || next.mapped().round >= max_rounds_) next = {};
                } while (next && Deadline::now() - start < shortest_turn_);
            } catch (...) {
                lock.lock();
                end_turn(true);
                throw;
            }
            lock.lock();
            const double seconds = Deadline::now() - start;
            const Cost gain = incumbent.take_gain();
            charge(queue, seconds, gain);
            if (next) {
                next.key() += is_repeatable() ? 1 : seconds;
                queue.waiting.insert(std::move(next));
            }
            end_turn(enough_());
        }
    }

private:
    [[nodiscard]] bool is_repeatable() const { return max_rounds_ != OptimumOptions().max_rounds; }

    Queue& next_queue() {
        return *std::ranges::min_element(queues_, {}, [&](const Queue& queue) {
            if (queue.waiting.empty()) return std::numeric_limits<double>::infinity();
            return is_repeatable() ? queue.waiting.begin()->first : queue.charged;
        });
    }

    // Near a proof no method gains for a long time, so their rates are alike and the shares decide. On a long log, the
    // time goes to those that are still gaining.
    void charge(Queue& queue, double seconds, Cost gain) {
        const double fading = std::exp(-seconds / kSecondsToFade);
        queue.gain = fading * queue.gain + double(gain);
        queue.seconds = fading * queue.seconds + seconds;
        double best = queue.rate();
        for (const Queue& other : queues_) {
            if (!other.waiting.empty() && other.is_gaining()) best = std::max(best, other.rate());
        }
        const double penalty = std::clamp(best / queue.rate() / kRatesAlike, 1.0, kMostPenalty);
        const bool is_patient = queue.method.gains_late && !has_segments_ && queue.seconds < kSecondsToFade * 0.9;
        const double earned = queue.is_gaining() ? kShareOfTheBest * queue.rate() / best : 0;
        const double share = std::max(queue.method.share / (is_patient ? 1 : penalty), earned);
        queue.charged += queue.charged < kFirstMoments ? seconds : seconds / share;
    }

    void end_turn(bool stop) {
        stopped_ = stopped_ || stop;
        for (Queue& queue : queues_) {
            if (stopped_) queue.waiting.clear();
        }
        --busy_;
        changed_.notify_all();
    }

    int max_rounds_;
    double shortest_turn_;
    /// Then no method that gains late will gain in a few seconds.
    bool has_segments_;
    const std::function<bool()>& enough_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Queue> queues_;
    int busy_ = 0;
    bool stopped_ = false;
};

}  // namespace

std::span<const MethodShare> all_methods() {
    return kMethods;
}

void run_methods(std::span<const MethodShare> methods, const std::vector<const Problem*>& problems,
                 const OptimumOptions& options, const std::function<bool()>& enough) {
    if (problems.empty() || options.max_rounds == 0 || enough()) return;
    Portfolio portfolio(methods, problems, options, enough);
    parallel_for(std::size_t(options.threads), options.threads, [&](std::size_t, int) { portfolio.work(); });
}

}  // namespace isdcu::offline
