// What a launcher such as mpirun or srun tells each of its processes in the environment.
#pragma once

#include <optional>

namespace hubfront {

struct Launch {
  int rank = 0;
  int size = 1;        ///< 0 if only MPI can tell.
  int local_rank = 0;  ///< Among those on this machine.
  int local_size = 1;
  bool serves_mpi = false;     ///< Whether the launcher is one that MPI can be counted on to work with.
  std::optional<int> cores{};  ///< Those that the ranks on this machine have between them.
};

/// Throws InputError for a rank that is not among the ranks.
Launch this_launch();

/// The same for processes that have to talk. They try MPI under srun too, if that offers it a way to start.
Launch talking_launch();

}  // namespace hubfront
