// The outline of a large problem: a small instance without tours, on which the search chooses the hubs.
//
// Its places are the groups of the large one, and its sites are some of the candidates. The direct link from
// a group to a site has the estimated cost and time of the group's tours from there. All that concerns hubs
// is as it was: their costs, sizes, limits and queues, and the flows, links and trucks between them.
#pragma once

#include <vector>

#include "search/outline/groups.hpp"
#include "search/outline/service.hpp"
#include "search/regions/leg_limits.hpp"

namespace hubfront {

class Outline {
 public:
  /// It is valid while its arguments are.
  Outline(const Instance& instance, const SearchProblem& problem, const AllowedHubs& allowed,
          const Goals& goals);

  /// The instance in which no leg of a tour takes longer than this. Its first nodes are the groups.
  [[nodiscard]] Instance instance(double longest_leg) const;
  /// The same rules on hubs, for the problem of that instance.
  [[nodiscard]] AllowedHubs allowed_hubs(const Problem& outline) const;
  /// The estimate of the longest leg in one of its designs, where legs have no limit.
  [[nodiscard]] double longest_leg(const Genes& genes) const;

  /// Works one of its designs out for all places, with tours by the savings method.
  [[nodiscard]] Genes expand(const Genes& genes, const TimeLimits& limits) const;
  /// Whether the longest trip is the only measure of time that the search has to mind.
  [[nodiscard]] bool minds_longest_trip() const {
    return problem_.view().time_measure == TimeMeasure::longest && !problem_.view().on_time.applies;
  }

 private:
  [[nodiscard]] int original(int node) const;
  [[nodiscard]] Service service(int group, int hub, double longest_leg) const;
  [[nodiscard]] Node group_node(int group) const;
  [[nodiscard]] Node site_node(int site) const;
  [[nodiscard]] Matrix flows() const;

  const Instance& instance_;
  const SearchProblem& problem_;
  const AllowedHubs& allowed_;
  std::vector<PlaceGroup> groups_;
  std::vector<int> sites_;
  std::vector<Customer> typical_;  ///< For each group, the mean of its places.
  Instance base_;                  ///< All but the arcs, which depend on the limit on legs.
};

}  // namespace hubfront
