#include "isdcu/adversary/constructions/catalogue.hpp"

#include <fmt/format.h>

#include <cmath>

#include "isdcu/adversary/constructions/script.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

using scripts::Room;

std::int64_t two_jobs_each(const Room& room) {
    return std::min(room.jobs / 2, room.machines);
}

std::int64_t pinned_units(const Room& room) {
    return room.g > 1 && room.g * room.g <= room.jobs ? room.length : 0;
}

std::int64_t square_of_jobs(const Room& room) {
    const auto n = std::int64_t(std::sqrt(double(room.jobs)));
    return n * n + n <= room.jobs ? n : n - 1;
}

// Lengths grow by a factor of n within a burst. Against a rational algorithm it has g(g-1) jobs after its first.
std::int64_t growth_factor(const Room& room) {
    return room.g == 1 ? 0 : std::int64_t(std::pow(double(room.length) + 0.5, 1 / double(room.g * (room.g - 1))));
}

// Its first job lasts n^((g-1)K + 1) units, and K is above (g-1)^2.
std::int64_t burst_factor(const Room& room) {
    const auto levels = double(room.g - 1);
    return std::int64_t(std::pow(double(room.length) + 0.5, 1 / (levels * (levels * levels + 1) + 1)));
}

// It has n(2n+1)g^2 jobs.
std::int64_t spread_groups(const Room& room) {
    const std::int64_t jobs = room.jobs / room.g / room.g;
    return std::min(std::int64_t(std::sqrt(double(8 * jobs + 1)) - 1) / 4, room.machines / room.g);
}

struct NamedScript {
    Construction construction;
    std::string_view source;
    scripts::Script (*write)(const ConstructionOptions&);
    /// Null if n changes nothing.
    std::int64_t (*largest_size)(const Room&);
    int least_g = 1;
    bool sizes = false;
    /// In place of `write`, for one that is drawn at random.
    scripts::Script (*draw)(const ConstructionOptions&, std::uint64_t seed) = nullptr;
    bool minor = false;

    [[nodiscard]] bool copies_at(std::int64_t g) const { return g > 1 && !construction.instead_at_higher_g.empty(); }
};

const std::vector<NamedScript>& entries() {
    constexpr auto blind = Setting::NonClairvoyant;
    constexpr auto seeing = Setting::Clairvoyant;
    static const std::vector<NamedScript> all{
        {{"theorem3", blind, "corollary1", "theorem4", "2n against at most n+1, from every algorithm at g=1"},
         "Theorem 3 of the paper",
         scripts::theorem3,
         two_jobs_each},
        {{"theorem4", seeing, "corollary2", "theorem3", "3 against 2, from every algorithm at g=1"},
         "Theorem 4 of the paper",
         scripts::theorem4,
         nullptr},
        {{"theorem5", {}, "pinning", "", "n^2+n against 2n, from expire-earliest"},
         "Theorem 5 of the paper",
         scripts::theorem5,
         square_of_jobs},
        {{"figure12", {}, "pinning", "", "2n against n+1, from expire-latest and least-idle"},
         "Figure 12 of the paper",
         scripts::figure12,
         two_jobs_each},
        {{"busy-time", {}, "", "", "n*g against 1, from always-new"},
         "section 3.3 of the paper",
         scripts::busy_time,
         [](const Room& room) { return std::min(room.jobs / room.g, room.machines); }},
        {{"corollary1", blind, "", "corollary2", "at least g*n/(n+g-1), from every algorithm"},
         "Corollary 1 of the paper",
         scripts::corollary1,
         pinned_units},
        {{"corollary2", seeing, "", "corollary1", "a ratio that tends to g, from every algorithm"},
         "Corollary 2 of the paper",
         scripts::corollary2,
         growth_factor},
        {{"pinning", {}, "", "", "at least g*n/(n+g-1), from every rational algorithm"},
         "this project",
         scripts::pinning,
         pinned_units},
        {{"survivors", blind, "", "corollary2", "a mean ratio that tends to g, even with coins"},
         "Theorem C of this project",
         nullptr,
         [](const Room& room) {
             return room.g == 1
                        ? 0
                        : std::min({room.jobs / room.g, room.machines, std::int64_t(std::sqrt(double(room.length)))});
         },
         1,
         false,
         scripts::survivors},
        {{"short-crowds", {}, "", "", "5g+1 against 2g+2 with no job longer than tau, from least-idle"},
         "this project",
         scripts::short_crowds,
         [](const Room& room) {
             return room.g > room.jobs ? 0
                                       : std::min(room.jobs / (room.g * (6 * room.g - 1)),
                                                  std::max<std::int64_t>(1, room.machines / 8 / room.g));
         },
         3},
        {.construction = {"bursts", {}, "", "", "a mean ratio that tends to g, even with coins and clairvoyance"},
         .source = "Theorem E of this project",
         .write = nullptr,
         .largest_size = burst_factor,
         .least_g = 2,
         .draw = scripts::bursts,
         .minor = true},
        {.construction = {"spreading", {}, "", "", "2gn+1 against n+2 with short jobs, from worst-fit"},
         .source = "this project",
         .write = scripts::spreading,
         .largest_size = spread_groups,
         .least_g = 2,
         .minor = true},
        {.construction = {"overflow", {}, "", "", "n+1 against 2, from next-fit"},
         .source = "this project",
         .write = scripts::overflow,
         .largest_size = [](const Room& room) { return std::min(room.jobs / (room.g + 1), room.machines); },
         .minor = true},
        {{"five-thirds", {}, "", "", "5/3 in bin packing, from every algorithm"},
         "bin packing",
         scripts::five_thirds,
         nullptr,
         43,
         true},
        {{"seventeen-tenths", {}, "", "", "17 against 10 in bin packing, from first-fit and best-fit"},
         "bin packing",
         scripts::seventeen_tenths,
         nullptr,
         101,
         true},
        {{"half-and-tiny", {}, "", "", "g*n against g/2+n at an even g, from next-fit; n is mu"},
         "dynamic bin packing",
         scripts::half_and_tiny,
         [](const Room& room) { return room.g <= room.jobs + 1 ? room.length : 0; },
         4,
         true},
        {{"stranding", {}, "", "", "d*n against just over n with d resources, from every rational algorithm"},
         "vector bin packing",
         scripts::stranding,
         [](const Room& room) {
             return room.resources == 1 ? 0 : std::min(room.jobs / (2 * room.resources - 1), room.machines);
         },
         1,
         true},
    };
    return all;
}

const NamedScript& find_entry(std::string_view name) {
    std::vector<std::string> names;
    for (const NamedScript& entry : entries()) {
        if (entry.construction.name == name) return entry;
        names.push_back(entry.construction.name);
    }
    throw InputError(unknown_name("adversary", name, names));
}

/// Gives a script another tau T, by taking the time q tau + r to q T + floor(r T / tau). If T is at least tau, distinct
/// remainders stay distinct, so every event and every expiry keeps its place in their order. So it does with
/// r floor(T / tau), which is used where it differs little, as it leaves evenly spaced jobs evenly spaced.
class RescaledArena final : public Arena {
public:
    RescaledArena(Arena& arena, Time from, Time to) : arena_(arena), from_(from), to_(to) {}

    MachineId release(Job job) override {
        job.arrival = rescaled(job.arrival);
        job.departure = rescaled(job.departure);
        return arena_.release(job);
    }
    MachineId arrive(Time time) override { return arena_.arrive(rescaled(time)); }
    void depart(std::size_t job, Time time) override { arena_.depart(job, rescaled(time)); }
    void keep_first(std::size_t jobs) override { arena_.keep_first(jobs); }
    void suggest_offline(Assignment schedule) override { arena_.suggest_offline(std::move(schedule)); }
    void note(std::string remark) override { arena_.note(std::move(remark)); }

private:
    static constexpr Time kFineStep = 32;

    [[nodiscard]] Time rescaled(Time time) const {
        const Wide even = Wide{time / from_} * to_ + time % from_ * (to_ / from_);
        const Wide result = to_ / from_ >= kFineStep ? even : Wide{time} * to_ / from_;
        if (result >= kMaxMagnitude) throw InputError(fmt::format("at a tau of {} its times would pass 2^60", to_));
        return Time(result);
    }

    Arena& arena_;
    Time from_;
    Time to_;
};

/// Plays a script of g=1 with g copies of each job. The script is told where the first copy went. An algorithm that
/// keeps the copies together pays what it did at g=1, and so does the offline schedule.
class CopyingArena final : public Arena {
public:
    CopyingArena(Arena& arena, int g) : arena_(arena), g_(std::size_t(g)) {}

    MachineId release(Job job) override {
        return place_copies([&] { return arena_.release(job); });
    }
    MachineId arrive(Time time) override {
        return place_copies([&] { return arena_.arrive(time); });
    }
    void depart(std::size_t job, Time time) override {
        for (std::size_t copy = 0; copy < g_; ++copy) arena_.depart(job * g_ + copy, time);
    }
    void keep_first(std::size_t jobs) override { arena_.keep_first(jobs * g_); }
    void suggest_offline(Assignment schedule) override {
        Assignment copies;
        for (const MachineId machine : schedule) copies.insert(copies.end(), g_, machine);
        arena_.suggest_offline(std::move(copies));
    }
    void note(std::string remark) override { arena_.note(std::move(remark)); }

    [[nodiscard]] bool parted() const { return parted_; }

private:
    MachineId place_copies(const auto& place) {
        const MachineId first = place();
        for (std::size_t copy = 1; copy < g_; ++copy) parted_ = place() != first || parted_;
        return first;
    }

    Arena& arena_;
    std::size_t g_;
    bool parted_ = false;
};

scripts::Script with_copies(scripts::Script script, int g, const std::string& stronger) {
    script.jobs = std::min(script.jobs, Wide{kMaxMagnitude}) * g;
    script.moves = [moves = std::move(script.moves), g, stronger](Arena& arena) {
        CopyingArena copying(arena, g);
        moves(copying);
        arena.note(
            fmt::format("This is the game of g=1 with {} copies of each job. {}To force a ratio near g, play {}.", g,
                        copying.parted() ? "The algorithm split some up, so the costs may differ. " : "", stronger));
    };
    return script;
}

class ScriptedAdversary final : public Adversary {
public:
    ScriptedAdversary(scripts::Script script, const Rules& rules) : script_(std::move(script)), rules_(rules) {}

    [[nodiscard]] Rules rules() const override { return rules_; }
    void play(Arena& arena) override {
        RescaledArena rescaled(arena, script_.tau, rules_.tau);
        script_.moves(script_.tau == rules_.tau ? arena : rescaled);
    }

private:
    scripts::Script script_;
    Rules rules_;
};

Setting setting_of(const Construction& construction, const ConstructionOptions& options) {
    return options.setting.value_or(construction.setting.value_or(Setting::NonClairvoyant));
}

}  // namespace

int scripts::least_capacity(std::string_view name) {
    return find_entry(name).least_g;
}

bool scripts::has_sized_jobs(std::string_view name) {
    return find_entry(name).sizes;
}

std::int64_t scripts::largest_size(std::string_view name, Room room) {
    constexpr std::int64_t kFewestJobs = 3;  // of those that have no size
    const NamedScript& entry = find_entry(name);
    if (entry.copies_at(room.g)) room.jobs /= room.g;
    return has_a_size(name) ? entry.largest_size(room) : std::int64_t(room.jobs >= kFewestJobs);
}

std::string_view scripts::source_of(std::string_view name) {
    return find_entry(name).source;
}

bool scripts::has_a_size(std::string_view name) {
    return find_entry(name).largest_size != nullptr;
}

bool scripts::forces_at_most_two(std::string_view name) {
    return find_entry(name).largest_size == two_jobs_each;  // n of its 2n jobs overlap, and none is longer than a unit
}

bool scripts::is_minor(std::string_view name, int g) {
    return find_entry(name).minor || find_entry(name).copies_at(g);
}

const std::vector<Construction>& constructions() {
    static const std::vector<Construction> all = [] {
        std::vector<Construction> list;
        for (const NamedScript& entry : entries()) list.push_back(entry.construction);
        return list;
    }();
    return all;
}

const Construction& find_construction(std::string_view name) {
    return find_entry(name).construction;
}

std::unique_ptr<Adversary> make_construction(std::string_view name, const ConstructionOptions& options) {
    return scripts::draw_construction(name, options, 0);
}

std::unique_ptr<Adversary> scripts::draw_construction(std::string_view name, const ConstructionOptions& options,
                                                      std::uint64_t seed, Time tau) {
    Script script = script_of(name, options, seed, tau);
    const Rules rules{std::max(tau, script.tau), options.g, setting_of(find_construction(name), options),
                      options.more_g};
    return std::make_unique<ScriptedAdversary>(std::move(script), rules);
}

scripts::Script scripts::script_of(std::string_view name, const ConstructionOptions& options, std::uint64_t seed,
                                   Time tau) {
    const NamedScript& entry = find_entry(name);
    const Construction& construction = entry.construction;
    if (auto fault = capacity_fault(options.g)) throw InputError(*fault);
    if (options.n < 1 || options.n > kMaxMagnitude) {
        throw InputError(fmt::format("the size must be from 1 to 2^60, not {}", options.n));
    }
    if (options.g < entry.least_g) throw InputError(fmt::format("{} needs -g {} or more", name, entry.least_g));
    const Setting setting = setting_of(construction, options);
    if (construction.setting && setting != *construction.setting) {
        throw InputError(fmt::format("{} plays only in the {} setting; for a {} game play {}", name,
                                     to_string(*construction.setting), to_string(setting),
                                     construction.instead_in_other_setting));
    }
    Script script = entry.draw != nullptr ? entry.draw(options, seed) : entry.write(options);
    if (entry.copies_at(options.g))
        script = with_copies(std::move(script), options.g, construction.instead_at_higher_g);
    if (script.jobs > Wide{kMaxJobs})
        throw InputError(fmt::format("this game would have more than {} jobs; use a smaller -n or -g", kMaxJobs));
    if (tau > 0 && tau < script.tau)
        throw InputError(fmt::format("{} needs a tau of {} or more at this size", name, script.tau));
    return script;
}

}  // namespace isdcu
