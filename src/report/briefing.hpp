// Designs with what the summary, the page and the exports all say of them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/choice.hpp"
#include "analysis/explain.hpp"
#include "hubfront/solve.hpp"

namespace hubfront {

/// Today's network.
struct Baseline {
  std::string source;
  Solution solution;
};

/// How the designs came about, and what the user asks of them.
struct Questions {
  Approximation approximation = Approximation::expected;
  Goals goals{};
  std::vector<int> open{};
  std::vector<int> closed{};
  std::optional<Baseline> baseline{};
  std::vector<Solution>
      by_count{};           ///< The best designs of each number of hubs that was searched for itself.
  bool each_count = false;  ///< Whether that was every number.
  std::optional<double> horizon{};
  std::vector<Step> steps{};  ///< From the baseline.
  // These two are about the design that is stated to be the recommended one.
  std::vector<SiteAlternative> alternatives{};
  Evidence evidence{};
};

/// A figure by which designs are compared: cost, social benefit, and then the measures of time in the order
/// of TimeMeasure.
struct Measure {
  const char* name;
  std::string Units::*unit;  ///< Null for the social benefit and the share on time.
  double sign;               ///< It turns a value into one where less is better.
  double (*of)(const Solution&);
};
inline constexpr int kMeanTime = kTime + 1;
inline constexpr int kOnTime = kTime + 2;  ///< It is in per cent.
extern const std::array<Measure, kOnTime + 1> kMeasures;

/// The index among those of an objective.
inline int measure_of(const Goals& goals, int objective) {
  return objective == kTime ? kTime + static_cast<int>(goals.measure) : objective;
}

struct Pick {
  std::size_t design;
  std::string title;  ///< Such as "Cheapest = Recommended".
};

/// The least cost or the best time of one number of hubs.
struct CountRecord {
  int measure;
  const Solution* solution;
  std::optional<std::size_t> design;  ///< Nothing if it is not on the front.
};

struct CountRow {
  int hubs;
  std::vector<CountRecord> records;  ///< For those of the two measures that are shown.
};

class Briefing {
 public:
  /// There must be at least one design. `stated` stays the recommended one, unless it is infeasible while
  /// another is feasible.
  Briefing(const Instance& solved, const Problem& tables, const std::vector<Solution>& designs,
           std::optional<std::size_t> stated, Questions asked);

  const Instance& instance;
  const Problem& problem;
  const std::vector<Solution>& solutions;
  Questions questions;
  /// Those of the instance, with a word for the period, and km for distances on the globe.
  const Units units;

  /// The designs of the front have the first indices, and the steps those that follow.
  [[nodiscard]] const Solution& solution(std::size_t index) const {
    return index < solutions.size() ? solutions[index] : step(index).solution;
  }
  [[nodiscard]] const Step& step(std::size_t index) const {
    return questions.steps.at(index - solutions.size());
  }

  [[nodiscard]] std::size_t recommended() const { return recommended_; }
  /// See best_improvement(). Nothing without a baseline.
  [[nodiscard]] std::optional<int> improvement() const { return improvement_; }
  /// The designs that deserve a closer look, each once. The recommended one is among them.
  [[nodiscard]] std::vector<Pick> picks() const;
  /// A row for each number of hubs that was searched for itself.
  [[nodiscard]] std::vector<CountRow> hub_counts() const;
  /// What a reader of those must know, or how to get them. It is empty if the number of hubs is fixed.
  [[nodiscard]] std::string hub_count_caveat() const;
  /// The greatest share of its arrivals that a hub of the design turns away.
  [[nodiscard]] double greatest_blocking(std::size_t design) const;
  [[nodiscard]] Explanation explain(const Solution& solution) const;

  /// Whether a measure tells the designs apart, or them from the baseline. Where nothing tells the designs
  /// apart, every measure is shown that is not 0. The share on time is shown only as an objective, since it
  /// has a line of its own.
  [[nodiscard]] bool shows(int measure) const { return shown_[measure]; }
  [[nodiscard]] const std::optional<double>& deadline() const { return instance.parameters.deadline; }
  [[nodiscard]] bool has_queues() const { return has_queues_; }
  [[nodiscard]] std::string unit_of(int measure) const;
  /// Such as "46,753,271 EUR".
  [[nodiscard]] std::string figure(int measure, double value) const;

  /// A sentence for each measure that is not shown and yet is not 0.
  [[nodiscard]] std::vector<std::string> constants() const;
  /// One sentence on why the recommended design is that.
  [[nodiscard]] std::string reason_to_recommend() const;
  /// Whether any hub costs something to open or to close.
  [[nodiscard]] bool has_one_off_costs() const;
  /// A sentence on whether any design is no worse than the baseline, which there must be.
  [[nodiscard]] std::string verdict() const;

 private:
  /// Whether the designs differ in a measure.
  [[nodiscard]] bool varies(int measure) const;

  /// The designs as the recommendation sees them: with a horizon, their costs have the one-off costs in them.
  [[nodiscard]] std::vector<Alternative> priced_designs() const;
  /// The names of the measures that count and are shown.
  [[nodiscard]] std::vector<std::string> objective_names() const;

  std::vector<Alternative> alternatives_;
  std::size_t recommended_ = 0;
  std::optional<int> improvement_;
  std::array<bool, kOnTime + 1> shown_{};
  bool has_queues_ = false;
};

/// By how much `solution` is better than `baseline` in a measure; below 0 if it is worse.
double saving(int measure, const Solution& baseline, const Solution& solution);

}  // namespace hubfront
