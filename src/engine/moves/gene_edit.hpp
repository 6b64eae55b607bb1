// The edit of one route in terms of positions in the genes, for going through the new route stop by stop.
#pragma once

#include "engine/moves/edit.hpp"

namespace hubfront {

/// The stops of the route that an edit makes, in each lane.
template <class I>
class EditedStops {
 public:
  HUBFRONT_KERNEL EditedStops(const Parent& parent, const Edit<I>& edit)
      : new_count(edit.new_count()),
        old_start(parent.position_of(edit.route) + pick(edit.route == edit.hub, I(1), I(0))),
        old_count(look_up(edit.route, [&](std::size_t node) { return parent.places[node].count; })),
        at_(pick(edit.before == edit.hub, I(0), parent.position_of(edit.before) + 1 - old_start)),
        first_(parent, edit.put[0]),
        second_(parent, edit.put[1]) {}

  /// The position, in the parent, of stop t of the new route.
  [[nodiscard]] HUBFRONT_KERNEL I origin(int t) const {
    const I in_first = t - at_;
    const I in_second = in_first - first_.count;
    const I in_tail = old_start + t + old_count - new_count;
    return pick(in_first < 0, old_start + t,
                pick(in_second < 0, first_.start + in_first * first_.step,
                     pick(in_second < second_.count, second_.start + in_second * second_.step, in_tail)));
  }

  I new_count;
  I old_start;  ///< A new route starts right behind its hub.
  I old_count;

 private:
  struct Source {
    HUBFRONT_KERNEL Source(const Parent& parent, const StopRun<I>& run)
        : start(parent.position_of(run.first())), step(pick(run.backwards, I(-1), I(1))), count(run.count) {}
    I start;
    I step;
    I count;
  };

  I at_;  ///< How many stops stay at the start of the route.
  Source first_;
  Source second_;
};

/// The same for one edit, with the place of its old route.
struct GeneEdit : EditedStops<int> {
  HUBFRONT_KERNEL GeneEdit(const Parent& parent, const Edit<int>& edit)
      : EditedStops(parent, edit), slot(edit.slot) {}

  int slot;
};

}  // namespace hubfront
