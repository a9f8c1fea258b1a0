#include "isdcu/core/offline/open_part.hpp"

#include "isdcu/core/billing.hpp"
#include "isdcu/core/offline/migration.hpp"

namespace isdcu::offline {

OpenPart::OpenPart(Instance part, Cost lower, Assignment schedule, const OptimumOptions& options)
    : instance_(std::move(part)),
      incumbent_(instance_, lower, std::move(schedule)),
      problem_{instance_, incumbent_, options.deadline, options.memory_bytes / 2 / std::size_t(options.threads)} {}

void OpenPart::cut(const std::vector<std::size_t>& boundaries, const OptimumOptions& options) {
    constexpr Cost kWidthsPerLoss = 10;
    if (boundaries.size() <= 2) return;
    const Assignment schedule = incumbent_.schedule();
    for (std::size_t index = 0; index + 1 < boundaries.size(); ++index) {
        const std::size_t first = boundaries[index];
        const std::size_t end = boundaries[index + 1];
        Instance segment = instance_.with(slice(instance_.jobs, first, end));
        const Cost lower = packing_bound(segment);
        segments_.push_back(
            std::make_unique<OpenPart>(std::move(segment), lower, renumbered(slice(schedule, first, end)), options));
        segments_.back()->problem_.wanted = Wanted::schedule;
    }
    const auto [lower, upper] = incumbent_.bracket();
    if (cost_of_segments() - upper > (upper - lower) / kWidthsPerLoss) {
        segments_.clear();
    } else {
        problem_.wanted = Wanted::lower_bound;
    }
}

std::vector<const Problem*> OpenPart::problems() const {
    std::vector<const Problem*> problems{&problem_};
    for (const auto& segment : segments_) problems.push_back(&segment->problem_);
    return problems;
}

Cost OpenPart::cost_of_segments() const {
    Cost total = 0;
    for (const auto& segment : segments_) total += segment->incumbent_.bracket().upper;
    return total;
}

Bracket OpenPart::bracket() const {
    Bracket bracket = incumbent_.bracket();
    if (!segments_.empty()) bracket.upper = std::min(bracket.upper, cost_of_segments());
    return bracket;
}

Assignment OpenPart::finish() {
    Assignment joined;
    for (const auto& segment : segments_) {
        const auto first_machine = MachineId(joined.size());  // no segment has more machines than jobs
        for (const MachineId machine : renumbered(segment->incumbent_.schedule()))
            joined.push_back(first_machine + machine);
    }
    if (!segments_.empty()) incumbent_.offer(joined);
    return incumbent_.schedule();
}

}  // namespace isdcu::offline
