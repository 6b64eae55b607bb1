// A team is the group of threads that works on one design: one CPU thread, or the 32 lanes of a GPU warp.
//
// Every member runs the same code. A team type has what OneThread has, and the result of a kernel does not
// depend on the team.
#pragma once

#include "engine/portable/lanes.hpp"

namespace hubfront {

template <class F = float>
struct OneThread {
  static constexpr int kSize = 1;
  /// The widest vector that a member computes on; see lanes.hpp.
  using Floats = F;

  /// Which member this is, from 0 to kSize - 1.
  [[nodiscard]] HUBFRONT_KERNEL static constexpr int rank() { return 0; }
  /// Waits for all members, and makes what each has written visible to the others.
  HUBFRONT_KERNEL static void sync() {}
  /// Bit r of the result is the vote of member r.
  [[nodiscard]] HUBFRONT_KERNEL static constexpr unsigned ballot(bool vote) { return vote ? 1 : 0; }
  /// The value that a member has.
  template <class T>
  [[nodiscard]] HUBFRONT_KERNEL static T from(const T& value, int /*member*/) {
    return value;
  }
  /// The member with the least value, and among those the least order. An order is the member's rank plus a
  /// multiple of kSize.
  [[nodiscard]] HUBFRONT_KERNEL static constexpr int least(float /*value*/, int /*order*/) { return 0; }

  // A workgroup is one or more teams that work on one seed: a CPU thread again, or a block of a GPU. A
  // workgroup type has Floats, rank and sync for all its members, and these.
  [[nodiscard]] HUBFRONT_KERNEL static constexpr int size() { return 1; }
  /// The team of this member.
  [[nodiscard]] HUBFRONT_KERNEL static constexpr OneThread team() { return {}; }
};

/// The most members of a workgroup.
inline constexpr int kLargestWorkgroup = 256;

/// Shares out the indices below `count` among the teams of a workgroup. All members of a team call `visit`
/// with each of its indices.
template <class Workgroup, class Visit>
HUBFRONT_KERNEL void share_among_teams(const Workgroup& workgroup, int count, const Visit& visit) {
  constexpr int kSize = decltype(workgroup.team())::kSize;
  for (int index = workgroup.rank() / kSize; index < count; index += workgroup.size() / kSize) visit(index);
}

/// How many indices below `count` meet a condition.
template <class Team, class Condition>
HUBFRONT_KERNEL int count_where(const Team& team, int count, const Condition& holds) {
  int matches = 0;
  for (int index = team.rank(); index - team.rank() < count; index += Team::kSize)
    matches += count_bits(team.ballot(index < count && holds(index)));
  return matches;
}

/// Combines the values of each `span` consecutive members, and gives all of them the result. The upper half
/// is combined with the lower half, and so on until one is left. `combine` must be commutative.
template <class Team, class T, class Combine>
HUBFRONT_KERNEL T reduce(const Team& team, T value, const Combine& combine, int span = Team::kSize) {
  for (int distance = span / 2; distance > 0; distance /= 2)
    value = combine(value, team.from(value, team.rank() ^ distance));
  return value;
}

struct Plus {
  template <class T>
  HUBFRONT_KERNEL T operator()(const T& a, const T& b) const {
    return a + b;
  }
};

/// The lanes of a whole team, which are those of its first member, then those of the second, and so on.
template <class Team>
inline constexpr int kTeamLanes = Team::kSize* LaneTypes<typename Team::Floats>::kCount;

/// The least value in any lane of a team.
template <class Team, class V>
HUBFRONT_KERNEL auto least_of(const Team& team, const V& values) {
  return reduce(team, least_lane(values), [](auto a, auto b) { return lane_min(a, b); });
}

/// Gives each lane of a team the value of the next one. What the last lane gets means nothing.
template <class Team, class F>
HUBFRONT_KERNEL F from_next_lane(const Team& team, const F& values) {
  if constexpr (LaneTypes<F>::kCount > 1) {
    return rotate_lanes(values);
  } else {
    return team.from(values, (team.rank() + 1) % Team::kSize);
  }
}

/// The sum of the counts of this member and of all before it.
template <class Team>
HUBFRONT_KERNEL int running_sum(const Team& team, int count) {
  for (int distance = 1; distance < Team::kSize; distance *= 2) {
    const int earlier = team.from(count, (team.rank() - distance) & (Team::kSize - 1));
    count += team.rank() >= distance ? earlier : 0;
  }
  return count;
}

/// How many of the members before this one are among the votes of a ballot.
template <class Team>
HUBFRONT_KERNEL int votes_before(const Team& team, unsigned votes) {
  return count_bits(votes & ((1U << team.rank()) - 1));
}

}  // namespace hubfront
