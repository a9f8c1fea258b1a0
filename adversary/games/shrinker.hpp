// The loop of all shrinking, after Hypothesis. Passes propose smaller candidates, and one judge decides on each. So a
// pass need not know what it might break.
#pragma once

#include <functional>
#include <optional>

namespace isdcu {

template <class Value, class Candidate = Value>
class Shrinker {
public:
    /// The judge gives the value that a candidate stands for, or nothing if that is not good enough.
    Shrinker(Value start, std::function<std::optional<Value>(Candidate)> judge, std::function<bool()> is_spent)
        : best_(std::move(start)), judge_(std::move(judge)), is_spent_(std::move(is_spent)) {}

    [[nodiscard]] const Value& best() const { return best_; }
    [[nodiscard]] bool spent() const { return is_spent_(); }

    /// Whether it is now the best.
    bool consider(Candidate candidate) {
        std::optional<Value> value = judge_(std::move(candidate));
        if (!value) return false;
        best_ = std::move(*value);
        return shrunk_ = true;
    }

    /// From the last index down, so that dropping an item leaves the indexes to come as they are.
    void consider_each(std::size_t count, const std::function<std::optional<Candidate>(std::size_t)>& candidate_at) {
        while (count-- > 0 && !spent()) {
            if (std::optional<Candidate> candidate = candidate_at(count)) consider(std::move(*candidate));
        }
    }

    /// One step may make room for another, so the passes run until they change nothing.
    void repeat(const std::function<void()>& passes) {
        do {
            shrunk_ = false;
            passes();
        } while (shrunk_);
    }

private:
    Value best_;
    std::function<std::optional<Value>(Candidate)> judge_;
    std::function<bool()> is_spent_;
    bool shrunk_ = false;
};

}  // namespace isdcu
