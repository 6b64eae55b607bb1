// The processes that share a study. Those of this class share nothing but its folder.
#pragma once

#include "study/launch.hpp"

namespace hubfront {

class Ranks : public Launch {
 public:
  /// By default, this process alone.
  explicit Ranks(const Launch& launch = {}) : Launch(launch) {}
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  virtual ~Ranks() = default;

  /// Whether they can wait for each other.
  [[nodiscard]] virtual bool can_meet() const { return size == 1; }
  /// Waits for all, and gives each the greatest of their values. If they cannot meet, it is this rank's own.
  [[nodiscard]] virtual int greatest(int value) const { return value; }
  /// This rank's share of the machine's cores, and no more than it is bound to.
  [[nodiscard]] int threads() const;
};

}  // namespace hubfront
