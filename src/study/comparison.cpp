#include "study/comparison.hpp"

#include <fmt/format.h>

#include "api/request.hpp"
#include "model/words.hpp"
#include "report/chart.hpp"
#include "study/statistics.hpp"

namespace hubfront {
namespace {

constexpr std::size_t kLargestSmallProblem = 15;
constexpr std::size_t kMostProjected = 4;

struct ComparedMeasure {
  const char* name;
  const char* title;
  double Indicators::*field;
  bool larger_is_better;
};

constexpr std::array<ComparedMeasure, 6> kMetrics{{{"QM", "Quality metric", &Indicators::qm, true},
                                                   {"SM", "Spacing metric", &Indicators::sm, false},
                                                   {"DM", "Diversity metric", &Indicators::dm, true},
                                                   {"MID", "Mean ideal distance", &Indicators::mid, false},
                                                   {"HV", "Hypervolume", &Indicators::hypervolume, true},
                                                   {"IGD+", "IGD+", &Indicators::igd_plus, false}}};

/// One contender on one problem, with an entry for each seed.
struct Entry {
  std::vector<Indicators> indicators;
  Sample points;
  Sample designs_scored;
  Sample moves_scored;
  Sample seconds;
};

class Report {
 public:
  Report(const Comparison& plan, const Study& study)
      : plan_(plan), study_(study), count_(plan.contenders.size()) {
    for (std::size_t problem = 0; problem < plan.errors.size(); ++problem) measure(problem);
  }

  std::string write() {
    std::vector<std::size_t> small;
    std::vector<std::size_t> large;
    for (const std::size_t problem : measured_)
      (plan_.errors[problem].instance->nodes.size() <= kLargestSmallProblem ? small : large)
          .push_back(problem);
    for (const auto& [errors, first_number] : {std::pair{small, 4}, {large, 6}}) {
      if (errors.empty()) continue;
      study_.save(fmt::format("table-{}", first_number), metric_table(errors, 0));
      study_.save(fmt::format("table-{}", first_number + 1), metric_table(errors, 2));
    }
    study_.save("hypervolume", metric_table(measured_, 4));
    study_.save("effort", effort_table());
    constexpr std::array kFigures{"figure-10-qm",  "figure-12-sm", "figure-11-dm",
                                  "figure-13-mid", "hypervolume",  "igd-plus"};
    for (std::size_t m = 0; m < kMetrics.size() && !measured_.empty(); ++m)
      study_.save(kFigures[m] + std::string(".svg"), metric_chart(kMetrics[m]));

    std::string summary = fmt::format("Means over {}, {}\n{}\n{}", counted(plan_.seeds, "seed"), plan_.budget,
                                      metric_table(measured_, 4).text(), effort_table().text());
    if (measured_.size() > 1 && count_ > 1) {
      study_.save("table-8", paired_table());
      study_.save("friedman", friedman_table());
      summary += "\nMean ranks (1 is best) and Friedman's test\n" + friedman_table().text();
    }
    if (measured_.size() < plan_.errors.size()) {
      summary +=
          fmt::format("\n{} of the problems are left out, because some run found no feasible design.\n",
                      plan_.errors.size() - measured_.size());
    }
    return summary;
  }

 private:
  void measure(std::size_t problem) {
    const std::size_t first_job = problem * (plan_.seeds * count_ + (plan_.exact ? 1 : 0));
    const Goals goals = goals_of(plan_.contenders[0].options.objectives);
    const auto counted = [&](Points points) {
      for (Point& point : points) point = goals.counted(point);
      return points;
    };
    const Points exact = plan_.exact ? study_.outcome(first_job + plan_.seeds * count_).points : Points();
    entries_.emplace_back(count_);
    for (int seed = 0; seed < plan_.seeds; ++seed) {
      std::vector<Points> fronts;
      for (std::size_t c = 0; c < count_; ++c) {
        const Outcome outcome = study_.outcome(first_job + seed * count_ + c);
        if (outcome.points.empty()) return;
        Entry& entry = entries_.back()[c];
        entry.points.push_back(static_cast<double>(outcome.points.size()));
        entry.designs_scored.push_back(outcome.designs_scored);
        entry.moves_scored.push_back(outcome.moves_scored);
        entry.seconds.push_back(outcome.seconds);
        fronts.push_back(outcome.points);
      }
      if (seed == 0 && (plan_.exact || plan_.errors.size() <= kMostProjected))
        project(problem, fronts, exact);
      if (!exact.empty()) fronts.push_back(exact);
      std::transform(fronts.begin(), fronts.end(), fronts.begin(), counted);
      const std::vector<Indicators> results = indicators(fronts);
      for (std::size_t c = 0; c < count_; ++c) entries_.back()[c].indicators.push_back(results[c]);
    }
    measured_.push_back(problem);
  }

  void project(std::size_t problem, const std::vector<Points>& fronts, const Points& exact) const {
    constexpr std::array kTitles{"cost", "social benefit", "longest time"};
    std::vector<Panel> panels;
    for (const auto& [across, up] : {std::pair{kCost, kSocial}, {kCost, kTime}, {kSocial, kTime}}) {
      Panel& panel = panels.emplace_back(Panel{kTitles[across], kTitles[up]});
      const auto add = [&, x = across, y = up](const std::string& name, const Points& front, bool backdrop) {
        Series& series = panel.series.emplace_back(
            Series{fmt::format("{} ({})", name, front.size()), {}, false, backdrop});
        for (const Point& point : front) series.marks.push_back({std::abs(point[x]), std::abs(point[y])});
      };
      if (!exact.empty()) add("exact", exact, true);
      for (std::size_t c = 0; c < count_; ++c) add(plan_.contenders[c].label, fronts[c], false);
    }
    const std::string& label = plan_.errors[problem].label;
    study_.save(fmt::format("fronts-{}-{}.svg", problem + 1, file_name_of(label)),
                chart_svg(fmt::format("Fronts of {}, first seed, {}", label, plan_.budget), panels));
  }

  [[nodiscard]] Sample over_seeds(std::size_t problem, std::size_t contender,
                                  const ComparedMeasure& metric) const {
    Sample sample;
    for (const Indicators& result : entries_[problem][contender].indicators)
      sample.push_back(result.*metric.field);
    return sample;
  }

  [[nodiscard]] Sample means(std::size_t problem, const ComparedMeasure& metric) const {
    Sample sample;
    for (std::size_t c = 0; c < count_; ++c) sample.push_back(mean(over_seeds(problem, c, metric)));
    return sample;
  }

  /// Two metrics, from `first` on.
  [[nodiscard]] Table metric_table(const std::vector<std::size_t>& errors, std::size_t first) const {
    const std::array pair{kMetrics[first], kMetrics[first + 1]};
    Table table{{"problem"},
                {},
                fmt::format("{} and {}: means over {}, {}. The best is in bold.", pair[0].title,
                            pair[1].title, counted(plan_.seeds, "seed"), plan_.budget)};
    for (const ComparedMeasure& metric : pair) {
      for (const Contender& contender : plan_.contenders)
        table.header.push_back(fmt::format("{} {}", metric.name, contender.label));
    }
    for (const std::size_t problem : errors) {
      std::vector<Cell>& row = table.rows.emplace_back(1, plan_.errors[problem].label);
      for (const ComparedMeasure& metric : pair) {
        const Sample values = means(problem, metric);
        const double best = *(metric.larger_is_better ? std::max_element(values.begin(), values.end())
                                                      : std::min_element(values.begin(), values.end()));
        for (const double value : values)
          row.emplace_back(fixed_cell(value, 3)).bold = fixed_cell(value, 3).text == fixed_cell(best, 3).text;
      }
    }
    return table;
  }

  [[nodiscard]] Table effort_table() const {
    Table table{
        {"algorithm", "designs scored", "moves scored", "seconds", "front size"},
        {},
        fmt::format("Mean effort of a run, {}. A move is far cheaper than a whole design.", plan_.budget)};
    for (std::size_t c = 0; c < count_ && !measured_.empty(); ++c) {
      const auto overall = [&](Sample Entry::*field) {
        Sample sample;
        for (const std::size_t problem : measured_) sample.push_back(mean(entries_[problem][c].*field));
        return mean(sample);
      };
      table.rows.push_back({plan_.contenders[c].label,
                            number_cell(std::round(overall(&Entry::designs_scored)), 1),
                            number_cell(std::round(overall(&Entry::moves_scored)), 1),
                            fixed_cell(overall(&Entry::seconds), 2), fixed_cell(overall(&Entry::points), 0)});
    }
    return table;
  }

  [[nodiscard]] std::string metric_chart(const ComparedMeasure& metric) const {
    Panel panel{"problem", fmt::format("{} ({} is better)", metric.name,
                                       metric.larger_is_better ? "larger" : "smaller")};
    for (const std::size_t problem : measured_) panel.categories.push_back(plan_.errors[problem].label);
    for (std::size_t c = 0; c < count_; ++c) {
      Series& series = panel.series.emplace_back(Series{plan_.contenders[c].label, {}, true});
      for (const std::size_t problem : measured_) {
        const Sample sample = over_seeds(problem, c, metric);
        const auto [low, high] = std::minmax_element(sample.begin(), sample.end());
        series.marks.push_back({static_cast<double>(series.marks.size()), mean(sample), *low, *high});
      }
    }
    return chart_svg(fmt::format("{}: mean and range over seeds, {}", metric.title, plan_.budget), {panel});
  }

  [[nodiscard]] Table paired_table() const {
    Table table{{"metric", "pair", "mean", "std. deviation", "std. error", "95% lower", "95% upper", "t",
                 "df", "p (t)", "Wilcoxon W", "p (Wilcoxon)"},
                {},
                fmt::format("Paired differences over {} problems, {}. The p-values are two-sided and not "
                            "adjusted for multiple tests.",
                            measured_.size(), plan_.budget)};
    for (std::size_t c = 1; c < count_; ++c) {
      for (const ComparedMeasure& metric : kMetrics) {
        Sample differences;
        for (const std::size_t problem : measured_)
          differences.push_back(means(problem, metric)[c] - means(problem, metric)[0]);
        const PairedT t = paired_t(differences);
        const TestResult ranked = wilcoxon(differences);
        table.rows.push_back(
            {metric.name, fmt::format("{} - {}", plan_.contenders[c].label, plan_.contenders[0].label),
             fixed_cell(t.mean, 4), fixed_cell(t.deviation, 4), fixed_cell(t.error, 4),
             fixed_cell(t.lower, 4), fixed_cell(t.upper, 4), fixed_cell(t.t, 2), number_cell(t.degrees),
             probability(t.p), number_cell(ranked.statistic), probability(ranked.p)});
      }
    }
    return table;
  }

  [[nodiscard]] Table friedman_table() const {
    Table table{{"metric"},
                {},
                fmt::format("Mean ranks (1 is best) and Friedman's test over {} problems, {}.",
                            measured_.size(), plan_.budget)};
    for (const Contender& contender : plan_.contenders) table.header.push_back(contender.label);
    table.header.insert(table.header.end(), {"chi-squared", "df", "p"});
    for (const ComparedMeasure& metric : kMetrics) {
      std::vector<Sample> blocks;
      Sample mean_ranks(count_);
      for (const std::size_t problem : measured_) {
        blocks.push_back(means(problem, metric));
        for (double& value : blocks.back()) value = metric.larger_is_better ? -value : value;
        const Sample ranks = ranks_of(blocks.back());
        for (std::size_t c = 0; c < count_; ++c)
          mean_ranks[c] += ranks[c] / static_cast<double>(measured_.size());
      }
      std::vector<Cell>& row = table.rows.emplace_back(1, metric.name);
      for (const double rank : mean_ranks) row.push_back(fixed_cell(rank, 2));
      const TestResult result = friedman(blocks);
      row.insert(row.end(), {fixed_cell(result.statistic, 2), number_cell(static_cast<double>(count_ - 1)),
                             probability(result.p)});
    }
    return table;
  }

  static Cell probability(double p) { return {p, fmt::format("{:.2g}", p)}; }

  const Comparison& plan_;
  const Study& study_;
  std::size_t count_;
  std::vector<std::vector<Entry>> entries_;  ///< By problem and contender.
  std::vector<std::size_t> measured_;        ///< The problems on which every run found a front.
};

}  // namespace

std::vector<Job> Comparison::jobs() const {
  std::vector<Job> all;
  for (const NamedInstance& problem : errors) {
    for (int seed = 0; seed < seeds; ++seed) {
      for (const Contender& contender : contenders) {
        all.push_back(
            {fmt::format("{} {} seed {}", problem.label, contender.label, contender.options.seed + seed),
             problem.instance, contender.options});
        all.back().options.seed += seed;
      }
    }
    if (exact) all.push_back({problem.label + " exact", problem.instance, *exact});
  }
  return all;
}

std::string Comparison::report(const Study& study) const { return Report(*this, study).write(); }

}  // namespace hubfront
