// Reports the progress of a search, and hands out the front so far when one is due.
#pragma once

#include "api/front.hpp"

namespace hubfront {

class Observer {
 public:
  /// Further searches will follow the observed one, with about `work_to_follow` times its work.
  Observer(const SolveOptions& options, const Evaluator& evaluator, const Run& run, const Promises& promises,
           double work_to_follow)
      : options_(options),
        evaluator_(evaluator),
        run_(run),
        promises_(promises),
        work_to_follow_(work_to_follow) {}

  void operator()(const Search& search);
  /// Reports for a search that follows the observed one, and has made so many evaluations.
  void follow_up(const Search& search, std::uint64_t evaluations);
  /// The observed search's front before its late part; see kLateShare. It is empty for a search that has no
  /// budget, or was cut short before that.
  [[nodiscard]] std::optional<std::vector<Point>> earlier_front() const;
  /// The moments so far and the present one, if the options ask for them.
  [[nodiscard]] std::vector<Moment> take_course(const Search& search);

 private:
  void keep_moment_if_due(const Search& search, std::uint64_t further_evaluations);
  void snapshot_if_due(const Search& search);

  const SolveOptions& options_;
  const Evaluator& evaluator_;
  const Run& run_;
  const Promises& promises_;
  double work_to_follow_;
  std::uint64_t own_evaluations_ = 0;  ///< Of the observed search, without those that follow it.
  double done_ = 0;                    ///< The share of its budget that it has spent.
  std::vector<Moment> course_;
  std::vector<Point> earlier_front_;
  double earlier_done_ = 0;              ///< The value of `done_` when the earlier front was copied.
  double last_saved_ = 0;                ///< The time at which the last snapshot was done.
  double took_ = 0;                      ///< The seconds that it took, or 0 if there has been none.
  std::uint64_t saved_evaluations_ = 0;  ///< The work that it has.
};

}  // namespace hubfront
