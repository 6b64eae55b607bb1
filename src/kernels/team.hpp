// A team is the group of threads that works on one design: one CPU thread, or the 32 lanes of a GPU warp.
//
// Every member runs the same code. A team type has what OneThread has, and the result of a kernel does not
// depend on the team.
#pragma once

#include "kernels/lanes.hpp"

namespace hubfront {

template <class F = float>
struct OneThread {
  static constexpr int kSize = 1;
  /// The widest vector that a member computes on; see lanes.hpp.
  using Floats = F;

  /// Which member this is, from 0 to kSize - 1.
  [[nodiscard]] static constexpr int rank() { return 0; }
  /// Waits for all members, and makes what each has written visible to the others.
  static void sync() {}
  /// Bit r of the result is the vote of member r.
  [[nodiscard]] static constexpr unsigned ballot(bool vote) { return vote ? 1 : 0; }
  /// The choice of the member with the least value, and among those the least order. An order is the member's
  /// rank plus a multiple of kSize.
  template <class Choice>
  [[nodiscard]] HUBFRONT_KERNEL static Choice least(const Choice& choice, int /*order*/) {
    return choice;
  }
};

}  // namespace hubfront
