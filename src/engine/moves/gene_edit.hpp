// The edit of one route in terms of positions in the genes, for writing the new route out.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

class GeneEdit {
 public:
  HUBFRONT_KERNEL GeneEdit(const Parent& parent, const Edit<int>& edit)
      : old{edit.slot, parent.position_of(edit.route) + (edit.route == edit.hub ? 1 : 0),
            parent.places[edit.route].count},
        new_count(edit.new_count()),
        at_(edit.before == edit.hub ? 0 : parent.position_of(edit.before) + 1 - old.start),
        first_(parent, edit.put[0]),
        second_(parent, edit.put[1]) {}

  /// The position, in the parent, of stop t of the new route.
  [[nodiscard]] HUBFRONT_KERNEL int origin(int t) const {
    const int in_first = t - at_;
    const int in_second = in_first - first_.count;
    if (in_first < 0) return old.start + t;
    if (in_second < 0) return first_.start + in_first * first_.step;
    if (in_second < second_.count) return second_.start + in_second * second_.step;
    return old.start + t + old.count - new_count;
  }

  RouteSpan old;  ///< A new route starts right behind its hub.
  int new_count;

 private:
  struct Source {
    HUBFRONT_KERNEL Source(const Parent& parent, const StopRun<int>& run)
        : start(parent.position_of(run.first())), step(run.backwards ? -1 : 1), count(run.count) {}
    int start;
    int step;
    int count;
  };

  int at_;  ///< How many stops stay at the start of the route.
  Source first_;
  Source second_;
};

}  // namespace hubfront
