#pragma once

#include "isdcu/core/adversary.hpp"

namespace isdcu {

/// An adversary that knows only the plain model, on machines that may have further resources or an idle timeout.
class UnderRules final : public Adversary {
public:
    UnderRules(Adversary& plain, MoreSizes more_g, std::optional<Time> idle_timeout)
        : plain_(plain), rules_(plain.rules()) {
        rules_.more_g = more_g;
        rules_.idle_timeout = idle_timeout;
    }

    [[nodiscard]] Rules rules() const override { return rules_; }
    void play(Arena& arena) override { plain_.play(arena); }

private:
    Adversary& plain_;
    Rules rules_;
};

}  // namespace isdcu
