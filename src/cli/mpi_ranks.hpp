// The processes that mpirun or srun has started, or else this one alone.
#pragma once

#include "study/ranks.hpp"

namespace hubfront::cli {

/// They meet over MPI, where this build has it and the launcher works with it.
class MpiRanks final : public Ranks {
 public:
  /// Throws InputError if only MPI can tell how many ranks there are, and this build has none.
  MpiRanks();
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override;

  [[nodiscard]] bool can_meet() const override { return size == 1 || has_mpi_; }
  [[nodiscard]] int greatest(int value) const override;

 private:
  bool has_mpi_ = false;
};

}  // namespace hubfront::cli
