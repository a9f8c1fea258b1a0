#include "isdcu/api/options/pictures.hpp"

#include <fmt/format.h>

#include "isdcu/io/file_error.hpp"
#include "isdcu/results/formats/coq_file.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu::api {

std::span<const PictureFormat> picture_formats() {
    static constexpr std::array<PictureFormat, 3> kFormats{
        {{"html", scene_page, kMostPageJobs}, {"svg", scene_svg, kMostSvgJobs}, {"tikz", scene_tikz, kMostTikzJobs}}};
    return kFormats;
}

bool wants_picture(const Options& options) {
    return std::ranges::any_of(picture_formats(), [&](const PictureFormat& one) { return options.has(one.option); });
}

Axis axis_of(const Options& options, const Instance& instance) {
    const std::optional<std::size_t> choice = options.choice("axis", {"even", "linear"});
    if (!choice) return natural_axis(instance);
    return *choice == 0 ? Axis::Even : Axis::Linear;
}

std::string draw(const Scene& scene, const PictureFormat& format, const Options& options, const Context& context) {
    if (const std::size_t most = jobs_within(format.most_jobs, scene); scene.instance.jobs.size() > most)
        context.on_message(Message::Note, fmt::format("--{} draws only the first {} jobs", format.option, most));
    return format.draw(scene, axis_of(options, scene.instance));
}

std::span<const ProofFormat> proof_formats() {
    static constexpr std::array<ProofFormat, 4> kFormats{{{"coq", certificate_coq, mixture_coq},
                                                          {"dot", certificate_dot, mixture_dot},
                                                          {"html", certificate_page, mixture_page},
                                                          {"svg", nullptr, mixture_svg}}};
    return kFormats;
}

std::string ProofFormat::write(const Proof& proof) const {
    if (const auto* mixture = std::get_if<Mixture>(&proof.witness)) return of_mixture(*mixture);
    if (of_certificate == nullptr)
        throw FileError(fmt::format("--{} draws only a mixture; for a certificate, use --dot or --html", option));
    return of_certificate(std::get<Certificate>(proof.witness));
}

}  // namespace isdcu::api
