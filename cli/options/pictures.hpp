// The options that draw a game or a certificate.
#pragma once

#include "isdcu/adversary/exact/certificate.hpp"
#include "isdcu/cli/options/files.hpp"
#include "isdcu/results/pictures/scene.hpp"

namespace isdcu::cli {

std::vector<Option> picture_options();
bool wants_picture(const Arguments& arguments);
Axis axis_of(const Arguments& arguments, const Instance& instance);

/// The pictures that were asked for. What they show is made once, when the first is written.
std::vector<Output> scene_pictures(const Arguments& arguments, const std::function<Scene()>& make_scene);

/// The options that `certificate_outputs` obeys.
std::vector<Option> certificate_output_options();
std::vector<Output> certificate_outputs(const Arguments& arguments, const Certificate& certificate);

}  // namespace isdcu::cli
