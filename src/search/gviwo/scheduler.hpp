// Shares the moves of a search out among its parts, and decides whose batch is collected next.
//
// Both follow from the lengths of the walks and never from a clock, so they are the same on every back end.
#pragma once

#include <vector>

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

class Scheduler {
 public:
  Scheduler(State& state, const std::vector<Part*>& parts);

  /// Sets each part's share of the moves to come, in proportion to its work_weight(). Returns false if no
  /// part has anything to do.
  bool update_shares();
  /// Lets a part submit a batch, unless it has one under way or has had more than its share of the moves. A
  /// generation ends when a part has its second turn in it.
  void offer_turn(Part& part);
  /// Lets a part submit a batch if it has none under way, and counts the moves towards the share of `payer`.
  void submit_for(const Part& payer, Part& part);
  /// Counts moves towards the share of a part.
  void charge(const Part& payer, double moves);
  /// Waits for the batch that should be done first, and has its part judge the results.
  void collect_next();
  void collect_all();

 private:
  struct Account {
    Part* part;
    double share = 0;
    double credit = 0;      ///< The moves that the part is owed. It is negative if the part has had too many.
    bool had_turn = false;  ///< Whether the part has submitted a batch in this generation.
  };

  Account& account_of(const Part& part);

  State& state_;
  std::vector<Account> accounts_;
};

}  // namespace hubfront::gviwo
