#include "engine/tables/search_problem.hpp"

#include <algorithm>
#include "engine/tables/nearest.hpp"
#include "engine/tables/neighbours.hpp"
#include "model/rules.hpp"

namespace hubfront {

SearchProblem::SearchProblem(const Instance& instance, Approximation approximation, TimeMeasure measure,
                             Tables tables)
    : Problem(instance, approximation, measure, tables) {
  view_.ranking = ranking_.build(view_);
  if (is_large(view_)) {
    measure_near_arcs();
    return;
  }
  const double flow_factor = collection_of(instance.parameters) + distribution_of(instance.parameters);
  view_.neighbour_count = neighbour_count(static_cast<int>(ordinary_nodes().size()));
  neighbours_ = neighbour_lists(view_, ordinary_nodes(), flow_factor);
  view_.neighbours = neighbours_.data();
  view_.location = location_.build(*this);
  measure_near_arcs();
}

void SearchProblem::measure_near_arcs() {
  const std::vector<int>& places = ordinary_nodes();
  const int count = std::min(3, static_cast<int>(places.size()) - 1);
  const std::vector<int> nearest = is_large(view_) ? nearest_among(*this, places, count) : std::vector<int>();
  near_arcs_.resize(view_.nodes);
  for (std::size_t k = 0; k < places.size(); ++k) {
    for (int rank = 0; rank < count; ++rank) {
      const int other = is_large(view_) ? places[nearest[k * count + rank]]
                                        : neighbours_of(view_, places[k], false, false)[rank];
      for (const auto member : {&Arc::unit_cost, &Arc::link_cost, &Arc::time})
        near_arcs_[places[k]].*member += arc(places[k], other).*member / count;
    }
  }
}

}  // namespace hubfront
