#include "study/comparison_report.hpp"

#include <fmt/format.h>

#include "api/request.hpp"
#include "model/words.hpp"
#include "report/chart.hpp"
#include "study/course.hpp"
#include "study/significance.hpp"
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
      : plan_(plan),
        study_(study),
        count_(plan.contenders.size()),
        budget_(plan.budget_words()),
        courses_(plan.labels()) {
    for (std::size_t problem = 0; problem < plan.problems.size(); ++problem) measure(problem);
  }

  std::string write() {
    std::vector<std::size_t> small;
    std::vector<std::size_t> large;
    for (const std::size_t problem : measured_)
      (plan_.problems[problem].instance->nodes.size() <= kLargestSmallProblem ? small : large)
          .push_back(problem);
    for (const auto& [problems, first_number] : {std::pair{small, 4}, {large, 6}}) {
      if (problems.empty()) continue;
      study_.save(fmt::format("table-{}", first_number), metric_table(problems, 0));
      study_.save(fmt::format("table-{}", first_number + 1), metric_table(problems, 2));
    }
    study_.save("hypervolume", metric_table(measured_, 4));
    study_.save("effort", effort_table());
    constexpr std::array kFigures{"figure-10-qm",  "figure-12-sm", "figure-11-dm",
                                  "figure-13-mid", "hypervolume",  "igd-plus"};
    for (std::size_t m = 0; m < kMetrics.size() && !measured_.empty(); ++m)
      study_.save(kFigures[m] + std::string(".svg"), metric_chart(kMetrics[m]));

    study_.save("spread", spread_table());
    courses_.save(study_, budget_);

    std::string summary = fmt::format("Means {}\n{}\n{}{}", means_words(), metric_table(measured_, 4).text(),
                                      effort_table().text(), overruns());
    if (measured_.size() * plan_.seeds > 1 && count_ > 1) {
      const TestedSamples tested = tested_samples();
      study_.save("table-8", tested.paired_table());
      study_.save("friedman", tested.friedman_table());
      summary += fmt::format("\n{}\n{}", tested.friedman_table().caption, tested.friedman_table().text());
    }
    if (measured_.size() < plan_.problems.size()) {
      summary +=
          fmt::format("\n{} of the problems are left out, because some run found no feasible design.\n",
                      plan_.problems.size() - measured_.size());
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
    Courses with_problem = courses_;
    for (int seed = 0; seed < plan_.seeds; ++seed) {
      std::vector<Points> fronts;
      std::vector<std::vector<Points>> courses;
      for (std::size_t c = 0; c < count_; ++c) {
        const Outcome outcome = study_.outcome(first_job + seed * count_ + c);
        if (outcome.points.empty()) return;
        Entry& entry = entries_.back()[c];
        entry.points.push_back(static_cast<double>(outcome.points.size()));
        entry.designs_scored.push_back(outcome.designs_scored);
        entry.moves_scored.push_back(outcome.moves_scored);
        entry.seconds.push_back(outcome.seconds);
        fronts.push_back(outcome.points);
        courses.push_back(outcome.course);
      }
      with_problem.add(courses);
      if (seed == 0 && (plan_.exact || plan_.problems.size() <= kMostProjected))
        project(problem, fronts, exact);
      if (!exact.empty()) fronts.push_back(exact);
      std::transform(fronts.begin(), fronts.end(), fronts.begin(), counted);
      const std::vector<Indicators> results = indicators(fronts);
      for (std::size_t c = 0; c < count_; ++c) entries_.back()[c].indicators.push_back(results[c]);
    }
    measured_.push_back(problem);
    courses_ = std::move(with_problem);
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
    const std::string& label = plan_.problems[problem].label;
    study_.save(fmt::format("fronts-{}-{}.svg", problem + 1, file_name_of(label)),
                chart_svg(fmt::format("Fronts of {}, first seed, {}", label, budget_), panels));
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

  [[nodiscard]] Sample at_seed(std::size_t problem, std::size_t seed, const ComparedMeasure& metric) const {
    Sample sample;
    for (const Entry& entry : entries_[problem]) sample.push_back(entry.indicators[seed].*metric.field);
    return sample;
  }

  [[nodiscard]] std::string means_words() const {
    return fmt::format("{}over {}, {}", plan_.seeds > 1 ? "± standard deviations " : "",
                       counted(plan_.seeds, "seed"), budget_);
  }

  /// Two metrics, from `first` on.
  [[nodiscard]] Table metric_table(const std::vector<std::size_t>& problems, std::size_t first) const {
    const std::array pair{kMetrics[first], kMetrics[first + 1]};
    Table table{{"problem"},
                {},
                fmt::format("{} and {}: {}. The best is in bold.", pair[0].title, pair[1].title,
                            "means " + means_words())};
    for (const ComparedMeasure& metric : pair) {
      for (const Contender& contender : plan_.contenders)
        table.header.push_back(fmt::format("{} {}", metric.name, contender.label));
    }
    for (const std::size_t problem : problems) {
      std::vector<Cell>& row = table.rows.emplace_back(1, plan_.problems[problem].label);
      for (const ComparedMeasure& metric : pair) {
        const Sample values = means(problem, metric);
        const double best = *(metric.larger_is_better ? std::max_element(values.begin(), values.end())
                                                      : std::min_element(values.begin(), values.end()));
        for (std::size_t c = 0; c < count_; ++c) {
          Cell& cell = row.emplace_back(fixed_cell(values[c], 3));
          cell.bold = cell.text == fixed_cell(best, 3).text;
          if (plan_.seeds > 1)
            cell.text += " ± " + fixed_cell(deviation_of(over_seeds(problem, c, metric)), 3).text;
        }
      }
    }
    return table;
  }

  [[nodiscard]] Table effort_table() const {
    Table table{{"algorithm", "designs scored", "moves scored", "seconds", "front size"},
                {},
                fmt::format("Mean effort of a run, {}. A move is far cheaper than a whole design.", budget_)};
    for (std::size_t c = 0; c < count_ && !measured_.empty(); ++c) {
      const auto count = [&](Sample Entry::*field) {
        return plan_.contenders[c].own ? Cell("") : number_cell(std::round(overall(c, field)), 1);
      };
      table.rows.push_back({plan_.contenders[c].label, count(&Entry::designs_scored),
                            count(&Entry::moves_scored), fixed_cell(overall(c, &Entry::seconds), 2),
                            fixed_cell(overall(c, &Entry::points), 0)});
    }
    return table;
  }

  [[nodiscard]] std::string metric_chart(const ComparedMeasure& metric) const {
    Panel panel{"problem", fmt::format("{} ({} is better)", metric.name,
                                       metric.larger_is_better ? "larger" : "smaller")};
    for (const std::size_t problem : measured_) panel.categories.push_back(plan_.problems[problem].label);
    for (std::size_t c = 0; c < count_; ++c) {
      Series& series = panel.series.emplace_back(Series{plan_.contenders[c].label, {}, true});
      for (const std::size_t problem : measured_) {
        const Sample sample = over_seeds(problem, c, metric);
        const auto [low, high] = std::minmax_element(sample.begin(), sample.end());
        series.marks.push_back({static_cast<double>(series.marks.size()), mean(sample), *low, *high});
      }
    }
    return chart_svg(fmt::format("{}: mean and range over seeds, {}", metric.title, budget_), {panel});
  }

  /// The tests go over the problems, with the mean of the seeds for each. With one problem they go over the
  /// seeds.
  [[nodiscard]] TestedSamples tested_samples() const {
    const bool over_problems = measured_.size() > 1;
    TestedSamples tested{
        plan_.labels(),
        {},
        fmt::format("{}, {}",
                    over_problems ? counted(measured_.size(), "problem") : counted(plan_.seeds, "seed"),
                    budget_)};
    for (const ComparedMeasure& metric : kMetrics) {
      std::vector<Sample> blocks;
      for (std::size_t block = 0; block < (over_problems ? measured_.size() : plan_.seeds); ++block)
        blocks.push_back(over_problems ? means(measured_[block], metric)
                                       : at_seed(measured_[0], block, metric));
      tested.metrics.push_back({metric.name, metric.larger_is_better, std::move(blocks)});
    }
    return tested;
  }

  [[nodiscard]] Table spread_table() const {
    Table table{{"problem", "algorithm", "metric", "mean", "std. deviation", "least", "median", "greatest"},
                {},
                fmt::format("The spread over {}, {}.", counted(plan_.seeds, "seed"), budget_)};
    for (const std::size_t problem : measured_) {
      for (std::size_t c = 0; c < count_; ++c) {
        for (const ComparedMeasure& metric : kMetrics) {
          const Sample sample = over_seeds(problem, c, metric);
          std::vector<Cell>& row = table.rows.emplace_back(
              std::vector<Cell>{plan_.problems[problem].label, plan_.contenders[c].label, metric.name});
          for (const double value : {mean(sample), deviation_of(sample), std::ranges::min(sample),
                                     median(sample), std::ranges::max(sample)})
            row.push_back(fixed_cell(value, 4));
        }
      }
    }
    return table;
  }

  /// The mean of one kind of effort over all the runs of a contender.
  [[nodiscard]] double overall(std::size_t contender, Sample Entry::*field) const {
    Sample sample;
    for (const std::size_t problem : measured_) sample.push_back(mean(entries_[problem][contender].*field));
    return mean(sample);
  }

  /// Names each algorithm of the user's that has not kept the time limit, which nothing can make it keep.
  [[nodiscard]] std::string overruns() const {
    constexpr double kSlack = 1.1;
    std::string text;
    for (std::size_t c = 0; c < count_ && !measured_.empty(); ++c) {
      const Contender& contender = plan_.contenders[c];
      const double seconds = overall(c, &Entry::seconds);
      if (contender.own && seconds > kSlack * contender.options.time_limit.value_or(seconds))
        text +=
            fmt::format("\n{} took {:.3g} s for a run, which is over the limit, so the time was not equal.\n",
                        contender.label, seconds);
    }
    return text;
  }

  const Comparison& plan_;
  const Study& study_;
  std::size_t count_;
  std::string budget_;
  Courses courses_;
  std::vector<std::vector<Entry>> entries_;  ///< By problem and contender.
  std::vector<std::size_t> measured_;        ///< The problems on which every run found a front.
};

}  // namespace

std::string comparison_report(const Comparison& plan, const Study& study) {
  return Report(plan, study).write();
}

}  // namespace hubfront
