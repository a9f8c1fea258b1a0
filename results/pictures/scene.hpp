// What every kind of picture shows: schedules for one instance, one above another.
#pragma once

#include <string>
#include <vector>

#include "isdcu/results/formats/text_report.hpp"

namespace isdcu {

enum class Axis : std::uint8_t {
    /// Events are evenly spaced, so that a tick shows as clearly as a unit.
    Even,
    Linear
};

struct Panel {
    std::string name;
    std::string cost;
    Assignment schedule;
    /// Only an algorithm's machines close by it.
    std::optional<Time> idle_timeout = std::nullopt;
};

/// A line across the chart of ratios.
struct Guide {
    std::string label;
    Ratio ratio;
};

/// How to write a time.
struct Clock {
    /// 0 if ticks are not known to be any part of a second.
    Time ticks_per_second = 0;
    /// Times count from 1970. Otherwise they are shown as durations from the first.
    bool dates = false;
    /// The second at which the ticks begin. It is a midnight.
    Time origin = 0;
};

/// One of the algorithms that were compared.
struct Rival {
    std::string name;
    Cost cost = 0;
    /// The machines that it opened.
    std::int64_t starts = 0;
    std::optional<Time> idle_timeout = std::nullopt;
};

struct Scene {
    std::string title;
    std::string caption;
    Instance instance;
    std::vector<Panel> panels;
    /// Whether a job's departure is known when it arrives.
    bool foresight = true;
    /// Empty unless the first panel is an algorithm's.
    std::vector<Standing> progress = {};
    std::vector<Guide> guides = {};
    /// Lines that say which of the above came from a file and was not checked.
    std::vector<std::string> caveats = {};
    Clock clock = {};
    /// Cheapest first, and the optimum that they are held against.
    std::vector<Rival> rivals = {};
    Bracket optimum = {};
    std::optional<Block> block = std::nullopt;
    /// In a game of crowds, the brief jobs that only fill machines. Empty for any other.
    std::vector<char> filler = {};
};

Scene game_scene(const AnnotatedTranscript& transcript, const Unchecked& unchecked = {});
Scene optimum_scene(const std::string& title, const Instance& instance, const Assignment& schedule, Bracket opt);

/// With several resources, a machine's row has a lane for each, and these are their printable names. None with one.
std::vector<std::string> lane_names(const Instance& instance);

/// A job is drawn in each lane, so towards a limit it counts once for each resource.
inline std::size_t jobs_within(std::size_t limit, const Scene& scene) {
    return limit / scene.instance.capacity().resources();
}

/// The caption says when some were left out.
Scene first_jobs_of(Scene scene, std::size_t limit);

/// Even for a game of a size in which single events can be seen, else linear.
Axis natural_axis(const Instance& instance);

}  // namespace isdcu
