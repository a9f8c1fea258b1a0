// Where each machine and job of a scene goes, in rows and along the time axis. Every kind of picture takes its rows
// from here. Only the page has a time axis of its own, in schedule.js, because its reader can zoom.
#pragma once

#include "isdcu/results/pictures/scene.hpp"

namespace isdcu {

/// A machine from its opening to its closing.
struct DrawnRental {
    MachineId machine = 0;
    Time start = 0;
    Time end = 0;
    Cost units = 0;
    std::size_t row = 0;
    /// The borders of its boxes: of each unit, or just the two ends when there are too many to draw.
    std::vector<Time> borders = {};
    /// When it runs any job.
    std::vector<Job> busy = {};
    /// Under an idle timeout, it may close before the end of what it has paid for.
    Time closes = 0;
};

/// Neighbouring places, of those that a machine has in one resource.
struct Bar {
    std::size_t slot = 0;
    std::size_t height = 1;
    std::size_t lane = 0;
};

struct JobPlace {
    std::size_t rental = 0;
    /// The units that the rental has bought once this job is on it.
    Cost units = 0;
    /// In each lane, their heights sum to the job's size in that resource.
    std::vector<Bar> bars;
};

struct PanelLayout {
    std::vector<DrawnRental> rentals;
    /// For each job.
    std::vector<JobPlace> places;
    /// A few machines have a row each. Many share rows, one after another.
    std::size_t rows = 0;
    /// The height of each resource's lane: its capacity or, for a single resource, the most places that are used.
    std::vector<std::size_t> slots;

    [[nodiscard]] bool shares_rows() const { return rows < rentals.size(); }
};

PanelLayout lay_out(const Instance& instance, const Panel& drawn);

class Layout {
public:
    Layout(const Scene& scene, Axis axis);

    /// From 0 to 1. The time must be one of `events` if the axis is even.
    [[nodiscard]] double position(Time time) const;

    [[nodiscard]] std::string label(Time time) const;

    /// Times worth a label, in order. There may be more than fit.
    [[nodiscard]] std::vector<Time> ticks() const;

    std::vector<PanelLayout> panels;
    /// Every arrival, departure, closing and border, in order.
    std::vector<Time> events;

private:
    Axis axis_;
    Time tau_;
    Clock clock_;
};

}  // namespace isdcu
