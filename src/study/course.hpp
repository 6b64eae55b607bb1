// How the fronts of a comparison grew with time.
#pragma once

#include "study/study.hpp"

namespace hubfront {

/// The time of each step of a stored course: 0.001, 0.002, 0.005 and 0.01 seconds, and so on.
double course_time(std::size_t step);

/// What a study stores of a run's course: for each step before its end, the last front that it had by then.
std::vector<Points> course_steps(const std::vector<Moment>& course);

/// The mean hypervolume of each contender over time, as a share of the best that the same seed found.
class Courses {
 public:
  explicit Courses(std::vector<std::string> labels) : labels_(std::move(labels)), shares_(labels_.size()) {}

  /// Takes the course of each contender on one problem with one seed.
  void add(const std::vector<std::vector<Points>>& courses);
  /// Writes the table and the chart, if any run has recorded its course.
  void save(const Study& study, const std::string& budget) const;

 private:
  std::vector<std::string> labels_;
  std::vector<std::vector<std::vector<double>>>
      shares_;  ///< By contender, run and step. The last is the end.
};

}  // namespace hubfront
