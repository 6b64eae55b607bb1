#include "study/ranks.hpp"

#ifdef HUBFRONT_HAS_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <cstdlib>
#include <string_view>
#include <thread>

#include "hubfront/error.hpp"

namespace hubfront {
namespace {

/// Open MPI sets the first variable and MPICH the second. Starting MPI for one process would only cost time.
bool several_launched() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* count = std::getenv(name)) return std::string_view(count) != "1";
  }
  return false;
}

}  // namespace

#ifdef HUBFRONT_HAS_MPI

bool built_with_mpi() { return true; }

Ranks::Ranks() : started_(several_launched()) {
  if (!started_) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &local_rank);
  MPI_Comm_size(machine, &local_size);
  MPI_Comm_free(&machine);
}

Ranks::~Ranks() {
  if (started_) MPI_Finalize();
}

int Ranks::greatest(int value) const {
  if (!started_) return value;
  // A blocking call would spin, and take a core from the ranks that still have timed runs to do.
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD, &request);
  for (int done = 0; done == 0; std::this_thread::sleep_for(std::chrono::milliseconds(5)))
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return value;
}

#else

bool built_with_mpi() { return false; }

Ranks::Ranks() : started_(several_launched()) {
  if (started_)
    throw InputError(
        "this hubfront was built without MPI, so mpirun cannot share out a study; install MPI and build it "
        "again");
}

Ranks::~Ranks() = default;

int Ranks::greatest(int value) const { return value; }

#endif

}  // namespace hubfront
