#include "cli/mpi_ranks.hpp"

#ifdef HUBFRONT_HAS_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <thread>

#include "hubfront/error.hpp"

namespace hubfront::cli {

#ifdef HUBFRONT_HAS_MPI

MpiRanks::MpiRanks() : Ranks(this_launch()) {
  if (!serves_mpi || size == 1) return;  // Starting MPI for one process would only cost time.
  int provided = 0;
  int joined = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_size(MPI_COMM_WORLD, &joined);
  // Under the launcher of another MPI, each process believes that it is alone.
  has_mpi_ = joined >= size;
  if (!has_mpi_) {
    MPI_Finalize();
    return;
  }
  size = joined;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &local_rank);
  MPI_Comm_size(machine, &local_size);
  MPI_Comm_free(&machine);
}

MpiRanks::~MpiRanks() {
  if (has_mpi_) MPI_Finalize();
}

int MpiRanks::greatest(int value) const {
  if (!has_mpi_) return value;
  // A blocking call would spin, and take a core from the ranks that still have timed runs to do.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &request);
  for (int done = 0; done == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5)))
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return value;
}

#else

MpiRanks::MpiRanks() : Ranks(this_launch()) {
  if (size == 0) {
    throw InputError(
        "this launcher tells the number of ranks only to MPI, which this hubfront was built without; use "
        "mpirun or srun, or install MPI and build hubfront again");
  }
}

MpiRanks::~MpiRanks() = default;

int MpiRanks::greatest(int value) const { return value; }

#endif

}  // namespace hubfront::cli
