// A scene as plain shapes, so that SVG and TikZ draw the same figure. Lengths are in points, and y grows downwards.
#pragma once

#include "isdcu/results/pictures/scene.hpp"

namespace isdcu {

enum class Ink : std::uint8_t { Idle, Busy, Job, Line, Text, Paper, Filler, Mark, Timeout, Closed };

/// As RRGGBB. They differ in lightness too, so the figure works in grey and for colour-blind readers.
std::string_view colour_of(Ink ink);

struct Box {
    double left, top, right, bottom;
    Ink ink;
    bool outline = false;
};

struct Label {
    enum class Anchor : std::uint8_t { Start, Middle, End };

    /// Of the baseline.
    double x, y;
    std::string text;
    double size;
    Anchor anchor = Anchor::Start;
    Ink ink = Ink::Text;
    bool bold = false;
};

struct Figure {
    double width = 0;
    double height = 0;
    std::string title;
    /// Drawn in order, and under the labels.
    std::vector<Box> boxes = {};
    std::vector<Label> labels = {};
};

Figure draw_figure(const Scene& scene, Axis axis);

std::string figure_svg(const Figure& figure);

}  // namespace isdcu
