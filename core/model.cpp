#include "isdcu/core/model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "isdcu/core/billing.hpp"

namespace isdcu {

std::string_view to_string(Setting setting) {
    return setting == Setting::Clairvoyant ? "clairvoyant" : "non-clairvoyant";
}

std::optional<Setting> parse_setting(std::string_view name) {
    for (const Setting setting : {Setting::NonClairvoyant, Setting::Clairvoyant}) {
        if (name == to_string(setting)) return setting;
    }
    return std::nullopt;
}

std::optional<std::string> tau_fault(std::int64_t tau) {
    if (tau < 1) return fmt::format("tau must be at least 1, not {}", tau);
    if (tau > kMaxMagnitude) return fmt::format("tau {} is beyond the limit of 2^60", tau);
    return std::nullopt;
}

std::optional<std::string> capacity_fault(std::int64_t g) {
    if (g < 1) return fmt::format("g must be at least 1, not {}", g);
    if (g > kMaxCapacity) return fmt::format("g {} is beyond the limit of {}", g, kMaxCapacity);
    return std::nullopt;
}

std::optional<std::string> job_fault(Job job) {
    for (const Time time : {job.arrival, job.departure}) {
        if (time < -kMaxMagnitude || time > kMaxMagnitude) {
            return fmt::format("time {} is beyond the limit of 2^60", time);
        }
    }
    if (job.departure <= job.arrival) {
        return fmt::format("departure {} is not after arrival {}", job.departure, job.arrival);
    }
    return std::nullopt;
}

std::optional<std::string> size_fault(std::int64_t size, int g) {
    if (size < 1) return fmt::format("a size must be at least 1, not {}", size);
    if (size > g) return fmt::format("size {} is above g = {}", size, g);
    return std::nullopt;
}

std::optional<std::string> size_fault(Size size, Size capacity) {
    if (size.more.empty() && capacity.more.empty()) return size_fault(size.first, capacity.first);
    if (size == Size{0}) return "it needs none of any resource";
    for (std::size_t resource = 0; resource < kMaxResources; ++resource) {
        if (size[resource] < 0 || size[resource] > capacity[resource])
            return fmt::format("its size {} in resource {} is not from 0 to the capacity of {}", size[resource],
                               resource + 1, capacity[resource]);
    }
    return std::nullopt;
}

bool has_sizes(const Instance& instance) {
    return !instance.more_g.empty() || std::ranges::any_of(instance.jobs, [](Job job) { return job.size != 1; });
}

std::optional<std::string> instance_fault(const Instance& instance) {
    if (auto fault = tau_fault(instance.tau)) return fault;
    for (const int capacity : instance.capacity().list(instance.capacity().resources())) {
        if (auto fault = capacity_fault(capacity)) return fault;
    }
    if (instance.jobs.size() > kMaxJobs) return fmt::format("more than {} jobs", kMaxJobs);
    const Time timeout = instance.idle_timeout.value_or(0);
    if (timeout < 0 || timeout > kMaxMagnitude)
        return fmt::format("an idle timeout must be from 0 to 2^60, not {}", timeout);
    Cost dearest = 0;  // no schedule costs more than a machine for every job
    for (std::size_t index = 0; index < instance.jobs.size(); ++index) {
        const Job job = instance.jobs[index];
        if (auto fault = job_fault(job)) return fmt::format("job {}: {}", index, *fault);
        if (auto fault = size_fault(job.sizes(), instance.capacity())) return fmt::format("job {}: {}", index, *fault);
        if (index > 0 && job.arrival < instance.jobs[index - 1].arrival) {
            return fmt::format("job {} arrives before job {}", index, index - 1);
        }
        dearest += units_to_cover(job.length() + timeout, instance.tau);
        if (dearest > kMaxMagnitude)
            return fmt::format("job {}: the total cost can pass the limit of 2^60{}", index,
                               timeout > 0 ? " with this idle timeout" : "");
    }
    return std::nullopt;
}

void sort_into_release_order(std::vector<Job>& jobs) {
    const auto earlier = [](Job left, Job right) { return left.arrival < right.arrival; };
    if (!std::is_sorted(jobs.begin(), jobs.end(), earlier)) std::stable_sort(jobs.begin(), jobs.end(), earlier);
}

Instance prefix_of(const Instance& instance, std::size_t count) {
    return instance.with({instance.jobs.begin(), instance.jobs.begin() + std::ptrdiff_t(count)});
}

}  // namespace isdcu
