#include "isdcu/cli/options/pictures.hpp"

#include <memory>

#include "isdcu/cli/terminal/console.hpp"

namespace isdcu::cli {

std::vector<Option> picture_options() {
    std::vector<Option> options;
    for (const api::PictureFormat& format : api::picture_formats())
        options.push_back(output_option(format.option, format.help));
    options.push_back({"axis", "AXIS", "even, which spaces events evenly (default up to 500 jobs), or linear"});
    return options;
}

bool wants_picture(const Arguments& arguments) {
    return std::ranges::any_of(api::picture_formats(),
                               [&](const api::PictureFormat& format) { return arguments.has(format.option); });
}

std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene) {
    const auto scene = std::make_shared<std::optional<Scene>>();
    std::vector<Output> pictures;
    for (const api::PictureFormat& format : api::picture_formats()) {
        const auto draw = [&arguments, &format, make_scene, scene] {
            return api::draw(*scene ? **scene : scene->emplace(make_scene()), format, arguments,
                             {.on_message = log_message});
        };
        if (const auto path = arguments.text(format.option)) pictures.push_back({*path, draw});
    }
    return pictures;
}

std::vector<Option> certificate_output_options() {
    std::vector<Option> options;
    for (const api::ProofFormat& format : api::proof_formats())
        options.push_back(output_option(format.option, format.help));
    return options;
}

std::vector<Output> certificate_outputs(const Arguments& arguments, const api::Proof& proof) {
    std::vector<Output> outputs;
    for (const api::ProofFormat& format : api::proof_formats()) {
        if (const auto path = arguments.text(format.option))
            outputs.push_back({*path, [&] { return format.write(proof); }});
    }
    return outputs;
}

}  // namespace isdcu::cli
