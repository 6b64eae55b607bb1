// The game between the objectives, which fills the gaps in the front.
//
// In each play, all players but one state a demand: the worst value of their objective that they accept. The
// last player takes the best design of the archive that meets the demands, and answers by improving it within
// them. It may begin by borrowing a hub or some routes from a design nearby. That is the epsilon-constraint
// method, and it reaches the designs that no weighted sum makes best. Demands are drawn evenly, so a design
// is played as often as the gap beside it is wide.
#pragma once

#include "search/gviwo/part.hpp"

namespace hubfront::gviwo {

class Game final : public Part {
 public:
  using Part::Part;

  [[nodiscard]] double work_weight() const override;

 private:
  /// A design of the archive, and the weights and the goal of time under which it is to be improved.
  struct Play {
    const Scored* design;
    Subproblem subproblem;
    std::uint32_t key;  ///< The design's key in `played_`.
  };

  void propose(double share) override;
  void judge() override {}  // The archive has taken what the answers found.

  /// Draws a player and the demands of the others.
  Play draw_play();
  void answer(const Play& play, const std::vector<Play>& others, double moves);

  TrialCounts played_;
};

}  // namespace hubfront::gviwo
