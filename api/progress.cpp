#include "isdcu/api/progress.hpp"

#include <fmt/format.h>

#include "isdcu/results/formats/text_report.hpp"

namespace isdcu::api {
namespace {

struct ProgressInWords {
    std::string operator()(std::monostate /*none*/) const { return "working"; }
    std::string operator()(Bracket opt) const { return "optimum " + bracket_text(opt); }
    std::string operator()(const Auditing& now) const { return now.adversary; }
    std::string operator()(Comparing now) const { return fmt::format("played {} of {}", now.played, now.games); }
    std::string operator()(Searching now) const {
        return fmt::format("best ratio {}, {:.0f} evaluations a second", ratio_text(now.best),
                           now.evaluations_a_second);
    }
    std::string operator()(Solving now) const {
        return fmt::format("at least {}, {} positions", ratio_text(now.at_least), now.positions);
    }
    std::string operator()(Proving now) const {
        return fmt::format("{} positions, trying {}", now.positions, limits_text(now.limits));
    }
    std::string operator()(Mixing now) const {
        return fmt::format("best ratio {}, from {} instances", ratio_text(now.best), now.instances);
    }
};

}  // namespace

std::string progress_text(const Progress& progress, const Deadline& deadline, double started) {
    const std::string words = std::visit(ProgressInWords(), progress);
    return deadline.unlimited() ? fmt::format("{}, {:.0f} s so far", words, Deadline::now() - started)
                                : fmt::format("{}, {:.0f} s left", words, deadline.seconds_left());
}

std::string limits_text(ProofLimits limits) {
    return fmt::format("an optimum of at most {} and {} jobs", limits.optimum,
                       limits.jobs == kAnyJobs ? "any number of" : fmt::format("at most {}", limits.jobs));
}

}  // namespace isdcu::api
