#include "engine/tables/search_problem.hpp"

#include "engine/tables/neighbours.hpp"
#include "model/rules.hpp"

namespace hubfront {

SearchProblem::SearchProblem(const Instance& instance, Approximation approximation, TimeMeasure measure)
    : Problem(instance, approximation, measure) {
  const double flow_factor = collection_of(instance.parameters) + distribution_of(instance.parameters);
  view_.neighbour_count = neighbour_count(static_cast<int>(ordinary_nodes().size()));
  neighbours_ = neighbour_lists(view_, ordinary_nodes(), flow_factor);
  view_.neighbours = neighbours_.data();
  view_.ranking = ranking_.build(view_);
  view_.location = location_.build(*this);
}

}  // namespace hubfront
