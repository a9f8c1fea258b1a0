// The MPI plug-in. It is loaded only under mpirun, so that the program starts quickly and runs where MPI is absent.
#include <algorithm>
#include <array>
#include <boost/mpi/collectives/all_gather.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/serialization/vector.hpp>
#include <cstdlib>

#include "isdcu/adversary/search/communicator.hpp"

namespace {

class MpiCommunicator final : public isdcu::Communicator {
public:
    [[nodiscard]] int rank() const override { return world_.rank(); }
    [[nodiscard]] int size() const override { return world_.size(); }

    std::vector<Message> exchange(const Message& mine) override {
        std::vector<Message> all;
        boost::mpi::all_gather(world_, mine, all);
        return all;
    }

    void abort(int status) override { world_.abort(status); }

private:
    boost::mpi::environment environment_{boost::mpi::threading::funneled, false};
    boost::mpi::communicator world_;
};

}  // namespace

/// Null if the launcher offers only PMI-1 or PMI-2 and this MPI is Open MPI, which would abort or run each rank alone.
/// Open MPI 4 speaks those to Flux, and to Slurm if it was built to, which its user says by choosing the component.
extern "C" isdcu::Communicator* isdcu_make_communicator() {
#ifdef OPEN_MPI
    constexpr std::array kSigns{"OMPI_COMM_WORLD_SIZE", "PMIX_NAMESPACE", "FLUX_JOB_ID", "OMPI_MCA_pmix"};
    if (std::ranges::none_of(kSigns, [](const char* name) { return std::getenv(name) != nullptr; })) return nullptr;
#endif
    return new MpiCommunicator;
}
