// Makes new designs from old ones on the host: hubs are replaced, and nodes scattered.
#pragma once

#include <vector>

#include "search/network.hpp"
#include "search/random.hpp"
#include "search/search.hpp"

namespace hubfront {

class Disperser {
 public:
  explicit Disperser(const Search& search);

  /// Starts from this design.
  void read(std::span<const Gene> genes);
  void append_to(Genes& population) const { network_.append_to(population); }

  /// Replaces one hub, if the rules leave a choice, and reallocates round it. `weights` say what a unit of
  /// each objective is worth, in widths of the front. The new hub may be one of `others`, the hubs of a peer.
  bool replace_hub(const Point& weights, const std::vector<int>& others, Random& random);
  /// Replaces a hub by a node of greater social benefit, if there is one.
  bool raise_social(Random& random);
  /// Opens the hubs that must be open and closes those that may not be. Returns whether any changed.
  bool obey_rules();
  /// Takes some routes of one hub of another design, and that hub if need be. Returns whether it took any
  /// route.
  bool graft(std::span<const Gene> other, Random& random);
  /// Moves one node to a direct link or into a tour beside a near node.
  void scatter_node(Random& random);

  /// The slots, in the new genes, of the hubs whose nodes changed; the most changed first.
  [[nodiscard]] std::vector<int> disturbed_slots() const;

 private:
  struct Exchange {
    int hub;   ///< Index into the network's hubs.
    int node;  ///< That takes its place.
  };

  /// The index among the hubs, or their number if the node is none.
  [[nodiscard]] int hub_index(int node) const;
  [[nodiscard]] bool can_replace() const;
  [[nodiscard]] bool can_open(int node) const;
  Exchange propose(const std::vector<int>& others, Random& random) const;
  [[nodiscard]] double social_gain(const Exchange& exchange) const;
  [[nodiscard]] double hop_time_rise(const Exchange& exchange) const;
  [[nodiscard]] double capacity_after(const Exchange& exchange) const;
  void apply(const Exchange& exchange, bool reallocate);
  void reallocate_round(int hub);
  [[nodiscard]] double attachment(std::span<const int> stops, int hub_node) const;

  const Search& search_;
  const ProblemView& problem_;
  Network network_;
  Network donor_;
  std::vector<int> disturbance_;  ///< Nodes that each hub gained or lost.
};

}  // namespace hubfront
