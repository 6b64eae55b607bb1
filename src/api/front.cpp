#include "api/front.hpp"

#include <cmath>

#include "analysis/choice.hpp"
#include "analysis/mean_time.hpp"
#include "analysis/on_time.hpp"
#include "search/selection.hpp"

namespace hubfront {
namespace {

/// The designs of the archive that rounding alone does not keep there, cheapest first.
std::vector<const Scored*> distinct_designs(const Archive& archive) {
  std::vector<ParetoSet::Member> members = archive.points().members();
  const auto full_point = [&](const ParetoSet::Member& member) {
    return Goals().point(archive.design(member.id).score);
  };
  std::sort(members.begin(), members.end(),
            [&](const auto& a, const auto& b) { return full_point(a) < full_point(b); });
  std::vector<Point> points;
  points.reserve(members.size());
  for (const ParetoSet::Member& member : members) points.push_back(member.point);
  std::vector<const Scored*> designs;
  for (const int i : non_dominated(merge_near_values(std::move(points))))
    designs.push_back(&archive.design(members[i].id));
  return designs;
}

/// For each promised point, a point of the front that covers it to within rounding.
std::vector<int> covering(const std::vector<Point>& front, const std::vector<Point>& promised) {
  std::vector<int> indices;
  for (Point point : promised) {
    for (double& value : point) value += 1e-10 * std::abs(value);
    const auto found =
        std::find_if(front.begin(), front.end(), [&](const Point& own) { return covers(own, point); });
    if (found != front.end()) indices.push_back(static_cast<int>(found - front.begin()));
  }
  return indices;
}

std::vector<Alternative> alternatives_of(const std::vector<const Scored*>& designs) {
  std::vector<Alternative> alternatives;
  for (const Scored* design : designs)
    alternatives.push_back({point_of(design->score), count_hubs(design->genes)});
  return alternatives;
}

/// The designs that thinning keeps if it can, the most wanted first.
std::vector<int> wanted_designs(const Search& search, const std::vector<const Scored*>& designs,
                                const std::vector<Point>& points, const Promises& promises) {
  std::vector<int> wanted = covering(points, promises.covered);
  const std::vector<Alternative> alternatives = alternatives_of(designs);
  if (const std::optional<Solution>& today = promises.baseline) {
    const auto keeps_promise = [&](int index) {
      return is_as_punctual(on_time_share(search.problem, decode(designs[index]->genes)), today->on_time);
    };
    if (const std::optional<int> best = best_improvement(
            alternatives, search.goals, point_of(*today, search.goals.measure), keeps_promise))
      wanted.push_back(*best);
  }
  for (const BestOfCount& best : best_by_hub_count(alternatives))
    wanted.insert(wanted.end(), {best.cheapest, best.fastest});
  return wanted;
}

/// Gives the solutions their own costs, and keeps the cheapest first.
void leave_out_one_off_costs(const Promises& promises, Front& front) {
  std::vector<Design> designs;
  for (const Solution& solution : front.solutions) designs.push_back(solution.design);
  front.solutions = promises.without_one_off_costs(designs);
  std::ranges::stable_sort(front.solutions, {}, [](const Solution& one) { return one.objectives.cost; });
  front.recommended = std::ranges::find(front.solutions, designs[front.recommended], &Solution::design) -
                      front.solutions.begin();
}

}  // namespace

Scored recommended_in(const Search& search) {
  const std::vector<const Scored*> designs = distinct_designs(search.archive());
  return *designs[recommended_design(alternatives_of(designs), search.goals)];
}

void fill_front(const Search& search, const Promises& promises, Front& front) {
  Run& run = front.run;
  run.seconds = search.seconds();
  run.evaluator_seconds = search.evaluator_seconds();
  run.width = search.width;
  run.designs_scored = search.designs_scored();
  run.moves_scored = search.moves_scored();
  run.archive_thinned = search.archive().thinned();

  const std::vector<const Scored*> designs = distinct_designs(search.archive());
  run.designs_found = designs.size();
  std::vector<Point> points;
  points.reserve(designs.size());
  for (const Scored* design : designs) points.push_back(search.goals.point(design->score));
  front.findings.baseline = promises.baseline;
  front.solutions.clear();
  if (designs.empty()) return;
  const std::vector<int> promised =
      promises.recommended ? covering(points, {*promises.recommended}) : std::vector<int>();
  const int recommended =
      promised.empty() ? recommended_design(alternatives_of(designs), search.goals) : promised[0];
  for (const int i : spread_out(points, run.max_designs == 0 ? points.size() : run.max_designs, recommended,
                                wanted_designs(search, designs, points, promises))) {
    if (i == recommended) front.recommended = front.solutions.size();
    const Score& score = designs[i]->score;
    front.solutions.push_back({decode(designs[i]->genes), {score.cost, score.social, score.time}, true, {}});
  }
  if (promises.without_one_off_costs) return leave_out_one_off_costs(promises, front);
  MeanTime mean_time(search.problem);
  for (Solution& solution : front.solutions) {
    solution.mean_time = mean_time.of(solution.design);
    solution.on_time = on_time_share(search.problem, solution.design);
  }
}

}  // namespace hubfront
