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

  double steps = 0;         ///< The work on few changes from today; see steps.hpp.
  double alternatives = 0;  ///< The work on other sites; see alternatives.hpp.
  [[nodiscard]] double work() const { return hub_counts + refinement + steps + alternatives; }
  /// The share of the default budget that is left to the main search.
  double main_share = 1;
  /// The same for a budget that the user has set.
  double own_share = 1;
};

Budget share_of(Budget budget, double share);

/// Has a search start from these designs, with their hubs changed to keep its rules.
void start_from(const std::vector<Genes>& designs, Search& search);

class FollowUps {
 public:
  FollowUps(const FollowUpPlan& planned, const Run& main_run, Evaluator& evaluator, Search& main_search,
            Observer& observer)
      : plan(planned), run(main_run), main(main_search), evaluator_(evaluator), observer_(observer) {}

  /// A multiple of the main search's budget.
  [[nodiscard]] Budget budget(double share) const { return share_of(main.budget(), share); }
  /// A search that has not begun.
  [[nodiscard]] std::unique_ptr<Search> prepare(const AllowedHubs& allowed, const Goals& goals,
                                                std::uint64_t seed, Budget budget) const {
    return prepare(main.problem, evaluator_, allowed, goals, seed, budget);
  }
  /// The same on another problem of the same nodes.
  [[nodiscard]] std::unique_ptr<Search> prepare(const SearchProblem& problem, Evaluator& evaluator,
                                                const AllowedHubs& allowed, const Goals& goals,
                                                std::uint64_t seed, Budget budget) const;
  /// Runs it with the run's algorithm, or with the exact method if the plan enumerates. The main search
  /// counts its work. Returns whether it came to its own end.
  bool carry_out(Search& search) const;
  /// The same, and the main search gets its designs.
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
