#include "analysis/mean_time.hpp"

#include <algorithm>
#include <utility>

namespace hubfront {

MeanTime::MeanTime(const Problem& problem) : problem_(problem), row_of_node_(problem.nodes(), -1) {}

std::vector<int> MeanTime::choose_rows(const Design& design) const {
  std::vector<int> rows;
  std::vector<char> taken(problem_.most_hubs());
  for (const Hub& hub : design.hubs) {
    const int row = row_of_node_[hub.node];
    rows.push_back(row >= 0 && std::exchange(taken[row], 1) == 0 ? row : -1);
  }
  int free = 0;
  for (int& row : rows) {
    if (row >= 0) continue;
    while (taken[free] != 0) ++free;
    row = free++;
  }
  return rows;
}

void MeanTime::move_to_row(int node, int row) {
  const int old_row = std::exchange(row_of_node_[node], row);
  if (old_row == row) return;
  const std::size_t n = problem_.nodes();
  const FlowView& flows = problem_.view().flows;
  Flow* gaining = &sent_[row * n];
  flows.for_each_from(node, problem_.nodes(), [=](int j, Flow flow) { gaining[j] += flow; });
  if (old_row < 0) return;
  Flow* losing = &sent_[old_row * n];
  flows.for_each_from(node, problem_.nodes(), [=](int j, Flow flow) { losing[j] -= flow; });
}

double MeanTime::of(const Design& design) {
  const Flow total = problem_.total_trips().up() + problem_.total_trips().delivered;
  if (total == 0) return 0;
  const std::size_t n = problem_.nodes();
  const std::vector<Tie> ties = ties_of(problem_, design);
  const std::vector<HubLoad> hubs = hub_loads(problem_, design);
  const std::vector<int> rows = choose_rows(design);
  sent_.resize(std::max(sent_.size(), (std::ranges::max(rows) + 1) * n));
  double weighted = 0;
  for (int node = 0; node < problem_.nodes(); ++node) {
    const Tie& tie = ties[node];
    if (tie.left_out()) continue;  // A site has no flow, so it does no harm in its old row.
    move_to_row(node, rows[tie.hub]);
    const TripWeights<Flow>& flows = problem_.view().trip_weights[node];
    const double wait = hubs[tie.hub].wait;
    weighted += static_cast<double>(flows.up()) * (tie.up + wait) +
                static_cast<double>(flows.down()) * (wait + tie.down);
  }
  for (std::size_t k = 0; k < hubs.size(); ++k) {
    const Flow* sent = &sent_[rows[k] * n];
    for (const Hub& other : design.hubs) {
      Flow flow = 0;
      for_each_node(other, [&](int node) { flow += sent[node]; });
      if (flow > 0)
        weighted += static_cast<double>(flow) * hop_time(problem_.view(), hubs[k].node, other.node);
    }
  }
  return weighted / static_cast<double>(total);
}

}  // namespace hubfront
