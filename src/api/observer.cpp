#include "api/observer.hpp"
#include "analysis/evidence.hpp"

#include <algorithm>

namespace hubfront {
namespace {

constexpr std::size_t kSnapshotDesigns = 1000;
constexpr double kFirstSnapshotSeconds = 2;
constexpr double kSnapshotSeconds = 5;
/// The search stands still during a snapshot, so it first runs this many times as long as one takes.
constexpr double kSearchPerSnapshot = 50;
/// A guess at that time, for each node of each design, before one has been timed.
constexpr double kSnapshotSecondsPerGene = 2e-7;
/// The next batch may be the one that passes kLateShare, so the front is copied after each such share of the
/// budget until then.
constexpr double kShareBetweenCopies = 0.04;
constexpr double kGrowthBetweenMoments = 1.25;

}  // namespace

void Observer::operator()(const Search& search) {
  own_evaluations_ = search.evaluations();
  done_ = search.budget_used();
  if (done_ <= kLateShare && done_ >= earlier_done_ + kShareBetweenCopies) {
    earlier_front_ = search.archive().points().all_points();
    earlier_done_ = done_;
  }
  if (options_.on_progress) {
    Progress progress = search.progress();
    progress.done /= 1 + work_to_follow_;
    options_.on_progress(progress);
  }
  keep_moment_if_due(search, 0);
  snapshot_if_due(search);
}

std::optional<std::vector<Point>> Observer::earlier_front() const {
  return done_ > kLateShare ? std::optional(earlier_front_) : std::nullopt;
}

void Observer::follow_up(const Search& search, std::uint64_t evaluations) {
  if (options_.on_progress) {
    Progress progress = search.progress();
    progress.evaluations += evaluations;
    const double planned = (1 + work_to_follow_) * static_cast<double>(own_evaluations_ + 1);
    progress.done =
        std::clamp(static_cast<double>(progress.evaluations) / planned, 1 / (1 + work_to_follow_), 1.0);
    options_.on_progress(progress);
  }
  keep_moment_if_due(search, evaluations);
  snapshot_if_due(search);
}

void Observer::keep_moment_if_due(const Search& search, std::uint64_t further_evaluations) {
  if (!options_.keep_course) return;
  if (!course_.empty() && search.seconds() < kGrowthBetweenMoments * course_.back().progress.seconds) return;
  course_.push_back({search.progress(), search.archive().points().all_points()});
  course_.back().progress.evaluations += further_evaluations;
}

std::vector<Moment> Observer::take_course(const Search& search) {
  if (options_.keep_course) course_.push_back({search.progress(), search.archive().points().all_points()});
  return std::move(course_);
}

void Observer::snapshot_if_due(const Search& search) {
  const double now = search.seconds();
  const double due = took_ == 0 ? kFirstSnapshotSeconds
                                : last_saved_ + std::max(kSnapshotSeconds, kSearchPerSnapshot * took_);
  if (!options_.on_snapshot || now < due || search.archive().empty() ||
      search.evaluations() == saved_evaluations_)
    return;
  const std::size_t most = run_.max_designs == 0 ? 0 : std::max(run_.max_designs, kSnapshotDesigns);
  const std::size_t designs = std::min(search.archive().size(), most == 0 ? SIZE_MAX : most);
  const double guess = kSnapshotSecondsPerGene * static_cast<double>(designs) * search.problem.nodes();
  if (took_ == 0 && now < kSearchPerSnapshot * guess) return;
  if (run_.time_limit && work_to_follow_ == 0 && *run_.time_limit - now < std::max(1.0, 4 * took_)) return;
  Front front{{}, 0, run_};
  front.run.backend = evaluator_.name();
  front.run.hardware = evaluator_.hardware();
  front.run.stopped_by = StopReason::still_running;
  front.run.max_designs = most;
  fill_front(search, promises_, front);
  options_.on_snapshot(front);
  took_ = search.seconds() - now;
  last_saved_ = search.seconds();
  saved_evaluations_ = search.evaluations();
}

}  // namespace hubfront
