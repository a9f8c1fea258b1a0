// One copy of a strategy for each thread. Starting a policy's process takes time, so the copies serve many searches.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>

#include "isdcu/core/strategy.hpp"

namespace isdcu {

class StrategyPool {
public:
    explicit StrategyPool(std::function<std::unique_ptr<Strategy>()> make) : make_(std::move(make)) {}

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
