// The flags with which a planner puts questions to a front: --baseline, --horizon and --deadline.
#pragma once

#include "cli/command.hpp"
#include "import/table_file.hpp"
#include "io/load.hpp"
#include "report/briefing.hpp"

namespace hubfront::cli {

/// It sets the parameter `deadline`.
Argument deadline_argument(Overrides& overrides);

Argument horizon_argument(std::optional<double>& horizon);

class BaselineFlag {
 public:
  Argument argument();
  /// Empty if the flag is not given.
  [[nodiscard]] std::filesystem::path file() const {
    return source_ ? source_->file : std::filesystem::path();
  }
  /// Reads and scores today's network, if the flag is given. Throws InputError.
  [[nodiscard]] std::optional<Baseline> load(const Instance& instance, const Problem& problem,
                                             Approximation approximation, const TextOptions& text,
                                             const Gpu& gpu) const;

 private:
  std::optional<TableSource> source_;
};

}  // namespace hubfront::cli
