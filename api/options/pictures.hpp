// The forms in which a scene or a proof can be saved, each under the name of its option.
#pragma once

#include <span>

#include "isdcu/api/api.hpp"
#include "isdcu/api/options/options.hpp"

namespace isdcu::api {

struct PictureFormat {
    const char* option;
    std::string (*draw)(const Scene&, Axis);
    std::size_t most_jobs;
};
std::span<const PictureFormat> picture_formats();

bool wants_picture(const Options& options);
Axis axis_of(const Options& options, const Instance& instance);

/// It tells the context if some jobs are left out.
std::string draw(const Scene& scene, const PictureFormat& format, const Options& options, const Context& context);

struct ProofFormat {
    const char* option;
    std::string (*of_certificate)(const Certificate&);
    std::string (*of_mixture)(const Mixture&);

    [[nodiscard]] std::string write(const Proof& proof) const;
};
std::span<const ProofFormat> proof_formats();

}  // namespace isdcu::api
