// Scenes, certificates and mixtures as files to look at. Names in them stay text, whatever they hold.
#pragma once

#include "isdcu/adversary/exact/certificate.hpp"
#include "isdcu/adversary/mixtures/mixture.hpp"
#include "isdcu/results/pictures/scene.hpp"

namespace isdcu {

/// The most jobs drawn. TeX's memory sets the first, and a browser's the others.
inline constexpr std::size_t kMostTikzJobs = 1000;
inline constexpr std::size_t kMostSvgJobs = 50'000;
inline constexpr std::size_t kMostPageJobs = 200'000;

std::string scene_svg(const Scene& scene, Axis axis);

/// It compiles by itself, and works with \input in a document that loads TikZ.
std::string scene_tikz(const Scene& scene, Axis axis);

/// A page that needs no other file, and steps through the game.
std::string scene_page(const Scene& scene, Axis axis);

/// A page on which the reader plays the algorithm's side.
std::string certificate_page(const Certificate& certificate);

/// A valid certificate as a Graphviz tree: the adversary's moves are boxes, and the algorithm's choices are edges.
std::string certificate_dot(const Certificate& certificate);

/// A valid mixture's instances, one above another, with the moment at which each parts from those before it.
std::string mixture_svg(const Mixture& mixture);
std::string mixture_page(const Mixture& mixture);
std::string mixture_dot(const Mixture& mixture);

/// A few lines for a terminal.
std::string scene_text(const Scene& scene, Axis axis);

}  // namespace isdcu
