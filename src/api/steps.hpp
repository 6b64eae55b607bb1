// Searches for the cheapest network with today's hubs, and with one, two and three changes to them. A front
// has few such designs or none, as others that change more beat them.
#pragma once

#include "api/follow_up.hpp"

namespace hubfront {

/// The most changes that get a step of their own.
inline constexpr int kMostStepChanges = 3;

class StepSearches {
 public:
  StepSearches(const FollowUps& follow_ups, const Design& today);

  /// Searches for each step, from the one before it. An interrupt ends this early. Throws BackendError.
  void run();
  /// The steps with their designs, which are not scored yet. Each takes the best design of the whole run that
  /// keeps its limit. There are none unless run() has come to its end.
  [[nodiscard]] std::vector<Step> steps() const;

 private:
  [[nodiscard]] AllowedHubs allowed_at(const std::optional<int>& changes) const;
  [[nodiscard]] Budget budget_for_one() const;
  void search_step(const AllowedHubs& allowed);
  /// For hubs of today that the run does not allow, such as a number of them outside its range.
  void search_todays_hubs_apart();

  const FollowUps& follow_ups_;
  const Search& main_;
  Goals cost_alone_;
  std::vector<int> todays_hubs_;
  Genes today_;
  std::vector<std::optional<int>> limits_;  ///< On the changes of each step.
  std::vector<Scored> found_;
  std::optional<Design> found_apart_;
  bool is_done_ = false;
};

}  // namespace hubfront
