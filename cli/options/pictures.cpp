#include "isdcu/cli/options/pictures.hpp"

#include <fmt/core.h>

#include <array>
#include <memory>

#include "isdcu/cli/options/options.hpp"
#include "isdcu/cli/terminal/console.hpp"
#include "isdcu/results/formats/certificate_coq.hpp"
#include "isdcu/results/pictures/certificate_dot.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu::cli {
namespace {

struct PictureFormat {
    const char* option;
    const char* help;
    std::string (*draw)(const Scene&, Axis);
    std::size_t most_jobs;
};

constexpr std::array<PictureFormat, 3> kFormats{
    {{"html", "write a page that steps through the schedules", scene_page, kMostPageJobs},
     {"svg", "draw the schedules as SVG", scene_svg, kMostSvgJobs},
     {"tikz", "draw the schedules for LaTeX", scene_tikz, kMostTikzJobs}}};

}  // namespace

std::vector<Option> picture_options() {
    std::vector<Option> options;
    for (const PictureFormat& format : kFormats) options.push_back(output_option(format.option, format.help));
    options.push_back({"axis", "AXIS", "even, which spaces events evenly (default up to 500 jobs), or linear"});
    return options;
}

bool wants_picture(const Arguments& arguments) {
    return std::ranges::any_of(kFormats, [&](const PictureFormat& format) { return arguments.has(format.option); });
}

Axis axis_of(const Arguments& arguments, const Instance& instance) {
    const std::optional<std::size_t> choice = choice_of(arguments, "axis", {"even", "linear"});
    if (!choice) return natural_axis(instance);
    return *choice == 0 ? Axis::Even : Axis::Linear;
}

std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene) {
    const auto scene = std::make_shared<std::optional<Scene>>();
    std::vector<Output> pictures;
    for (const PictureFormat& format : kFormats) {
        const auto draw = [&arguments, &format, make_scene, scene] {
            const Scene& shown = *scene ? **scene : scene->emplace(make_scene());
            if (shown.instance.jobs.size() > format.most_jobs)
                log_message(api::Message::Note,
                            fmt::format("--{} draws only the first {} jobs", format.option, format.most_jobs));
            return format.draw(shown, axis_of(arguments, shown.instance));
        };
        if (const auto path = arguments.text(format.option)) pictures.push_back({*path, draw});
    }
    return pictures;
}

std::vector<Option> certificate_output_options() {
    return {output_option("coq", "write the certificate as a Coq theorem, for scripts/check-proofs"),
            output_option("dot", "draw the certificate as a Graphviz tree"),
            output_option("html", "write a page on which the reader plays against the certificate")};
}

std::vector<Output> certificate_outputs(const Arguments& arguments, const Certificate& certificate) {
    std::vector<Output> outputs;
    if (auto path = arguments.text("dot")) outputs.push_back({*path, [&] { return certificate_dot(certificate); }});
    if (auto path = arguments.text("html")) outputs.push_back({*path, [&] { return certificate_page(certificate); }});
    if (auto path = arguments.text("coq")) outputs.push_back({*path, [&] { return certificate_coq(certificate); }});
    return outputs;
}

}  // namespace isdcu::cli
