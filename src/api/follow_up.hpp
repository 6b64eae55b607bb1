// The searches that follow the main one of a run. They share its problem and its evaluator.
#pragma once

#include "api/observer.hpp"

namespace hubfront {

/// What follows the main search. Work is given as a multiple of that search's.
struct FollowUpPlan {
  FollowUpPlan(const SearchProblem& problem, const SolveOptions& options, const AllowedHubs& allowed,
               const Goals& goals);

  /// Whether the exact method completes the front, as it does in a default run on a very small network.
  bool enumerates = false;
  double hub_counts = 0;  ///< The work on single numbers of hubs; see hub_counts.hpp.
  double refinement = 0;  ///< The work around the recommended design.

  [[nodiscard]] double work() const { return hub_counts + refinement; }
  /// The share of the default budget that is left to the main search.
  double main_share = 1;
};

class FollowUps {
 public:
  FollowUps(const FollowUpPlan& planned, const Run& main_run, Evaluator& evaluator, Search& main_search,
            Observer& observer)
      : plan(planned), run(main_run), main(main_search), evaluator_(evaluator), observer_(observer) {}

  /// A search that has not begun.
  [[nodiscard]] std::unique_ptr<Search> prepare(const AllowedHubs& allowed, const Goals& goals,
                                                std::uint64_t seed, Budget budget) const;
  /// Runs it with the run's algorithm, or with the exact method if the plan enumerates. The main search gets
  /// its designs and counts its work. Returns whether it came to its own end.
  bool finish(Search& search) const;
  [[nodiscard]] bool interrupted() const { return main.stop_reason() == StopReason::interrupted; }

  /// Adds the exact front to the main search's archive, and returns whether that came to its end.
  [[nodiscard]] bool enumerate() const;
  /// Fills in the part of the front that decides the recommendation, which makes it depend less on the seed.
  void refine_recommendation() const;

  const FollowUpPlan& plan;
  const Run& run;
  Search& main;

 private:
  Evaluator& evaluator_;
  Observer& observer_;
};

}  // namespace hubfront
