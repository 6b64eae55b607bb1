// The processes that share a study: those that mpirun started, or else this one alone.
#pragma once

namespace hubfront {

class Ranks {
 public:
  /// Throws InputError if mpirun started several processes of a build that has no MPI.
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  /// Waits for all, and gives each the greatest of their values.
  [[nodiscard]] int greatest(int value) const;

  int rank = 0;
  int size = 1;
  int local_rank = 0;  ///< Among those on this machine.
  int local_size = 1;

 private:
  bool started_ = false;
};

bool built_with_mpi();

}  // namespace hubfront
