#include "api/hub_counts.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/compromise.hpp"
#include "api/calls.hpp"
#include "api/request.hpp"
#include "hubfront/error.hpp"

namespace hubfront {
namespace {

/// About so many numbers could win.
constexpr int kUsualContenders = 4;

class CountSearches {
 public:
  CountSearches(const Instance& instance, const SolveOptions& options, const Gpu& gpu, Search& search,
                Observer& observer)
      : fixed_(instance), options_(options), gpu_(gpu), search_(search), observer_(observer) {
    fixed_.max_hubs.reset();
    for (const int objective : {kCost, kTime}) {
      if (search.goals.active[objective]) objectives_.push_back(objective);
    }
    for (int hubs = search.allowed.least; options.each_count && hubs <= search.allowed.most; ++hubs)
      planned_.insert(hubs);
  }

  std::vector<Design> run() {
    while (!interrupted()) {
      plan_contenders();  // Each search can change which numbers win.
      const auto next = std::ranges::find_if(planned_, [&](int hubs) { return !searched_.contains(hubs); });
      if (next == planned_.end()) break;
      search_count(*next);
      searched_.insert(*next);
    }
    std::ranges::stable_sort(best_, {}, [](const Design& design) { return design.hubs.size(); });
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool interrupted() const { return options_.interrupt != nullptr && *options_.interrupt; }

  void plan_contenders() {
    const Archive& archive = search_.archive();
    if (archive.empty()) return;
    const std::vector<ParetoSet::Member> members = archive.points().members();
    const std::vector<Point> points = archive.points().all_points();
    const auto hubs_at = [&](std::ptrdiff_t place) {
      return static_cast<int>(hubs_of(archive.design(members[place].id).genes).size());
    };
    const auto winner_of = [&](int objective) {
      return hubs_at(
          std::ranges::min_element(points, {}, [&](const Point& point) { return point[objective]; }) -
          points.begin());
    };
    planned_.insert({hubs_at(compromise_of(points)), winner_of(objectives_.back())});
    for (const int step : {-1, 0, 1})
      planned_.insert(
          std::clamp(winner_of(objectives_.front()) + step, search_.allowed.least, search_.allowed.most));
  }

  /// The run that the user would get for this number alone, except that the numbers share a limit on the
  /// work.
  SolveOptions options_for_one(const SearchProblem& problem) {
    SolveOptions one = options_;
    if (one.evaluations) one.evaluations = std::max<std::uint64_t>(*one.evaluations / planned_.size(), 1);
    if (one.time_limit) *one.time_limit /= static_cast<double>(planned_.size());
    one.each_count = false;
    one.evaluations =
        planned_run(problem, one, search_.goals).evaluation_limit;  // With a limit, nothing follows it.
    one.max_designs = 0;
    one.initial.clear();
    one.on_message = {};
    one.on_snapshot = {};
    one.on_progress = [this](const Progress& progress) {
      observer_.follow_up(search_, progress.evaluations);
    };
    return one;
  }

  void search_count(int hubs) {
    fixed_.hubs = hubs;
    Front front;
    try {
      const SearchProblem problem = problem_for(fixed_, options_);
      front = solve(fixed_, problem, options_for_one(problem), gpu_);
    } catch (const InfeasibleError&) {
      return;
    }
    if (front.run.stopped_by == StopReason::backend_failure) throw BackendError(front.run.failure);
    search_.count_work(front.run.designs_scored, front.run.moves_scored, front.run.evaluator_seconds);
    DesignBatch batch;
    for (const Solution& solution : front.solutions)
      append_genes(solution.design, fixed_.nodes.size(), batch.genes);
    search_.adopt(batch);
    // A search that was cut short may not have the best of its number.
    if (front.run.stopped_by == StopReason::interrupted) return;
    for (const int objective : objectives_) {
      const auto value = [&](const Solution& solution) {
        return point_of(solution, search_.goals.measure)[objective];
      };
      const Design& best = std::ranges::min_element(front.solutions, {}, value)->design;
      if (best_.empty() || best_.back() != best) best_.push_back(best);
    }
  }

  Instance fixed_;  ///< The instance with the number of hubs that is being searched.
  const SolveOptions& options_;
  const Gpu& gpu_;
  Search& search_;
  Observer& observer_;
  std::vector<int> objectives_;  ///< Cost and time, as far as they count.
  std::set<int> planned_;
  std::set<int> searched_;
  std::vector<Design> best_;
};

}  // namespace

double hub_count_work(const SolveOptions& options, const AllowedHubs& allowed, const Goals& goals) {
  const int counts = allowed.most - allowed.least + 1;
  if (counts == 1 || !(goals.active[kCost] || goals.active[kTime])) return 0;
  if (options.each_count) return options.evaluations || options.time_limit ? 1 : counts;
  return is_default_run(options) ? std::min(counts, kUsualContenders) : 0;
}

std::vector<Design> search_hub_counts(const Instance& instance, const SolveOptions& options, const Gpu& gpu,
                                      Search& search, Observer& observer) {
  return CountSearches(instance, options, gpu, search, observer).run();
}

}  // namespace hubfront
