#include "study/time_to_front.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/indicators.hpp"
#include "api/calls.hpp"
#include "hubfront/error.hpp"

namespace hubfront {
namespace {

constexpr int kRaceSeeds = 3;
constexpr double kVolumeRounding = 1e-9;
constexpr double kLimitStep = 1.25;
/// The first limit is this many steps below the reference's, which is about a hundredth of it.
constexpr int kLimitSteps = 21;

Points points_of_front(const Front& front) {
  Points points;
  for (const Solution& solution : front.solutions) points.push_back(point_of(solution));
  return points;
}

}  // namespace

double usual_reference_seconds(const SearchProblem& problem) { return problem.nodes() < 1000 ? 2 : 10; }

FrontRace::FrontRace(const Instance& instance, const SearchProblem& problem, const EvaluateOptions& options,
                     double seconds, const Gpu& gpu)
    : instance_(instance), problem_(problem), gpu_(gpu), options_(options), seconds_(seconds) {
  const std::vector<Front> fronts = fronts_of(Backend::cpu, kReferenceThreads, seconds);
  scale_ = points_of_front(
      *std::ranges::max_element(fronts, {}, [](const Front& front) { return front.solutions.size(); }));
  if (scale_.empty()) throw InfeasibleError("the reference search found no feasible design");
  target_ = median_of(fronts).hypervolume;
}

std::vector<Front> FrontRace::fronts_of(Backend backend, int threads, double seconds) const {
  SolveOptions options{options_};
  options.backend = backend;
  options.threads = threads;
  options.time_limit = seconds;
  options.max_designs = 0;
  std::vector<Front> fronts;
  for (options.seed = 1; options.seed <= kRaceSeeds; ++options.seed) {
    try {
      fronts.push_back(solve(instance_, problem_, options, gpu_));
    } catch (const InfeasibleError&) {
      fronts.emplace_back();  // The time was too short to find anything.
    }
    if (fronts.back().run.stopped_by == StopReason::backend_failure)
      throw BackendError(fronts.back().run.failure);
  }
  return fronts;
}

TimeToFront FrontRace::median_of(const std::vector<Front>& fronts) const {
  std::vector<TimeToFront> results;
  results.reserve(fronts.size());
  for (const Front& front : fronts) {
    const double volume = front.solutions.empty() ? 0 : hypervolume_share(points_of_front(front), scale_);
    results.push_back({front.run.seconds, target_ > 0 ? volume / target_ : 1, front.run});
  }
  std::ranges::sort(results, {}, &TimeToFront::hypervolume);
  return results[results.size() / 2];
}

TimeToFront FrontRace::time_of(Backend backend, int threads) const {
  TimeToFront result{};
  for (int step = kLimitSteps; step >= 0; --step) {
    result = median_of(fronts_of(backend, threads, seconds_ / std::pow(kLimitStep, step)));
    if (result.hypervolume >= 1 - kVolumeRounding) return result;
  }
  result.seconds.reset();
  return result;
}

}  // namespace hubfront
