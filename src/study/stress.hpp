// Tests the leading sets of hubs of a front under scenarios. Hubs and sizes stay, and routes are planned
// anew.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "report/briefing.hpp"
#include "study/study.hpp"

namespace hubfront {

/// With none of its scenarios set, a test has less and more flow, the ends of any fuzzy data, and outages.
struct StressRequest {
  int sets = 4;  ///< The most sets of hubs.
  std::vector<double> flow_scales;
  std::vector<std::pair<std::string, Matrix>> flows;  ///< Other tables of flow, with their names.
  bool fuzzy_ends = false;
  bool outages = false;
  SolveOptions options;  ///< Of each run. Its objectives are replaced by the cost.
};

struct HubSet {
  std::string name;   ///< "A", "B", and so on.
  std::string title;  ///< Why it is among the leading ones, such as "recommended".
  Design design;
};

struct Scenario {
  std::string name;
  std::shared_ptr<const Instance> instance;
  std::optional<double> flow_scale{};  ///< If it only changes the amount of flow.
};

class StressPlan {
 public:
  /// Throws InputError.
  StressPlan(const Briefing& briefing, const StressRequest& request);

  /// Set by set: each scenario, and then each outage.
  [[nodiscard]] std::vector<Job> jobs() const;
  /// The hubs of a set that fail in turn. A set of one hub has no run for that, as nothing would be left.
  [[nodiscard]] std::vector<int> lost_hubs(const HubSet& set) const;
  [[nodiscard]] const Instance& instance() const { return *scenarios[0].instance; }

  std::vector<HubSet> sets;
  std::vector<Scenario> scenarios;  ///< The first is the instance as it was planned for.
  bool has_outages;
  SolveOptions options;
};

}  // namespace hubfront
