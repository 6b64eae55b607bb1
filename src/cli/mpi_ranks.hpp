// The processes that mpirun or srun has started, or else this one alone.
#pragma once

#include <memory>
#include <vector>

#include "evaluator/remote.hpp"
#include "study/ranks.hpp"

namespace hubfront::cli {

/// They meet over MPI, where this build has it and the launcher works with it.
class MpiRanks final : public Ranks {
 public:
  /// Throws InputError if only MPI can tell how many ranks there are, and this build has none.
  explicit MpiRanks(const Launch& launch = this_launch());
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override;

  [[nodiscard]] bool can_meet() const override { return size == 1 || has_mpi_; }
  [[nodiscard]] int greatest(int value) const override;
  /// For the first rank a line to each other, and for those a line to the first. There are none unless
  /// several ranks can meet. They must not outlive this object.
  [[nodiscard]] std::vector<std::unique_ptr<Line>> lines() const;

 private:
  bool has_mpi_ = false;
};

}  // namespace hubfront::cli
