#include "model/validate_matrices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/cells.hpp"
#include "model/keys.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace hubfront {
namespace {

class MatrixCheck {
 public:
  MatrixCheck(const Instance& instance, const NamedField<Instance, Matrix>& key, InputErrors& errors)
      : instance_(instance),
        matrix_(instance.*key.field),
        key_(key.name),
        is_flow_(key.field == &Instance::flow),
        is_crisp_(std::ranges::count(kCrispMatrixKeys, key.field, &NamedField<Instance, Matrix>::field) > 0),
        n_(instance.nodes.size()),
        errors_(errors) {}

  void run() {
    const bool is_written = !matrix_.mode.empty();
    if (is_written && (matrix_.per_distance || !matrix_.pairs.empty()))
      return errors_.add(key_, "has two forms; give either its cells or the short form");
    if (is_written && n_ > kMaxMatrixNodes)
      return errors_.add(key_,
                         fmt::format("a matrix that is written out may have at most {} nodes, and there "
                                     "are {}; give rates on the distance, and flows as pairs",
                                     kMaxMatrixNodes, n_));
    if (is_written) check_cells();
    if (matrix_.per_distance) check_rate(*matrix_.per_distance);
    if (!matrix_.pairs.empty()) check_pairs();
  }

 private:
  [[nodiscard]] bool is_plain(const Fuzzy& value) const {
    return 0 <= value.low && value.low <= value.mode && value.mode <= value.high && value.high <= kMaxValue &&
           (!is_crisp_ || value.low == value.high);
  }

  /// Whether its cells describe arcs, which may be missing.
  [[nodiscard]] bool is_of_arcs() const { return !is_flow_ && &matrix_ != &instance_.assignment_cost; }

  void refuse(const Fuzzy& value, const std::string& place) {
    if (!is_of_arcs() && value == Fuzzy(kNoArc))
      return errors_.add(place, "must be a finite number; only the cell of an arc may be null");
    errors_.add(place, value_fault(value).value_or("must be one number, as it cannot be fuzzy"));
  }

  void check_cells() {
    const bool crisp = matrix_.low.empty() && matrix_.high.empty();
    if (matrix_.mode.size() != n_ * n_ ||
        (!crisp && (matrix_.low.size() != n_ * n_ || matrix_.high.size() != n_ * n_)))
      return errors_.add(key_, fmt::format("needs {0} rows of {0} cells, one for each node", n_));
    std::vector<bool> told(n_);
    for (std::size_t from = 0; from < n_; ++from) {
      for (std::size_t to = 0; to < n_; ++to) {
        const Fuzzy cell = matrix_.at(from * n_ + to);
        if (!is_plain(cell) && !(is_of_arcs() && cell == Fuzzy(kNoArc)))
          refuse(cell, fmt::format("{}[{}][{}]", key_, from, to));
        if (is_flow_ && cell.high > 0) check_ends(from, to, told);
      }
    }
  }

  /// Reports each end of a flow that is only a site, unless it has been `told` before.
  void check_ends(std::size_t from, std::size_t to, std::vector<bool>& told) {
    for (const std::size_t end : {from, to}) {
      if (!instance_.nodes[end].site_only || told[end]) continue;
      told[end] = true;
      errors_.add(fmt::format("nodes[{}].site_only", end),
                  fmt::format("{} is only a site, so it has no flow of its own, but flow[{}][{}] is not 0",
                              node_label(instance_, static_cast<int>(end)), from, to),
                  "a site has flow");
    }
  }

  void check_rate(const Fuzzy& rate) {
    const std::string place = key_ + ".per_distance";
    if (is_flow_ || &matrix_ == &instance_.distance)
      return errors_.add(place, "only costs and times can be a rate on the distance");
    if (!is_plain(rate)) return refuse(rate, place);
    if (!has_distances(instance_) && !errors_.mentions("distance")) {
      return errors_.add(
          place, "there are no distances; give the matrix distance, or every node lat and lon, or x and y");
    }
    if (!is_of_arcs() && std::ranges::count(instance_.distance.mode, kNoArc) > 0)
      return errors_.add(place, "some distances are null, so write this matrix out");
    if (rate.high * distance_bound() > kMaxValue)
      errors_.add(place,
                  fmt::format("{} times the distances can pass the most allowed, {}", rate.high, kMaxValue));
  }

  /// No distance is greater than this.
  [[nodiscard]] double distance_bound() const {
    double farthest = 0;
    for (const double cell : instance_.distance.mode)
      farthest = cell == kNoArc ? farthest : std::max(farthest, cell);
    if (!instance_.distance.mode.empty()) return farthest;
    const Distances distances(instance_);
    for (int node = 1; node < static_cast<int>(n_); ++node) farthest = std::max(farthest, distances(0, node));
    return 2 * (farthest + 1);
  }

  void check_pairs() {
    if (!is_flow_) return errors_.add(key_ + ".pairs", "only the flow can be given as pairs");
    const std::vector<PairFlow>& pairs = matrix_.pairs;
    const auto place = [&](std::size_t index) { return fmt::format("flow.pairs[{}]", index); };
    std::vector<std::size_t> order;
    std::vector<bool> told(n_);
    for (std::size_t index = 0; index < pairs.size(); ++index) {
      const auto& [origin, destination, flow] = pairs[index];
      if (!is_plain(flow)) refuse(flow, place(index) + "[2]");
      if (const std::size_t last = std::max<std::size_t>(origin, destination); last >= n_) {
        errors_.add(place(index), fmt::format("there is no node {}; the instance has nodes 0 to {}",
                                              static_cast<int>(last), n_ - 1));
        continue;
      }
      order.push_back(index);
      if (flow.high > 0) check_ends(origin, destination, told);
    }
    const auto ends = [&](std::size_t index) {
      return std::pair(pairs[index].origin, pairs[index].destination);
    };
    std::ranges::stable_sort(order, {}, ends);
    for (std::size_t k = 1; k < order.size(); ++k) {
      if (ends(order[k]) != ends(order[k - 1])) continue;
      errors_.add(place(order[k]), fmt::format("the pair from {} to {} is also {}", ends(order[k]).first,
                                               ends(order[k]).second, place(order[k - 1])));
    }
  }

  const Instance& instance_;
  const Matrix& matrix_;
  std::string key_;
  bool is_flow_;
  bool is_crisp_;
  std::size_t n_;
  InputErrors& errors_;
};

void check_distance_rule(const Instance& instance, InputErrors& errors) {
  const DistanceRule& rule = instance.distance_rule;
  if (const auto cause = range_fault(rule.factor, 0, kMaxValue)) errors.add("distance.factor", *cause);
  if (rule.factor == 0) errors.add("distance.factor", "0 is not above 0");
  if (rule != DistanceRule() && !instance.distance.mode.empty())
    errors.add("distance", "has two forms; give either its cells, or a factor and a rounding");
}

}  // namespace

void check_matrices(const Instance& instance, InputErrors& errors) {
  check_distance_rule(instance, errors);
  for (const auto& key : all_matrix_keys()) MatrixCheck(instance, key, errors).run();
}

}  // namespace hubfront
