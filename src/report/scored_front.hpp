// The designs of a file, scored afresh, with all that a Briefing of them points into.
#pragma once

#include <memory>

#include "evaluator/gpu.hpp"
#include "io/front_json.hpp"
#include "io/load.hpp"
#include "report/briefing.hpp"

namespace hubfront {

/// The numbers of hubs that a front was made with. Throws InputError if it has no design.
HubRange hubs_to_show(const FrontFile& front);

class ScoredFront {
 public:
  /// With the parameters and the approximation that the front records, unless `overrides` or `approximation`
  /// say otherwise. The instance must allow the front's numbers of hubs. Throws InputError.
  ScoredFront(Instance given, const FrontFile& front, const Overrides& overrides,
              std::optional<Approximation> approximation, const TextOptions& text, const Gpu& gpu);
  /// One design, with any number of hubs.
  ScoredFront(Instance given, const Design& design, Approximation approximation, const Gpu& gpu);

  /// Replaces the baseline and the horizon that the front records, as far as they are given. What the front
  /// says about others no longer holds, and is dropped. Throws InputError.
  void compare_with(std::optional<Baseline> baseline, std::optional<double> horizon);

  /// The result points into this object.
  [[nodiscard]] Briefing briefing() const { return {instance, *problem, solutions, recommended, questions}; }

  Instance instance;
  std::unique_ptr<Problem> problem;
  std::vector<Solution> solutions;
  std::optional<std::size_t> recommended;  ///< The one that the front states, if its values still hold.
  Questions questions;

 private:
  /// Scores the findings of a front. All but the baseline are taken only if its designs have their old
  /// values.
  void take_findings(const FrontFile& front, const Gpu& gpu);
};

}  // namespace hubfront
