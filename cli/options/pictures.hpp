// The options that draw a game or a certificate.
#pragma once

#include "isdcu/api/options/pictures.hpp"
#include "isdcu/cli/options/files.hpp"

namespace isdcu::cli {

std::vector<Option> picture_options();
bool wants_picture(const Arguments& arguments);

/// The pictures that were asked for. What they show is made once, when the first is written.
std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene);

/// The options that `certificate_outputs` obeys.
std::vector<Option> certificate_output_options();
std::vector<Output> certificate_outputs(const Arguments& arguments, const api::Proof& proof);

}  // namespace isdcu::cli
