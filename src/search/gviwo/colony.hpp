// The colony of weeds, and how it takes in their seeds.
#pragma once

#include "search/gviwo/odds.hpp"
#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

/// The ways in which a seed gets other hubs than its weed.
enum class Dispersal {
  estimate,   ///< The exchange of best estimate.
  crossover,  ///< A hub of another weed, with its routes.
  near,       ///< A site near a random hub takes over from it.
  kick,       ///< A random exchange, to which the other hubs adapt by estimate.
  count
};

/// The ways in which a weed restarts.
enum class Restart {
  scatter,   ///< A share sigma of its hubs is exchanged at random.
  handover,  ///< A busy hub hands its routes to another site.
  gather,    ///< It is a new design, whose hubs lie together.
  count
};

struct Weed : Scored {
  std::uint32_t hubs = 0;  ///< The key of its set of hubs; see key_of_hubs.
  WeightVector weights{};
  Score best{};         ///< The score of the archive's best design under the weed's weights.
  bool settled = true;  ///< Whether it has had its first walk. Until then it sows no seeds; see restarts.hpp.
  bool restarts = false;  ///< Whether it is a restart, and not a start design or a design of the archive.
  Restart way{};          ///< How it has restarted.
  bool hopeless = false;  ///< Whether its first walk ended so badly that it is to restart again.
  int failures = 0;       ///< The seeds in a row that have not improved it.
};

class Colony {
 public:
  /// Makes a weed of each start design. A wide search needs more weeds, so it uses each design several times,
  /// with different weights.
  Colony(State& state, const std::vector<Scored>& start);

  /// Lets a seed replace its parent if it is better, or by the Metropolis rule if it is a little worse.
  /// Returns whether it was better and had other hubs.
  bool judge(std::size_t parent, const Found& seed);
  /// The share of the recent seeds whose hubs had not been tried.
  [[nodiscard]] double novelty() const { return novelty_; }

  std::vector<Weed> weeds;

 private:
  State& state_;
  Random random_;
  double novelty_ = 1;
};

}  // namespace hubfront::gviwo
