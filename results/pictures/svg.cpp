#include <fmt/format.h>

#include <array>

#include "isdcu/results/pictures/figure.hpp"
#include "isdcu/results/pictures/markup.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {

std::string scene_svg(const Scene& scene, Axis axis) {
    return figure_svg(draw_figure(first_jobs_of(scene, kMostSvgJobs), axis));
}

std::string figure_svg(const Figure& figure) {
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{2:.0f}" height="{3:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
        R"(font-family="Helvetica, Arial, sans-serif" stroke-width="0.5">)"
        "\n<title>{4}</title>\n"
        R"(<rect width="100%" height="100%" fill="#{5}"/>)"
        "\n",
        figure.width, figure.height, 2 * figure.width, 2 * figure.height, escaped_markup(figure.title),
        colour_of(Ink::Paper));
    const auto out = std::back_inserter(svg);
    for (const Box& box : figure.boxes) {
        fmt::format_to(out,
                       R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" {}="#{}"/>)"
                       "\n",
                       box.left, box.top, box.right - box.left, box.bottom - box.top,
                       box.outline ? R"(fill="none" stroke)" : "fill", colour_of(box.ink));
    }
    static constexpr std::array kAnchors{"start", "middle", "end"};
    for (const Label& label : figure.labels) {
        fmt::format_to(out,
                       R"(<text x="{:.2f}" y="{:.2f}" font-size="{}" text-anchor="{}" fill="#{}"{}>{}</text>)"
                       "\n",
                       label.x, label.y, label.size, kAnchors.at(std::size_t(label.anchor)), colour_of(label.ink),
                       label.bold ? R"( font-weight="bold")" : "", escaped_markup(label.text));
    }
    return svg + "</svg>\n";
}

}  // namespace isdcu
