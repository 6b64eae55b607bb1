// A hub network and what it scores. Nodes are 0-based indices into Instance::nodes.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace hubfront {

struct Hub {
  int node = 0;
  std::vector<int> direct;
  std::vector<std::vector<int>> tours;  ///< Each lists two or more stops in order, without the hub.
  /// An index into Instance::hub_sizes. If the instance has sizes and this is empty, the hub gets the
  /// cheapest that keeps its limits, or else the one of greatest capacity.
  std::optional<int> size{};
  bool operator==(const Hub&) const = default;
};

struct Design {
  std::vector<Hub> hubs;
  bool operator==(const Design&) const = default;
};

struct Objectives {
  double cost = 0;    ///< Minimised.
  double social = 0;  ///< Maximised.
  double time = 0;    ///< The longest trip, which is minimised.
  bool operator==(const Objectives&) const = default;
};

struct Solution {
  Design design;
  Objectives objectives;
  bool feasible = true;
  std::vector<std::string> reasons;  ///< One sentence for each limit that the design breaks.
  double mean_time = 0;              ///< Of a trip, weighted by flow.
  std::optional<double>
      on_time{};  ///< The share of the flow that keeps the deadline, if the instance has one.

  /// A design that uses a missing arc is infeasible, and all its values are NaN.
  [[nodiscard]] bool has_values() const { return !std::isnan(objectives.cost); }
  bool operator==(const Solution&) const = default;
};

}  // namespace hubfront
