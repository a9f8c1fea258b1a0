#include "isdcu/core/departures.hpp"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace isdcu {

std::vector<JobEnd> departures_of(const Instance& instance) {
    std::vector<JobEnd> departures;
    departures.reserve(instance.jobs.size() + 1);
    for (const Job job : instance.jobs)
        departures.push_back({job.departure, std::uint32_t(departures.size()), job.size});
    boost::sort::pdqsort_branchless(departures.begin(), departures.end(),
                                    [](const JobEnd& left, const JobEnd& right) { return left.time < right.time; });
    departures.push_back({kNever});
    return departures;
}

}  // namespace isdcu
