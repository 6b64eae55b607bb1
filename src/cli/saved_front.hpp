// What `report` and `export` share: a saved front, scored afresh with the settings that it was made with.
#pragma once

#include "cli/common.hpp"
#include "cli/planner_flags.hpp"
#include "import/design_file.hpp"

namespace hubfront::cli {

class SavedFrontCommand : public Command {
 protected:
  /// The two files, the planner's flags, and the arguments that change the instance.
  Arguments front_arguments();
  /// Checks the outputs first. The flags go on top of what the front records. The result points into this
  /// object.
  Briefing load(const std::vector<std::filesystem::path>& outputs, const Gpu& gpu);

  /// Without the name of a worksheet.
  [[nodiscard]] std::filesystem::path front_file() const { return TableSource(front_file_.string()).file; }

 private:
  /// Each of these loads the instance and scores the designs. The first returns the recommended design that
  /// the front states, if its values still hold.
  std::optional<std::size_t> load_front(const FrontFile& front, Questions& questions, const Gpu& gpu);
  void load_table(const DesignFile& table, const Questions& questions, const Gpu& gpu);

  std::filesystem::path instance_file_;
  std::filesystem::path front_file_;
  Loader loader_;
  BaselineFlag baseline_;
  std::optional<double> deadline_;
  std::optional<Approximation> approximation_;
  Instance instance_;
  std::unique_ptr<Problem> problem_;
  std::vector<Solution> solutions_;
};

}  // namespace hubfront::cli
