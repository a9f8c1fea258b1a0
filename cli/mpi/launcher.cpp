#include "isdcu/cli/mpi/launcher.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <cstdlib>
#include <memory>
#include <optional>

#include "isdcu/cli/options/installation.hpp"
#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::cli {
namespace {

std::unique_ptr<Communicator> joined;

struct LauncherVariable {
    std::string name;
    std::string value;
};

std::optional<LauncherVariable> first_set(std::initializer_list<const char*> names) {
    for (const char* name : names) {
        if (const char* value = std::getenv(name)) return LauncherVariable{name, value};
    }
    return std::nullopt;
}

[[noreturn]] void cannot_join(const LauncherVariable& variable) {
    throw InputError(fmt::format(
        "{0}={1} says that a launcher started several ranks, but this build's MPI cannot join them; use its own mpirun "
        "or srun --mpi=pmix, or for a search of its own in each rank, unset {0} and vary --seed and -o",
        variable.name, printable(variable.value)));
}

std::unique_ptr<Communicator> load_plugin() {
    const auto path = beside_program({"isdcu-mpi.so", "../lib/isdcu/isdcu-mpi.so"});
    if (!path) throw InputError("this build has no MPI support; install libboost-mpi-dev and build again");
    void* plugin = dlopen(path->c_str(), RTLD_NOW | RTLD_GLOBAL);  // Open MPI's own plug-ins need GLOBAL
    void* make = plugin == nullptr ? nullptr : dlsym(plugin, "isdcu_make_communicator");
    if (make == nullptr) throw InputError(fmt::format("cannot load MPI: {}", dlerror()));
    return std::unique_ptr<Communicator>(reinterpret_cast<Communicator* (*)()>(make)());
}

}  // namespace

Communicator* join_ranks() {
    const auto size = first_set({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"});
    const auto sign = size ? size : first_set({"PMIX_RANK"});
    if (!sign || (size && size->value == "1")) return nullptr;
    // With nothing to connect to, MPI would start as a world of one, or abort with a page of its own.
    if (!first_set({"OMPI_COMM_WORLD_SIZE", "PMIX_NAMESPACE", "PMI_FD", "PMI_PORT"})) cannot_join(*sign);
    std::unique_ptr<Communicator> world = load_plugin();
    if (!world) cannot_join(*sign);
    const auto rank = first_set({"PMIX_RANK"});
    if (size && size->value != std::to_string(world->size())) cannot_join(*size);
    if (rank && rank->value != std::to_string(world->rank())) cannot_join(*rank);
    joined = std::move(world);
    return joined.get();
}

bool is_first_rank() {
    return !joined || joined->rank() == 0;
}

void leave_ranks(bool failed, int status) {
    if (joined && failed) {
        (void)std::fflush(stdout);
        joined->abort(status);
    }
    joined.reset();
}

}  // namespace isdcu::cli
