// Records a search's front at times that grow by a fifth, and prints each as a line of JSON at the end.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "search/archive.hpp"

namespace hubfront::bench {

class Trace {
 public:
  /// Call it between batches.
  void watch(const Archive& archive, double seconds, std::uint64_t evaluations,
             double evaluator_seconds = 0) {
    if (seconds >= due_) record(archive, seconds, evaluations, evaluator_seconds);
  }

  void record(const Archive& archive, double seconds, std::uint64_t evaluations,
              double evaluator_seconds = 0) {
    marks_.push_back({seconds, evaluations, evaluator_seconds, archive.points().sample(archive.size() + 1)});
    due_ = 1.2 * seconds;
  }

  void print() const {
    for (const Mark& mark : marks_) {
      fmt::print(R"({{"seconds": {}, "evaluations": {}, "evaluator_seconds": {}, "points": [)", mark.seconds,
                 mark.evaluations, mark.evaluator_seconds);
      for (const Point& point : mark.points)
        fmt::print("{}[{}]", &point == mark.points.data() ? "" : ",", fmt::join(point, ","));
      fmt::print("]}}\n");
    }
  }

 private:
  struct Mark {
    double seconds;
    std::uint64_t evaluations;
    double evaluator_seconds;
    std::vector<Point> points;
  };
  std::vector<Mark> marks_;
  double due_ = 0.02;
};

}  // namespace hubfront::bench
