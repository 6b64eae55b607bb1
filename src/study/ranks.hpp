// The processes that share a study: those that mpirun or srun started, or else this one alone.
#pragma once

#include "study/launch.hpp"

namespace hubfront {

class Ranks : public Launch {
 public:
  /// Throws InputError if only MPI can tell how many ranks there are, and this build has none.
  explicit Ranks(const Launch& launch = this_launch());
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  /// Whether they can wait for each other. If not, all that they share is the study's folder.
  [[nodiscard]] bool can_meet() const { return size == 1 || has_mpi_; }
  /// Waits for all, and gives each the greatest of their values. If they cannot meet, it is this rank's own.
  [[nodiscard]] int greatest(int value) const;
  /// This rank's share of the machine's cores, and no more than it is bound to.
  [[nodiscard]] int threads() const;

 private:
  bool has_mpi_ = false;
};

}  // namespace hubfront
