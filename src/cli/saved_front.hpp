// What `report`, `export` and `stress` share: a saved front, scored afresh with the settings that it was made
// with.
#pragma once

#include "cli/common.hpp"
#include "cli/planner_flags.hpp"
#include "import/design_file.hpp"
#include "report/scored_front.hpp"

namespace hubfront::cli {

class SavedFrontCommand : public Command {
 protected:
  /// The two files, the planner's flags, and the arguments that change the instance.
  Arguments front_arguments();
  /// Checks the outputs first. The flags go on top of what the front records. `tables` are further inputs.
  /// The result points into this object.
  Briefing load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu,
                std::vector<std::filesystem::path> tables = {});

  /// Without the name of a worksheet.
  [[nodiscard]] std::filesystem::path front_file() const { return TableSource(front_file_.string()).file; }
  [[nodiscard]] const TextOptions& text_options() const { return loader_.text; }

 private:
  std::filesystem::path instance_file_;
  std::filesystem::path front_file_;
  Loader loader_;
  BaselineFlag baseline_;
  std::optional<double> horizon_;
  std::optional<Approximation> approximation_;
  std::optional<ScoredFront> front_;
};

}  // namespace hubfront::cli
