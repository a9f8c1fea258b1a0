#include "isdcu/api/options/pictures.hpp"

#include <fmt/core.h>

#include "isdcu/results/formats/certificate_coq.hpp"
#include "isdcu/results/pictures/certificate_dot.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu::api {

std::span<const PictureFormat> picture_formats() {
    static constexpr std::array<PictureFormat, 3> kFormats{
        {{"html", "write a page that steps through the schedules", scene_page, kMostPageJobs},
         {"svg", "draw the schedules as SVG", scene_svg, kMostSvgJobs},
         {"tikz", "draw the schedules for LaTeX", scene_tikz, kMostTikzJobs}}};
    return kFormats;
}

Axis axis_of(const Options& options, const Instance& instance) {
    const std::optional<std::size_t> choice = options.choice("axis", {"even", "linear"});
    if (!choice) return natural_axis(instance);
    return *choice == 0 ? Axis::Even : Axis::Linear;
}

std::string draw(const Scene& scene, const PictureFormat& format, const Options& options, const Context& context) {
    if (scene.instance.jobs.size() > format.most_jobs)
        context.on_message(Message::Note,
                           fmt::format("--{} draws only the first {} jobs", format.option, format.most_jobs));
    return format.draw(scene, axis_of(options, scene.instance));
}

std::span<const ProofFormat> proof_formats() {
    static constexpr std::array<ProofFormat, 3> kFormats{
        {{"coq", "write the certificate as a Coq theorem, for scripts/check-proofs",
          [](const Proof& proof) { return certificate_coq(proof.certificate); }},
         {"dot", "draw the certificate as a Graphviz tree",
          [](const Proof& proof) { return certificate_dot(proof.certificate); }},
         {"html", "write a page on which the reader plays against the certificate",
          [](const Proof& proof) { return certificate_page(proof.certificate); }}}};
    return kFormats;
}

}  // namespace isdcu::api
