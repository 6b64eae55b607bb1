#include "search/gviwo/large.hpp"

#include <algorithm>
#include <set>

#include "search/default_moves.hpp"
#include "search/gviwo/evolve.hpp"
#include "search/outline/outline.hpp"
#include "search/outline/tuning.hpp"
#include "search/regions/annealing.hpp"
#include "search/selection.hpp"
#include "search/start.hpp"

namespace hubfront::gviwo {
namespace {

/// A design of an outline, with the limit on legs that its score rests on.
struct Sketch : Scored {
  double leg;
};

class LargeSearch {
 public:
  LargeSearch(Search& search, const Settings& settings)
      : search_(search),
        view_(search.problem.view()),
        settings_(settings),
        random_(search.seed, kRegionStream) {}

  void run() {
    if (search_.focus) return anneal_to_the_end(chain_from(nearest_to_focus()));
    take_adopted_designs();
    outline_designs();
    if (chains_.size() == 1) return anneal_to_the_end(chains_[0]);
    const double last_share = !search_.goals.active[kCost] ? 0
                              : search_.goals.count() == 1 ? tuning::kSoleWinnerShare
                                                           : tuning::kCheapestShare;
    anneal_regions(search_, chains_, {}, 1 - last_share * (1 - search_.budget_used()), random_);
    if (chains_.empty() || last_share == 0) return;
    sort_by_cost(chains_);
    anneal_to_the_end(chains_[0]);
  }

 private:
  void anneal_to_the_end(const RegionChain& chain) { anneal_with_copies(search_, {chain}, 1, random_); }

  [[nodiscard]] const Scored& nearest_to_focus() const {
    const std::vector<ParetoSet::Member> members = search_.archive().points().members();
    const auto gap = [&](const ParetoSet::Member& member) {
      return squared_distance(member.point, search_.focus.value_or(Point{}));
    };
    return search_.archive().design(std::ranges::min(members, {}, gap).id);
  }

  /// A chain that makes a whole design cheaper. Where time counts, it makes it no slower.
  [[nodiscard]] RegionChain chain_from(const Scored& design) const {
    const bool keeps_time = search_.goals.active[kTime] || view_.on_time.applies;
    return {design, {std::min(view_.trip_limit.most, keeps_time ? design.score.time : kInfinity)}};
  }

  /// Scores a design and makes it a chain, unless the budget is spent.
  void add_chain(Genes genes, const std::optional<TimeLimits>& limits) {
    DesignBatch batch{std::move(genes)};
    search_.score_all(batch);
    if (batch.scores.empty()) return;
    const Scored design{std::move(batch.genes), batch.scores[0]};
    chains_.push_back(limits ? RegionChain{design, *limits} : chain_from(design));
  }

  void take_adopted_designs() {
    const std::span<const Gene> adopted = search_.adopted();
    const std::size_t n = view_.nodes;
    const std::size_t count = std::min<std::size_t>(adopted.size() / n, tuning::kDesignsPerObjective);
    for (std::size_t d = 0; d < count; ++d) {
      const std::span<const Gene> genes = adopted.subspan(d * (adopted.size() / n) / count * n, n);
      add_chain({genes.begin(), genes.end()}, std::nullopt);
    }
  }

  /// Searches the outline with one limit on legs, which is one of so many. It returns the front, the cheapest
  /// design first, or else the design that is nearest to being feasible.
  std::vector<Sketch> search_outline(const Outline& outline, double leg, double outlines) {
    const Instance instance = outline.instance(leg);
    const SearchProblem problem(instance, Approximation::expected, view_.time_measure);
    const std::unique_ptr<Evaluator> evaluator = search_.open_evaluator(problem);
    const AllowedHubs allowed = outline.allowed_hubs(problem);
    const Budget& whole = search_.budget();
    const double share = tuning::kOutlineShare / outlines;
    Budget budget{default_moves(problem, tuning::kOutlineBudget), {}, whole.interrupt, true};
    if (whole.evaluations)
      budget.evaluations = std::min(
          *budget.evaluations, static_cast<std::uint64_t>(share * static_cast<double>(*whole.evaluations)));
    if (whole.seconds) budget.seconds = share * *whole.seconds;
    Search small(problem, *evaluator, allowed, search_.goals, search_.seed, budget);
    small.base_cost = search_.base_cost;
    small.observer = [this](const Search& /*small*/) {
      if (search_.stop_requested()) search_.throw_if_observer_failed();
    };
    const std::vector<Scored> start = scored_start_designs(
        small, allowed.most == 1 && problem.nodes() - std::ssize(problem.ordinary_nodes()) == 1
                   ? 1
                   : settings_.pop_size);
    if (start.size() > 1) evolve(small, settings_, start);
    small.throw_if_observer_failed();
    search_.count_work(small.designs_scored(), small.moves_scored(), small.evaluator_seconds());

    std::vector<Sketch> sketches;
    for (const ParetoSet::Member& member : small.archive().points().members())
      sketches.push_back({small.archive().design(member.id), leg});
    if (const std::optional<Scored>& miss = small.archive().nearest_miss(); miss && sketches.empty())
      sketches.push_back({*miss, leg});
    if (sketches.empty()) start_population(small, 1, sketches.emplace_back(Sketch{{}, leg}).genes);
    std::ranges::stable_sort(sketches, {},
                             [&](const Sketch& sketch) { return search_.goals.point(sketch.score); });
    return sketches;
  }

  /// The longest trip is held to its estimate, so that the hubs in the middle get the longest tours.
  void add_sketch(const Outline& outline, const Sketch& sketch) {
    const bool minds_longest = outline.minds_longest_trip();
    TimeLimits limits{view_.trip_limit.most, minds_longest ? kInfinity : sketch.leg};
    if (minds_longest && search_.goals.active[kTime]) limits.trip = std::min(limits.trip, sketch.score.time);
    add_chain(outline.expand(sketch.genes, limits), limits);
  }

  void outline_designs() {
    const Outline outline(*search_.instance, search_.problem, search_.allowed, search_.goals);
    const bool time_counts = search_.goals.active[kTime] || view_.trip_limit.applies || view_.on_time.applies;
    const std::size_t limited =
        time_counts && search_.problem.has_tours() && !view_.direct_tour_time ? tuning::kLegShares.size() : 0;
    std::vector<Sketch> sketches = search_outline(outline, kInfinity, 1.0 + static_cast<double>(limited));
    const double longest_leg = outline.longest_leg(sketches[0].genes);
    const TimeLimits loosest{view_.trip_limit.most, view_.on_time.applies ? longest_leg : kInfinity};
    add_chain(outline.expand(sketches[0].genes, loosest), loosest);
    for (std::size_t level = 0; level < limited && search_.running(); ++level) {
      const std::vector<Sketch> more = search_outline(outline, tuning::kLegShares.at(level) * longest_leg,
                                                      1.0 + static_cast<double>(limited));
      // An estimate may miss a limit on time that the tours can keep, or keep one that they cannot.
      if (!search_.goals.active[kTime] || more[0].score.violation > 0) add_sketch(outline, more[0]);
      sketches.insert(sketches.end(), more.begin(), more.end());
    }
    for (const int index : spread_over_front(sketches)) {
      if (index > 0 && search_.running()) add_sketch(outline, sketches[index]);
    }
  }

  /// The indices of some feasible sketches that no other dominates, among them the best in each objective.
  [[nodiscard]] std::vector<int> spread_over_front(const std::vector<Sketch>& sketches) const {
    std::vector<int> feasible;
    std::vector<Point> points;
    for (int index = 0; index < std::ssize(sketches); ++index) {
      if (sketches[index].score.violation > 0) continue;
      feasible.push_back(index);
      points.push_back(search_.goals.point(sketches[index].score));
    }
    if (points.empty() || (search_.goals.count() == 1 && search_.goals.active[kCost])) return {};
    const std::vector<int> front = non_dominated(points);
    // Direct links for all cost many times what tours do, so the designs are spread evenly in the logarithm
    // of cost.
    std::vector<Point> spread;
    for (const int index : front)
      spread.push_back({rough_log2(static_cast<float>(std::clamp(points[index][kCost], 1e-30, 1e30))),
                        points[index][kSocial], points[index][kTime]});
    const std::size_t count =
        std::max(tuning::kDesignsPerObjective * (search_.goals.count() - 1), 1) + kObjectives;
    std::vector<int> chosen = spread_out(spread, count, bargaining_point(spread));
    for (int& index : chosen) index = feasible[front[index]];
    return chosen;
  }

  Search& search_;
  const ProblemView& view_;
  const Settings& settings_;
  Random random_;
  std::vector<RegionChain> chains_;
};

}  // namespace

void search_large_network(Search& search, const Settings& settings) { LargeSearch(search, settings).run(); }

}  // namespace hubfront::gviwo
