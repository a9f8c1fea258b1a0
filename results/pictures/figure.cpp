#include "isdcu/results/pictures/figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "isdcu/results/pictures/layout.hpp"

namespace isdcu {
namespace {

constexpr double kWidth = 460;
constexpr double kLeft = 20;
constexpr double kRight = kWidth - 8;
constexpr double kTallestPanels = 520;
constexpr double kSmall = 6;
constexpr double kNormal = 7.5;
constexpr double kLetterWidth = 0.6;  // of the size, at the most
constexpr std::size_t kLettersInALine = 95;
constexpr std::size_t kLettersOfALane = 14;

using Anchor = Label::Anchor;

double width_of(const std::string& text, double size) {
    return double(text.size()) * size * kLetterWidth;
}

/// Cut between two letters, not inside one.
std::string shortened(std::string text, std::size_t bytes) {
    if (text.size() <= bytes) return text;
    while ((static_cast<unsigned char>(text[bytes]) & 0xc0U) == 0x80U) --bytes;
    return text.substr(0, bytes) + "...";
}

class Painter {
public:
    Painter(const Scene& scene, Axis axis) : scene_(scene), axis_(axis), layout_(scene, axis) {
        double wanted = 0;
        for (const PanelLayout& panel : layout_.panels) wanted += double(panel.rows) * natural_row(panel);
        squeeze_ = std::min(1.0, kTallestPanels / std::max(wanted, 1.0));
        for (std::string& name : lanes_) {
            name = shortened(name, kLettersOfALane);
            left_ = std::max(left_, kLeft + width_of(name, kSmall) + 6);
        }
    }

    Figure paint() {
        figure_.labels.push_back({kLeft, y_ += 11, shortened(scene_.title, 75), 9, Anchor::Start, Ink::Text, true});
        for (const std::string& caveat : scene_.caveats)
            figure_.labels.push_back({kLeft, y_ += 10, shortened(caveat, kLettersInALine), kNormal});
        paint_lines(scene_.caption);
        if (!lanes_.empty())
            paint_lines(fmt::format("a machine's lanes, each as tall as its capacity: {}", fmt::join(lanes_, ", ")));
        for (std::size_t index = 0; index < scene_.panels.size(); ++index)
            paint_panel(scene_.panels[index], layout_.panels[index]);
        paint_axis();
        paint_legend();
        figure_.height = y_ + 6;
        return std::move(figure_);
    }

private:
    [[nodiscard]] double natural_row(const PanelLayout& panel) const {
        if (!lanes_.empty()) return 6 + 20 * double(lanes_.size());
        return 6 + 8 * double(sizes_ ? std::min<std::size_t>(panel.slots[0], 5) : panel.slots[0]);
    }

    [[nodiscard]] double x(Time time) const { return left_ + layout_.position(time) * (kRight - left_); }

    /// A caption that is wider than the figure goes on in the next line, after a comma or a semicolon.
    void paint_lines(std::string rest) {
        y_ += 1;
        while (!rest.empty()) {
            const std::size_t end =
                rest.size() <= kLettersInALine ? std::string::npos : rest.find_last_of(",;", kLettersInALine);
            const std::string line = end == std::string::npos ? rest : rest.substr(0, end + 1);
            figure_.labels.push_back({kLeft, y_ += 10, line, kNormal});
            rest.erase(0, rest.find_first_not_of(' ', line.size()));
        }
    }

    void paint_panel(const Panel& panel, const PanelLayout& layout) {
        figure_.labels.push_back(
            {kLeft, y_ += 16, shortened(panel.name, 60) + ": " + panel.cost, kNormal, Anchor::Start, Ink::Text, true});
        const double top = y_ + 4;
        const double row = natural_row(layout) * squeeze_;
        const double height = row - 3 * squeeze_;
        for (const DrawnRental& rental : layout.rentals)
            paint_rental(rental, top + double(rental.row) * row, height, !layout.shares_rows(),
                         panel.idle_timeout.has_value());
        const double lane = height / double(layout.slots.size());
        for (std::size_t job = 0; job < layout.places.size(); ++job) {
            const JobPlace& place = layout.places[job];
            const double row_top = top + double(layout.rentals[place.rental].row) * row + squeeze_;
            for (const Bar bar : place.bars) {
                const double slot = (lane - 2 * squeeze_) / double(layout.slots[bar.lane]);
                const double gap = lanes_.empty() ? 0.05 : std::min(0.25 / slot, double(bar.height) / 10);
                paint_job(job, row_top + double(bar.lane) * lane + (double(bar.slot) + gap) * slot,
                          (double(bar.height) - 2 * gap) * slot);
            }
        }
        for (std::size_t index = 0; lane >= kSmall && index < layout.rows * lanes_.size(); ++index) {
            const auto [number, resource] = std::pair(index / lanes_.size(), index % lanes_.size());
            const double middle = top + double(number) * row + (double(resource) + 0.5) * lane;
            figure_.labels.push_back({left_ - 3, middle + 2.1, lanes_[resource], kSmall, Anchor::End});
        }
        // Last, so that a job does not hide the renewal that it causes.
        for (const DrawnRental& rental : layout.rentals) paint_units(rental, top + double(rental.row) * row, height);
        y_ = top + double(layout.rows) * row;
        if (!scene_.block) return;
        const double left = x(scene_.block->start);
        const double right = x(scene_.block->end());
        for (const double edge : {left, right})
            figure_.boxes.push_back({edge - 0.5, top - 2, edge + 0.5, y_, Ink::Mark});
        figure_.boxes.push_back({left, top - 2.5, right, top - 1, Ink::Mark});
    }

    void paint_rental(const DrawnRental& rental, double top, double height, bool named, bool times_out) {
        figure_.boxes.push_back({x(rental.start), top, x(rental.end), top + height, Ink::Idle});
        for (const Job span : rental.busy)
            figure_.boxes.push_back({x(span.arrival), top, x(span.departure), top + height, Ink::Busy});
        if (times_out) {
            const double closes = x(rental.closes);
            figure_.boxes.push_back({x(rental.busy.back().departure), top, closes, top + height, Ink::Timeout});
            figure_.boxes.push_back({closes, top, x(rental.end), top + height, Ink::Closed});
        }
        if (named && height >= kSmall) {
            figure_.labels.push_back(
                {kLeft - 4, top + height / 2 + 2.1, std::to_string(rental.machine), kSmall, Anchor::End});
        }
    }

    void paint_units(const DrawnRental& rental, double top, double height) {
        if (height < 2 || x(rental.end) - x(rental.start) < 2) return;  // outlines would hide all else
        for (std::size_t box = 1; box < rental.borders.size(); ++box) {
            figure_.boxes.push_back(
                {x(rental.borders[box - 1]), top, x(rental.borders[box]), top + height, Ink::Line, true});
        }
        for (std::size_t lane = 1; lane < lanes_.size() && height >= 2 * double(lanes_.size()); ++lane) {
            const double border = top + height * double(lane) / double(lanes_.size());
            figure_.boxes.push_back({x(rental.start), border - 0.1, x(rental.end), border + 0.1, Ink::Line});
        }
        const std::string count = fmt::format("{} units", rental.units);
        const double width = width_of(count, kSmall);
        if (std::ssize(rental.borders) > rental.units || height < kSmall || x(rental.end) - x(rental.start) < 2 * width)
            return;
        figure_.boxes.push_back({x(rental.end) - width - 2, top + 1, x(rental.end) - 1, top + kSmall + 1, Ink::Paper});
        figure_.labels.push_back({x(rental.end) - 3, top + kSmall, count, kSmall, Anchor::End});
    }

    void paint_job(std::size_t number, double top, double height) {
        const Job job = scene_.instance.jobs[number];
        const double gap = std::min(0.4, (x(job.departure) - x(job.arrival)) / 10);  // tells back-to-back jobs apart
        const bool filler = !scene_.filler.empty() && scene_.filler[number] != 0;
        const double left = x(job.arrival) + gap;
        const double right = std::max(x(job.departure) - gap, left + 0.2);
        figure_.boxes.push_back({left, top, right, top + height, filler ? Ink::Filler : Ink::Job});
        if (filler) return;
        const std::string text = std::to_string(number);
        if (height < kSmall || right - left < width_of(text, kSmall)) return;
        figure_.labels.push_back({left + std::min(2.0, (right - left - width_of(text, kSmall)) / 2),
                                  top + height / 2 + 2.1, text, kSmall, Anchor::Start, Ink::Paper});
    }

    void paint_axis() {
        y_ += 4;
        figure_.boxes.push_back({left_, y_, kRight, y_ + 0.4, Ink::Line});
        double free_from = 0;
        for (const Time time : layout_.ticks()) {
            const std::string text = layout_.label(time);
            const double half = width_of(text, kSmall) / 2;
            const double middle = std::max(x(time), half);
            if (middle - half < free_from || middle + half > kWidth) continue;
            figure_.boxes.push_back({x(time) - 0.2, y_, x(time) + 0.2, y_ + 3, Ink::Line});
            figure_.labels.push_back({middle, y_ + 10, text, kSmall, Anchor::Middle});
            free_from = middle + half + 3;
        }
        y_ += 22;
    }

    void paint_legend() {
        double left = kLeft;
        const auto entry = [&](Ink ink, const std::string& text) {
            figure_.boxes.push_back({left, y_ - 6, left + 12, y_ + 1, ink, ink == Ink::Line});
            figure_.labels.push_back({left + 15, y_, text, kNormal});
            left += 20 + width_of(text, kNormal);
        };
        entry(Ink::Job, "job");
        if (!scene_.filler.empty()) entry(Ink::Filler, "filler");
        entry(Ink::Line, "charging unit");
        entry(Ink::Idle, "paid idle time");
        figure_.labels.push_back(
            {kRight, y_, axis_ == Axis::Even ? "time, with events evenly spaced" : "time", kNormal, Anchor::End});
        if (!scene_.panels.front().idle_timeout) return;
        left = kLeft;
        y_ += 11;
        entry(Ink::Timeout, "waiting for the timeout");
        entry(Ink::Closed, "paid after closing");
    }

    const Scene& scene_;
    Axis axis_;
    Layout layout_;
    bool sizes_ = has_sizes(scene_.instance);
    std::vector<std::string> lanes_ = lane_names(scene_.instance);
    double left_ = kLeft;
    double squeeze_ = 1;
    double y_ = 0;
    Figure figure_{kWidth, 0, scene_.title};
};

}  // namespace

std::string_view colour_of(Ink ink) {
    static constexpr std::array kColours{"F5C765", "E6EEF4", "0072B2", "222222", "111111",
                                         "FFFFFF", "B9D3E3", "D55E00", "CC79A7", "BBBBBB"};
    return kColours.at(std::size_t(ink));
}

Figure draw_figure(const Scene& scene, Axis axis) {
    return Painter(scene, axis).paint();
}

}  // namespace isdcu
