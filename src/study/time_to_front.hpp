// The time that a back end needs for the front which the default search has on two CPU threads.
#pragma once

#include <optional>

#include "engine/tables/search_problem.hpp"
#include "evaluator/gpu.hpp"
#include "hubfront/solve.hpp"
#include "search/point.hpp"

namespace hubfront {

inline constexpr int kReferenceThreads = 2;

/// The usual time of the reference: two seconds, and ten for a large network.
double usual_reference_seconds(const SearchProblem& problem);

struct TimeToFront {
  std::optional<double> seconds;  ///< Empty if the reference's own time was not enough.
  // Of the middle one of the last runs.
  double hypervolume;  ///< As a share of the reference's.
  Run run;
};

/// Fronts are compared by their hypervolume, and each figure is the median over three seeds.
class FrontRace {
 public:
  /// Runs the reference. `options` give the approximation and the device.
  FrontRace(const Instance& instance, const SearchProblem& problem, const EvaluateOptions& options,
            double seconds, const Gpu& gpu);

  /// A search paces itself by its time limit, so this tries ever longer limits until one is enough. Each is a
  /// quarter longer than the last. Throws BackendError.
  [[nodiscard]] TimeToFront time_of(Backend backend, int threads) const;

 private:
  [[nodiscard]] std::vector<Front> fronts_of(Backend backend, int threads, double seconds) const;
  [[nodiscard]] TimeToFront median_of(const std::vector<Front>& fronts) const;

  const Instance& instance_;
  const SearchProblem& problem_;
  const Gpu& gpu_;
  EvaluateOptions options_;
  double seconds_;
  std::vector<Point> scale_;  ///< A front of the reference, whose box scales the objectives.
  double target_ = 1;
};

}  // namespace hubfront
