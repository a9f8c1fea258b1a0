// Joins the other ranks that a launcher such as mpirun or srun has started.
#pragma once

#include "isdcu/adversary/search/communicator.hpp"

namespace isdcu::cli {

/// Null for a lone process. Throws InputError if there are other ranks that cannot be joined, since each would then
/// run the same search into the same file.
Communicator* join_ranks();
bool is_first_rank();

/// At the end of the program, once any message is printed. After a failure the other ranks may be waiting for this
/// one, so it ends them all.
void leave_ranks(bool failed, int status);

}  // namespace isdcu::cli
