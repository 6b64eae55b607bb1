#include "model/fuzzy_ends.hpp"

#include <algorithm>

#include "model/keys.hpp"

namespace hubfront {
namespace {

/// Calls `visit` with each value that can be fuzzy, but for the cells of matrices that are written out.
template <class Data, class Visit>
void for_each_single_value(Data& instance, const Visit& visit) {
  for (const Key<Node>& key : node_keys()) {
    const auto* member = std::get_if<Fuzzy Node::*>(&key.member);
    for (std::size_t node = 0; member != nullptr && node < instance.nodes.size(); ++node)
      visit(instance.nodes[node].**member);
  }
  for (const auto& key : kMatrixKeys) {
    auto& matrix = instance.*key.field;
    if (matrix.per_distance) visit(*matrix.per_distance);
    for (auto& pair : matrix.pairs) visit(pair.flow);
  }
}

}  // namespace

bool has_fuzzy_values(const Instance& instance) {
  bool found = std::ranges::any_of(
      kMatrixKeys, [&](const auto& key) { return (instance.*key.field).low != (instance.*key.field).high; });
  for_each_single_value(instance, [&](const Fuzzy& value) { found = found || value.low != value.high; });
  return found;
}

Instance at_fuzzy_end(Instance instance, double Fuzzy::*end) {
  for_each_single_value(instance, [&](Fuzzy& value) { value = value.*end; });
  for (const auto& key : kMatrixKeys) {
    Matrix& matrix = instance.*key.field;
    if (!matrix.low.empty()) matrix = {std::move(end == &Fuzzy::low ? matrix.low : matrix.high), {}, {}};
  }
  return instance;
}

}  // namespace hubfront
