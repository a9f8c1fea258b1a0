// Gives the same bytes to every reader. Each must return, or throw the error that is meant for users.
#include <cstdlib>

#include "isdcu/api/jobs/job_file.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/results/checks/certificate_check.hpp"
#include "isdcu/results/checks/mixture_check.hpp"
#include "isdcu/results/checks/transcript_check.hpp"
#include "isdcu/results/formats/certificate_file.hpp"
#include "isdcu/results/formats/checkpoint_file.hpp"
#include "isdcu/results/formats/mixture_file.hpp"
#include "isdcu/results/formats/proof_checkpoint_file.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {
namespace {

template <class Read>
void attempt(Read read) {
    const auto require_one_line = [](std::string_view message) {
        if (message.find('\n') != std::string_view::npos) std::abort();
    };
    try {
        read();
    } catch (const FileError& error) {
        require_one_line(error.what());
    } catch (const CheckFailure& failure) {
        require_one_line(failure.what());
    }
}

void read_every_way(const TextFile& file) {
    attempt([&] { read_job_file(file, {Decimal{36, 1}}); });
    attempt([&] {
        read_job_file(file,
                      {Decimal{1, 0},
                       {"1000000"},
                       {.sizes = {"auto"}, .time_unit = Decimal{1, 3}, .round = Decimal{5, 1}, .skip_bad_rows = true}});
    });
    if (!trimmed(file.text).starts_with('{')) {
        attempt([&] {
            read_job_file(file,
                          {Decimal{1, 0}, {"2"}, {{{"2", "end"}}, DecimalMark::Comma, DateOrder::MonthFirst, 3600}});
        });
        return;
    }
    attempt([&] { read_checkpoint(file); });
    attempt([&] { read_proof_checkpoint(file); });
    attempt([&] {
        const Mixture mixture = read_mixture(file).best;
        const MixtureVerdict verdict = check_mixture(mixture, std::size_t{1} << 22U, [] { return false; });
        if (verdict.fault.empty() && verdict.refusal.empty()) mixture_svg(mixture);
    });
    attempt([&] {
        const Certificate certificate = read_certificate(file);
        if (check_certificate(certificate).fault.empty()) certificate_dot(certificate);
    });
    attempt([&] {
        const Scene scene = game_scene(check_transcript(read_transcript(file), nullptr, {.max_rounds = 1}));
        for (const Axis axis : {Axis::Even, Axis::Linear}) {
            scene_svg(scene, axis);
            scene_text(scene, axis);
        }
    });
}

}  // namespace
}  // namespace isdcu

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    isdcu::attempt([&] { isdcu::read_every_way(isdcu::decode_text("fuzz", {bytes, size})); });
    return 0;
}
