#include "isdcu/adversary/search/streams/stream_moves.hpp"

#include <array>

namespace isdcu::search {
namespace {

/// A week, if a unit is an hour.
constexpr Time kUnitsOfACalendar = 168;
constexpr Time kLongestRamp = 150;
constexpr Time kLeastPatience = 24;

}  // namespace

Time StreamMutator::fill(const Train& train) const {
    auto jobs = Time(space_.max_jobs);
    for (std::size_t resource = 0; resource < space_.resources(); ++resource) {
        Time total = 0;
        for (const Size size : train.sizes) total += size[resource];
        if (total > 0) jobs = std::min(jobs, space_.rules.capacity()[resource] * std::ssize(train.sizes) / total);
    }
    return std::max<Time>(1, jobs);
}

Time StreamMutator::tightest_period(const Train& train) const {
    const Wide longest = train.length + Wide{train.width - 1} * std::max<Time>(0, train.step);
    return units_to_cover(Time(std::min<Wide>(longest, space_.max_length)),
                          std::max<Time>(1, fill(train) / train.width));
}

// Long jobs that each get a machine of their own cost g times the optimum, and any waste comes on top of that.
void StreamMutator::lengthen(Train& train) {
    const Wide full = Wide{train.period} * std::max<Time>(1, fill(train) / train.width);
    train.length = Time(std::min<Wide>(full, space_.max_length));
    if (train.length > tau_ && random_.one_in(2)) train.length -= (train.length - 1) % tau_;  // just into a unit
    train.step = 0;
}

void StreamMutator::tidy(Stream& stream) const {
    const Time far = kUnitsOfACalendar * tau_ + space_.max_length;
    for (Train& train : stream.trains) {
        train.delay = std::clamp<Time>(train.delay, 0, far);
        train.jobs = &train == &stream.trains.back() ? kEndless : std::clamp<Time>(train.jobs, 1, kEndless);
        train.width = std::clamp<Time>(train.width, 1, Time(space_.max_jobs));
        const Time gaps = std::max<Time>(1, train.width - 1);
        train.gap = std::clamp<Time>(train.gap, 0, far / gaps);
        train.period = std::clamp<Time>(train.period, std::max<Time>(1, (train.width - 1) * train.gap), far);
        train.length = std::clamp(train.length, space_.min_length, space_.max_length);
        train.step = std::clamp(train.step, (space_.min_length - train.length) / gaps,
                                (space_.max_length - train.length) / gaps);
    }
    stream.patience = std::clamp<Time>(stream.patience, kLeastPatience, kEndless);
}

Size StreamMutator::any_size() {
    return space_.size_near([&](std::size_t resource) -> Time {
        const Time most = std::max(1, space_.max_size[resource]);
        if (space_.resources() > 1 && random_.one_in(3)) return random_.one_in(4) ? most : random_.below(2);
        return random_.one_in(4) ? random_.logarithmic(most) : random_.between(1, most);
    });
}

std::vector<Size> StreamMutator::any_sizes() {
    if (!space_.has_sizes()) return {Size{}};
    if (random_.one_in(4)) return {random_.one_in(3) ? space_.max_size : Size{}};
    std::vector<Size> sizes(!random_.one_in(3) ? 1 : random_.one_in(2) ? 2 : kMostSizesInATrain);
    std::ranges::generate(sizes, [this] { return any_size(); });
    return sizes;
}

Time StreamMutator::any_delay() {
    if (random_.one_in(3)) return random_.logarithmic(tau_);
    return random_.below(tau_ * (random_.one_in(3) ? 1 : random_.one_in(3) ? kUnitsOfACalendar : 24));
}

Train StreamMutator::any_train() {
    Train train{.sizes = any_sizes()};
    const Time full = fill(train);
    // Only a clairvoyant strategy sees how long a job is.
    const bool seen = space_.rules.setting == Setting::Clairvoyant;
    if (random_.one_in(2)) train.width = random_.one_in(2) ? full : random_.logarithmic(2 * full);
    if (!random_.one_in(seen ? 4 : 2))
        train.length = random_.logarithmic(random_.one_in(2) ? tau_ : std::min(space_.max_length, 8 * tau_));
    if (random_.one_in(seen ? 3 : 10)) {
        train.width = std::max<Time>(2, train.width);
        const Time most = std::max<Time>(1, std::min(space_.max_length, 4 * tau_) / (train.width - 1));
        train.step = random_.one_in(2) ? random_.logarithmic(most) : random_.between(1, most);
    }
    train.period = tightest_period(train);
    switch (random_.below(8)) {
        case 0:  // each group ends as the next arrives
            train.period = std::max(train.period, train.length);
            break;
        case 1:
        case 2:
            train.period += random_.logarithmic(std::max<Time>(1, tau_ / 32));
            break;
        case 3:
        case 4:
            train.period = std::max(train.period, random_.logarithmic(tau_));
            break;
        case 5:
            if (random_.one_in(4)) train.period = tau_ + random_.between(-3, 3);
            if (random_.one_in(3)) train.period = random_.logarithmic(2 * tau_);
            break;
        default:
            break;
    }
    if (random_.one_in(space_.max_length > tau_ ? 2 : 8)) lengthen(train);
    if (random_.one_in(5)) train.gap = random_.logarithmic(std::max<Time>(1, train.period / train.width));
    return train;
}

// What a flaw may need first: a machine that is old or busy, a large fleet, or many jobs served.
Train StreamMutator::preamble() {
    Train train = any_train();
    train.jobs = random_.logarithmic(1000);
    if (random_.one_in(3)) return train;
    train.sizes = {random_.one_in(2) ? space_.max_size : Size{}};
    train.jobs = train.width = random_.one_in(3) ? 1 : fill(train) * random_.logarithmic(32);
    train.length = random_.one_in(2) ? random_.logarithmic(space_.max_length) : space_.max_length;
    train.gap = train.step = 0;
    return train;
}

// The ramp opens machines one after another. Just before each of them expires, the sweep releases a brief job.
Stream StreamMutator::ramp_and_sweep() {
    Train ramp{.sizes = {space_.max_size}};
    ramp.width = fill(ramp);
    const Time machines =
        1 + random_.logarithmic(std::clamp<Time>(Time(space_.max_jobs) / 2 / ramp.width, 1, kLongestRamp));
    ramp.jobs = machines * ramp.width;
    ramp.period = 1 + random_.logarithmic(std::max<Time>(1, tau_ / 2 / machines));
    ramp.length = machines * ramp.period;
    const Time lead = random_.between(1, ramp.period - 1);
    const Train sweep{.delay = tau_ - lead - (machines - 1) * ramp.period,
                      .period = tau_,
                      .width = machines,
                      .gap = ramp.period,
                      .length = lead + 1,
                      .sizes = {random_.one_in(2) ? Size{} : space_.max_size}};
    return {{ramp, sweep}};
}

Stream StreamMutator::fresh() {
    Stream stream{{any_train()}, 0};
    if (random_.one_in(4)) stream.trains.front().delay = any_delay();
    if (random_.one_in(6)) stream.trains.insert(stream.trains.begin(), preamble());
    if (random_.one_in(12)) stream = ramp_and_sweep();
    stream.patience = kLeastPatience * random_.logarithmic(random_.one_in(8) ? 512 : 64);
    tidy(stream);
    return stream;
}

Stream StreamMutator::repeating(const NeedlessOpening& opening) {
    const Job job = opening.job;
    Train train{.length = random_.one_in(2) ? job.length() : 1, .sizes = {random_.one_in(4) ? Size{} : job.sizes()}};
    if (!random_.one_in(3)) train.width = fill(train);
    train.period = tightest_period(train);
    Stream stream{opening.before, 4 * kLeastPatience};
    if (stream.trains.size() == kMostTrains || random_.one_in(2)) {
        stream.trains.clear();
        train.delay = job.arrival;
    }
    stream.trains.push_back(train);
    tidy(stream);
    return stream;
}

Time StreamMutator::scaled(Time value) {
    const Time change = random_.one_in(2) ? random_.logarithmic(value + 1) : random_.between(1, value + 1);
    return random_.one_in(2) ? value + change : value - (change + 1) / 2;
}

void StreamMutator::resize(Train& train) {
    train.sizes = random_.one_in(2) ? any_sizes() : std::vector{train.sizes[random_.below(train.sizes.size())]};
    if (random_.one_in(2))
        train.sizes[0] = space_.size_near([&](std::size_t resource) { return scaled(train.sizes[0][resource]); });
}

void StreamMutator::mutate(Stream& stream) {
    constexpr std::array kNumbers{&Train::delay, &Train::jobs, &Train::period, &Train::period, &Train::width,
                                  &Train::width, &Train::gap,  &Train::length, &Train::length, &Train::step};
    std::vector<Train>& trains = stream.trains;
    const Stream before = stream;
    while (stream == before || random_.one_in(4)) {
        const auto chosen = random_.one_in(2) ? trains.end() - 1 : trains.begin() + random_.below(std::ssize(trains));
        Train& train = *chosen;
        Time Train::* const number = kNumbers[random_.below(kNumbers.size())];
        switch (random_.below(18)) {
            case 0:
            case 1:
            case 2: {  // the same pattern, faster or slower
                const Time sixteenths = random_.one_in(4) ? random_.between(17, 32) : random_.between(2, 15);
                for (Time* time : {&train.period, &train.gap, &train.length, &train.step})
                    *time = Time(Wide{*time} * sixteenths / 16);
                break;
            }
            case 3:
                train.width = fill(train);
                break;
            case 4:
                train.period = tightest_period(train);
                break;
            case 5:
            case 6:
                if (random_.one_in(2)) train.width = 1;
                lengthen(train);
                break;
            case 7:
                train.*number = Train().*number;
                break;
            case 8:
                train.*number = number == &Train::delay ? any_delay() : any_train().*number;
                break;
            case 9:
                resize(train);
                break;
            case 10:
                if (trains.size() > 1 && random_.one_in(2)) {
                    trains.erase(chosen);
                } else if (trains.size() < kMostTrains && random_.one_in(2)) {
                    trains.insert(chosen, preamble());
                } else {
                    stream.patience = scaled(stream.patience);
                }
                break;
            default:
                train.*number = scaled(train.*number);
        }
        tidy(stream);
    }
}

}  // namespace isdcu::search
