#include "study/course.hpp"

#include <fmt/format.h>

#include <cmath>

#include "report/chart.hpp"
#include "search/pareto_set.hpp"
#include "study/statistics.hpp"

namespace hubfront {

double course_time(std::size_t step) {
  constexpr std::array kLeadingDigits{1, 2, 5};
  const std::size_t decade = step / kLeadingDigits.size();
  return kLeadingDigits[step % kLeadingDigits.size()] * std::pow(10.0, static_cast<double>(decade)) / 1000;
}

std::vector<Points> course_steps(const std::vector<Moment>& course) {
  constexpr double kNearTheEnd = 0.9;  // A run that ends just after its time limit has no step at that time.
  std::vector<Points> steps;
  while (!course.empty() && course_time(steps.size()) < kNearTheEnd * course.back().progress.seconds) {
    const auto later = std::ranges::upper_bound(course, course_time(steps.size()), {},
                                                [](const Moment& moment) { return moment.progress.seconds; });
    steps.push_back(later == course.begin() ? Points() : std::prev(later)->points);
  }
  return steps;
}

void Courses::add(const std::vector<std::vector<Points>>& courses) {
  Points all;
  for (const std::vector<Points>& course : courses)
    all.insert(all.end(), course.back().begin(), course.back().end());
  Points best;
  for (const int i : non_dominated(all)) best.push_back(all[i]);
  for (std::size_t c = 0; c < courses.size(); ++c) {
    Sample& shares = shares_[c].emplace_back();
    for (const Points& front : courses[c])
      shares.push_back(front.empty() ? 0 : hypervolume_share(front, best));
  }
}

void Courses::save(const Study& study, const std::string& budget) const {
  const auto length_of = [](const std::vector<Sample>& runs) {
    std::size_t length = 0;
    for (const Sample& run : runs) length = std::max(length, run.size());
    return length;
  };
  std::size_t steps = 0;
  for (const std::vector<Sample>& runs : shares_) steps = std::max(steps, length_of(runs));
  if (steps < 2) return;
  const std::string title = fmt::format("Hypervolume against time: mean and range over the runs, {}", budget);
  Panel panel{"seconds", "share of the merged front's hypervolume"};
  for (std::size_t step = 0; step + 1 < steps; ++step)
    panel.categories.push_back(fmt::format("{}", course_time(step)));
  panel.categories.emplace_back("end");
  Table table{{"algorithm", "seconds", "mean", "least", "greatest"}, {}, title + "."};
  for (std::size_t c = 0; c < labels_.size(); ++c) {
    Series& series = panel.series.emplace_back(Series{labels_[c], {}, true});
    // Of an algorithm that records no course, only the end is known.
    for (std::size_t step = length_of(shares_[c]) > 1 ? 0 : steps - 1; step < steps; ++step) {
      Sample sample;
      for (const Sample& run : shares_[c]) sample.push_back(run[std::min(step, run.size() - 1)]);
      const auto [low, high] = std::ranges::minmax(sample);
      series.marks.push_back({static_cast<double>(step), mean(sample), low, high});
      table.rows.push_back({labels_[c], panel.categories[step], fixed_cell(mean(sample), 3),
                            fixed_cell(low, 3), fixed_cell(high, 3)});
    }
  }
  study.save("course", table);
  study.save("course.svg", chart_svg(title, {panel}));
}

}  // namespace hubfront
