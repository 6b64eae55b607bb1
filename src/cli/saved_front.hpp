// What `report` and `export` share: a saved front, scored afresh with the settings that it was made with.
#pragma once

#include "cli/common.hpp"
#include "kernels/problem.hpp"

namespace hubfront::cli {

class SavedFrontCommand : public Command {
 protected:
  /// The two files, and the arguments that change the instance.
  Arguments front_arguments();
  /// Checks the outputs first. --hubs, --set and --approximation go on top of what the front records.
  void load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu);

  std::filesystem::path instance_file_;
  std::filesystem::path front_file_;
  Instance instance_;
  Approximation approximation_ = Approximation::expected;
  std::unique_ptr<Problem> problem_;
  std::vector<Solution> solutions_;
  std::size_t recommended_ = 0;

 private:
  Loader loader_;
  std::optional<Approximation> asked_approximation_;
};

}  // namespace hubfront::cli
