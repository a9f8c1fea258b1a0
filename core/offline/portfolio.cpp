#include "isdcu/core/offline/portfolio.hpp"

#include <array>
#include <condition_variable>
#include <map>
#include <mutex>

#include "isdcu/core/linear_programme.hpp"
#include "isdcu/core/parallel.hpp"

namespace isdcu::offline {
namespace {

constexpr std::array kMethods{MethodShare{layered_search, 1}, MethodShare{ejection_chains, 2},
                              MethodShare{column_generation, 6}, MethodShare{hall_cuts, 4},
                              MethodShare{window_fitting, 4}};
constexpr double kFirstMoments = 0.01;

struct Turn {
    const Problem* problem;
    const MethodShare* entry;
    std::unique_ptr<Method> method = nullptr;
    int round = 0;

    /// False if it is the last.
    bool take() {
        if (problem->over()) return false;
        try {
            if (!method) method = entry->make(*problem);
            return method && method->run(round++) && !problem->over();
        } catch (const SolverError&) {
            // Clp gave up. It only ever suggests, so the bracket still holds, and the other methods go on.
            return false;
        }
    }
};

class Portfolio {
public:
    Portfolio(std::span<const MethodShare> methods, const std::vector<const Problem*>& problems,
              const OptimumOptions& options, const std::function<bool()>& enough)
        : max_rounds_(options.max_rounds), enough_(enough) {
        for (const MethodShare& entry : methods) {
            for (const Problem* problem : problems) waiting_.emplace(0, Turn{problem, &entry});
        }
    }

    void work() {
        std::unique_lock lock(mutex_);
        while (true) {
            changed_.wait(lock, [&] { return !waiting_.empty() || busy_ == 0; });
            if (waiting_.empty()) return;
            auto next = waiting_.extract(waiting_.begin());
            ++busy_;
            lock.unlock();
            bool again = false;
            try {
                const double start = Deadline::now();
                again = next.mapped().take() && next.mapped().round < max_rounds_;
                const double share = next.key() < kFirstMoments ? 1 : next.mapped().entry->share;
                next.key() += max_rounds_ == OptimumOptions().max_rounds ? (Deadline::now() - start) / share : 1;
                if (!again) next = {};
            } catch (...) {
                lock.lock();
                end_turn(true);
                throw;
            }
            lock.lock();
            if (again) waiting_.insert(std::move(next));
            end_turn(enough_());
        }
    }

private:
    void end_turn(bool stop) {
        stopped_ = stopped_ || stop;
        if (stopped_) waiting_.clear();
        --busy_;
        changed_.notify_all();
    }

    int max_rounds_;
    const std::function<bool()>& enough_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::multimap<double, Turn> waiting_;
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
