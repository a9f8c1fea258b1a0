#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <limits>

namespace isdcu {

/// When a long computation must stop: at a point in time, or as soon as a flag is raised (Ctrl-C).
class Deadline {
public:
    /// Never expires.
    Deadline() = default;

    /// `seconds` from now, which may be infinite. The flag must outlive the deadline.
    explicit Deadline(double seconds, const std::atomic<bool>* stop = nullptr) : end_(now() + seconds), stop_(stop) {}

    [[nodiscard]] bool interrupted() const { return stop_ != nullptr && stop_->load(std::memory_order_relaxed); }
    [[nodiscard]] bool unlimited() const { return end_ == std::numeric_limits<double>::infinity(); }
    [[nodiscard]] bool expired() const { return interrupted() || (!unlimited() && now() >= end_); }
    [[nodiscard]] double seconds_left() const { return std::max(0.0, end_ - now()); }

    /// A deadline that leaves the rest of the time to a later stage.
    [[nodiscard]] Deadline share(double fraction) const { return Deadline(seconds_left() * fraction, stop_); }

    [[nodiscard]] Deadline at_most(double seconds) const { return Deadline(std::min(seconds, seconds_left()), stop_); }

    /// Counted from this one's end, even if that has passed.
    [[nodiscard]] Deadline later(double seconds) const { return Deadline(end_ - now() + seconds, stop_); }

    /// Seconds on a steady clock.
    static double now() {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }

private:
    double end_ = std::numeric_limits<double>::infinity();
    const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace isdcu
