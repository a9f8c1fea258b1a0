// One copy of a strategy for each thread. Starting a policy's process takes time, so the copies serve many searches.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

class StrategyPool {
public:
    explicit StrategyPool(std::function<std::unique_ptr<Strategy>()> make) : make_(std::move(make)) {}
    StrategyPool(const StrategyPool&) = delete;
    StrategyPool& operator=(const StrategyPool&) = delete;

    /// A policy's process may take a second to end, so they all end side by side.
    ~StrategyPool() {
        std::vector<std::jthread> ending;
        for (auto& [thread, strategy] : made_) {
            if (thread > 0 && strategy && strategy->traits().slow)
                ending.emplace_back([copy = std::move(strategy)]() mutable { copy.reset(); });
        }
        made_.clear();
    }

    /// A copy is made by the first thread that asks for it, so that its memory lies apart from the others'.
    Strategy& of_thread(int thread = 0) {
        const std::scoped_lock lock(mutex_);
        std::unique_ptr<Strategy>& strategy = made_[thread];
        if (!strategy) strategy = make_();
        return *strategy;
    }

private:
    std::function<std::unique_ptr<Strategy>()> make_;
    std::mutex mutex_;
    std::map<int, std::unique_ptr<Strategy>> made_;
};

}  // namespace isdcu
